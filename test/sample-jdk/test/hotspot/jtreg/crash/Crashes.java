/*
 * @test
 * @summary Crashes the JVM on purpose
 * @run main/othervm -Xmx16m -XX:+CrashOnOutOfMemoryError -XX:-CreateCoredumpOnCrash Crashes
 */

public class Crashes {
    public static void main(String[] args) throws Exception {
        System.out.println(new long[100_000_000].length);
    }
}
