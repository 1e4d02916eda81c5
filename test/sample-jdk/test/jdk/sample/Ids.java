/*
 * @test id=small
 * @summary Passes
 * @run main Ids 1
 */

/*
 * @test id=large
 * @summary Fails on purpose
 * @run main Ids 1000
 */

public class Ids {
    public static void main(String[] args) {
        int size = Integer.parseInt(args[0]);
        if (size > 100) {
            throw new IllegalArgumentException("too large: " + size);
        }
    }
}
