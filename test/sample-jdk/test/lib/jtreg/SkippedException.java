package jtreg;

/** jtreg counts a test that throws this as skipped. */
public class SkippedException extends RuntimeException {
    public SkippedException(String reason) {
        super(reason);
    }
}
