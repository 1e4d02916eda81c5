/*
 * @test
 * @summary Finds out for itself that it cannot run
 * @library /test/lib
 * @run main SkipsItself
 */

import jtreg.SkippedException;

public class SkipsItself {
    public static void main(String[] args) throws Exception {
        throw new SkippedException("no printer is attached");
    }
}
