/*
 * @test
 * @summary javac's error matches the golden file
 * @compile/fail/ref=Diagnostic.out -XDrawDiagnostics Diagnostic.java
 */

class Diagnostic {
    Missing field;
}
