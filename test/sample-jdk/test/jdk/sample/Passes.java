/*
 * @test
 * @summary A list keeps what is added to it
 */

import java.util.ArrayList;
import java.util.List;

public class Passes {
    public static void main(String[] args) throws Exception {
        List<String> names = new ArrayList<>();
        names.add("duke");
        int size = names.size();
        if (size != 1) {
            throw new AssertionError("size is " + size);
        }
        System.out.println("names: " + names);
    }
}
