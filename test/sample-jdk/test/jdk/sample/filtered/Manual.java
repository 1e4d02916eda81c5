/*
 * @test
 * @summary Needs a person
 * @run main/manual Manual
 */

public class Manual {
    public static void main(String[] args) throws Exception {
        throw new AssertionError("make should have left this test out");
    }
}
