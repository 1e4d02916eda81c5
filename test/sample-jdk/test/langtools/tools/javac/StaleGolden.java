/*
 * @test
 * @summary Fails on purpose: the golden file names the wrong line
 * @compile/fail/ref=StaleGolden.out -XDrawDiagnostics StaleGolden.java
 */

class StaleGolden {
    Missing field;
}
