/*
 * @test
 * @summary Needs a machine that nobody has
 * @requires os.processors > 100000
 */

public class Requires {
    public static void main(String[] args) throws Exception {
        throw new AssertionError("make should have left this test out");
    }
}
