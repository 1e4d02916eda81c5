/*
 * @test
 * @summary JUnit methods, of which one fails on purpose
 * @run junit Arithmetic
 */

import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.junit.jupiter.api.Assertions.assertEquals;

public class Arithmetic {
    @Test
    void adds() {
        assertEquals(4, 2 + 2);
    }

    @Test
    void divides() {
        assertEquals(3, 5 / 2);
    }

    @Test
    @Disabled("not written yet")
    void rounds() {
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void doubles(int value) {
        assertEquals(value + value, value * 2);
    }
}
