/**
 * A small API with a history, for trying the checks of {@code @since}.
 *
 * @since 9
 */
module jdk.sample {
    exports jdk.sample;
}
