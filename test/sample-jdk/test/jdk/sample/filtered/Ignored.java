/*
 * @test
 * @summary Is ignored
 * @ignore 8000002 until the fix is in
 * @run main Ignored
 */

public class Ignored {
    public static void main(String[] args) throws Exception {
        throw new AssertionError("make should have left this test out");
    }
}
