/*
 * @test
 * @summary Fails on purpose: javac rejects it
 */

public class DoesNotCompile {
    public static void main(String[] args) throws Exception {
        int count = "three";
    }
}
