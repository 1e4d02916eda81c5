/*
 * @test
 * @bug 8000001
 * @summary Stands in the problem list
 */

public class ProblemListed {
    public static void main(String[] args) throws Exception {
        throw new AssertionError("make should have left this test out");
    }
}
