/*
 * @test
 * @summary TestNG methods, of which one fails on purpose
 * @run testng Strings
 */

import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

import static org.testng.Assert.assertEquals;

public class Strings {
    @Test
    public void joins() {
        assertEquals(String.join("-", "a", "b"), "a-b");
    }

    @Test
    public void trims() {
        assertEquals(" a b ".trim(), "ab");
    }

    @DataProvider
    public Object[][] words() {
        return new Object[][] {{"a", 1}, {"duke", 4}};
    }

    @Test(dataProvider = "words")
    public void measures(String word, int length) {
        assertEquals(word.length(), length);
    }
}
