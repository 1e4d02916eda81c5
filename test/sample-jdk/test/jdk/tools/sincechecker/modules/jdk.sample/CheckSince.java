/*
 * @test
 * @summary A test in this place is what makes a wrong tag in jdk.sample an error. It fails on purpose.
 * @library /tools/sincechecker
 * @run main SinceChecker jdk.sample
 */
