/*
 * @test
 * @summary Fails on purpose, inside a library
 * @library /test/lib
 * @run main Fails
 */

import jdk.test.lib.Asserts;

public class Fails {
    public static void main(String[] args) throws Exception {
        int sum = 2 + 2;
        Asserts.assertEquals(5, sum);
    }
}
