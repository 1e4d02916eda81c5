/*
 * @test
 * @summary Times out on purpose
 * @run main/othervm/timeout=1 TimesOut
 */

public class TimesOut {
    public static void main(String[] args) throws Exception {
        Thread.sleep(600_000);
    }
}
