/**
 * Greetings, and ways to deliver them.
 *
 * @since 9
 */
package jdk.sample;
