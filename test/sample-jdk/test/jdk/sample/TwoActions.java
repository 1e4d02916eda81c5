/*
 * @test
 * @summary Runs in two JVMs, one after the other
 * @run main/othervm -Dround=first TwoActions
 * @run main/othervm -Dround=second TwoActions
 */

public class TwoActions {
    public static void main(String[] args) throws Exception {
        String round = System.getProperty("round");
        System.out.println("round: " + round);
    }
}
