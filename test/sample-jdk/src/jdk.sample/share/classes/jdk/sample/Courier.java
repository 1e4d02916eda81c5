package jdk.sample;

/**
 * Delivers greetings. It was a preview in two releases, and all its tags are right.
 *
 * @since 19
 */
public interface Courier {
    /** Delivers one greeting. */
    void deliver(String greeting);

    /**
     * Delivers greetings in their order.
     *
     * @since 21
     */
    default void deliverAll(String... greetings) {
        for (String greeting : greetings) {
            deliver(greeting);
        }
    }
}
