package jdk.test.lib;

import java.util.Objects;

public class Asserts {
    public static void assertEquals(Object expected, Object actual) {
        if (!Objects.equals(expected, actual)) {
            throw new RuntimeException("assertEquals expected: " + expected + " but was: " + actual);
        }
    }
}
