package jdk.sample;

import java.util.List;

/**
 * Greets people. Three of its members have a faulty tag on purpose.
 *
 * @since 9
 */
public class Greeter {
    /** Creates a greeter. */
    public Greeter() {}

    /** {@return a greeting for one person} */
    public String greet(String name) {
        return "Hello, " + name;
    }

    /**
     * {@return a greeting for several people}
     *
     * @since 12
     */
    public String greet(List<String> names) {
        return greet(String.join(" and ", names));
    }

    /**
     * {@return a farewell for one person}
     */
    public String part(String name) {
        return "Goodbye, " + name;
    }

    /**
     * The most people that one greeting should name.
     *
     * @since: 17
     */
    public static final int MAX_NAMES = 12;
}
