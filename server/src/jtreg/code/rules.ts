import { reporter } from '../../core/finding';
import type { RuleTable } from '../../core/rule';
import { inClass, inDescription, inMain } from '../tags/rules/examples';

export const codeRules = {
  'jtreg/unthrown-exception': {
    severity: 'warning',
    summary: 'An exception is made where a check has failed, and is not thrown.',
    why: 'The test goes on, so that check can never fail it.',
    hasFix: true,
    example: inMain(
      'if (1 + 1 != 2) new RuntimeException("wrong sum");',
      'if (1 + 1 != 2) throw new RuntimeException("wrong sum");',
    ),
  },
  'jtreg/swallowed-failure': {
    severity: 'warning',
    summary: "A `catch` that only prints, or is empty, takes the test's own failure.",
    why: 'The check inside the `try` can never fail the test.',
    hasFix: true,
    example: inMain(
      'try {\n    if (1 + 1 != 2) throw new RuntimeException("wrong sum");\n} catch (Exception e) {\n    e.printStackTrace();\n}',
      'try {\n    if (1 + 1 != 2) throw new RuntimeException("wrong sum");\n} catch (ArithmeticException e) {\n    e.printStackTrace();\n}',
    ),
  },
  'jtreg/failure-only-printed': {
    severity: 'info',
    summary: '`main` prints that the test failed, and ends normally.',
    why: 'jtreg goes by exceptions and not by output, so it reports a pass.',
    hasFix: false,
    example: inMain(
      'if (1 + 1 != 2) {\n    System.out.println("Test failed");\n}',
      'if (1 + 1 != 2) {\n    throw new RuntimeException("Test failed");\n}',
    ),
  },
  'jtreg/exit-in-test': {
    severity: 'info',
    summary: 'A test calls `System.exit`.',
    why: 'jtreg reports an unexpected exit, whatever the code, with no stack. In an agent JVM it also costs that agent.',
    shown: 'in new code',
    hasFix: false,
    example: inMain(
      'if (1 + 1 != 2) System.exit(1);',
      'if (1 + 1 != 2) throw new RuntimeException("wrong sum");',
    ),
  },
  'jtreg/system-check-in-code': {
    severity: 'info',
    summary: '`main` returns at once on some operating systems.',
    why: 'There the test counts as passed, although nothing was tested.',
    shown: 'in new code',
    hasFix: false,
    example: inMain('if (!System.getProperty("os.name").startsWith("Windows")) return;', '', {
      goodTags: '@requires os.family == "windows"',
    }),
  },
  'jtreg/unrunnable-main': {
    severity: 'error',
    summary: "A test's `main` has a form that jtreg cannot run with this JDK.",
    why: 'The test compiles and then always fails. An instance `main` and a compact source file need JDK 25 and jtreg 8.3, and a private one never runs.',
    hasFix: true,
    example: inClass('static void main(String[] args) {}', 'public static void main(String[] args) {}'),
  },
  'jtreg/option-after-class': {
    severity: 'warning',
    summary: 'A VM option stands after the class, whose `main` reads no arguments.',
    why: 'The JVM runs without the option, so the test passes without testing what it is about.',
    hasFix: true,
    example: inDescription('@run main/othervm Demo -Xint', '@run main/othervm -Xint Demo'),
  },
  'jtreg/no-test-method': {
    severity: 'warning',
    summary: '`@run junit` or `@run testng` names a class in which that framework finds no test.',
    why: 'Nothing runs. Depending on its version, jtreg then reports a pass.',
    hasFix: true,
    example: inDescription('@run testng Demo', '@run main Demo'),
  },
  'jtreg/ignored-test-method': {
    severity: 'warning',
    summary: 'A `@Test` method is private or static under JUnit 5, or returns a value.',
    why: 'The framework passes over it, and the test passes with the other methods alone.',
    hasFix: true,
    example: inClass('@Test private void adds() {}', '@Test void adds() {}', {
      tags: '@run junit Demo',
      imports: 'import org.junit.jupiter.api.*;',
    }),
  },
  'jtreg/skip-fails': {
    severity: 'warning',
    summary: 'A JUnit or TestNG test throws `SkippedException`.',
    why: 'Only `main` and `driver` take that for a skip. The test fails on exactly the machines where it meant to step aside.',
    hasFix: false,
    example: inClass(
      '@Test void plots() { throw new jtreg.SkippedException("no plotter"); }',
      '@Test void plots() { Assumptions.abort("no plotter"); }',
      { tags: '@library /test/lib\n@run junit Demo', imports: 'import org.junit.jupiter.api.*;' },
    ),
  },
  'jtreg/import-needs-library': {
    severity: 'error',
    summary: 'A test imports a class of a shared library that no `@library` names.',
    why: 'The test does not compile.',
    hasFix: true,
    isFixSure: true,
    example: inDescription('', '@library /test/lib', { code: 'import jdk.test.lib.Asserts;' }),
  },
  'jtreg/missing-preview': {
    severity: 'error',
    summary: 'A test uses a class of a preview API without `@enablePreview`.',
    why: 'The test does not compile.',
    hasFix: true,
    isFixSure: true,
    example: inMain('ScopedValue.newInstance();', 'ScopedValue.newInstance();', {
      goodTags: '@enablePreview',
      note: '`ScopedValue` is a preview in JDK 21.',
    }),
  },
  'jtreg/missing-native': {
    severity: 'info',
    summary: 'A test loads a native library of the tests, and its action lacks `/native`.',
    why: 'With the option, jtreg checks that the run has native test code, and `-k` can select or exclude the test by it.',
    hasFix: true,
    example: inMain('System.loadLibrary("Demo");', 'System.loadLibrary("Demo");', {
      tags: '@run main/othervm Demo',
      goodTags: '@run main/othervm/native Demo',
      beside: { 'test/jdk/demo/libDemo.c': '/* The native half of the test. */\n' },
    }),
  },
  'jtreg/missing-headful': {
    severity: 'info',
    summary: 'A test makes a window or a robot, and lacks `@key headful`.',
    why: 'Runs on machines without a display leave out tests by that key. This one fails there.',
    shown: 'in new code',
    hasFix: true,
    example: inMain('new Frame().dispose();', 'new Frame().dispose();', {
      imports: 'import java.awt.Frame;',
      tags: '@modules java.desktop',
      goodTags: '@key headful\n@modules java.desktop',
    }),
  },
  'jtreg/missing-randomness': {
    severity: 'info',
    summary: "A test draws on the library's random source, and lacks `@key randomness`.",
    why: 'The key tells whoever looks into a failure that it may take the seed to repeat it.',
    shown: 'in new code',
    hasFix: true,
    example: inMain(
      'jdk.test.lib.Utils.getRandomInstance().nextInt();',
      'jdk.test.lib.Utils.getRandomInstance().nextInt();',
      { tags: '@library /test/lib', goodTags: '@key randomness\n@library /test/lib' },
    ),
  },
  'jtreg/missing-jfr-guard': {
    severity: 'info',
    summary: 'A test makes a JFR recording, and lacks `@requires vm.hasJFR`.',
    why: 'It fails on a JVM that is built without JFR.',
    shown: 'in new code',
    hasFix: true,
    example: inMain('new Recording().close();', 'new Recording().close();', {
      imports: 'import jdk.jfr.Recording;',
      tags: '@modules jdk.jfr',
      goodTags: '@requires vm.hasJFR\n@modules jdk.jfr',
    }),
  },
  'jtreg/missing-flagless': {
    severity: 'info',
    summary: 'A test starts its JVMs without the options of the run, and lacks `@requires vm.flagless`.',
    why: 'Each run with other options repeats the same test, and seems to have covered them.',
    shown: 'in new code',
    hasFix: true,
    example: inMain(
      'ProcessTools.createLimitedTestJavaProcessBuilder("-version");',
      'ProcessTools.createLimitedTestJavaProcessBuilder("-version");',
      {
        imports: 'import jdk.test.lib.process.ProcessTools;',
        tags: '@library /test/lib\n@run driver Demo',
        goodTags: '@requires vm.flagless\n@library /test/lib\n@run driver Demo',
      },
    ),
  },
  'jtreg/should-be-driver': {
    severity: 'info',
    summary: '`main` runs a test of the IR framework.',
    why: 'The framework starts the JVM under test. Options such as `-Xcomp` then slow down the JVM that only drives it.',
    shown: 'in new code',
    hasFix: true,
    example: inMain('TestFramework.run();', 'TestFramework.run();', {
      imports: 'import compiler.lib.ir_framework.*;',
      tags: '@library /test/lib /\n@run main Demo',
      goodTags: '@library /test/lib /\n@run driver Demo',
    }),
  },
  'jtreg/should-be-main': {
    severity: 'info',
    summary: '`driver` runs a class that starts no JVM.',
    why: 'A driver gets none of the options of the run, so the test never meets them.',
    shown: 'in new code',
    hasFix: true,
    example: inDescription('@run driver Demo', '@run main Demo'),
  },
  'jtreg/unknown-cpu-feature': {
    severity: 'warning',
    summary: 'An `@IR` rule names a processor feature that the framework does not know.',
    why: 'The framework rejects the rule, and the test fails wherever IR rules are checked.',
    hasFix: true,
    example: inClass(
      'public static void main(String[] args) { TestFramework.run(); }\n\n@Test\n@IR(applyIfCPUFeature = {"sse4_1", "true"})\nvoid adds() {}',
      'public static void main(String[] args) { TestFramework.run(); }\n\n@Test\n@IR(applyIfCPUFeature = {"sse4.1", "true"})\nvoid adds() {}',
      { imports: 'import compiler.lib.ir_framework.*;', tags: '@library /test/lib /\n@run driver Demo' },
    ),
  },
  'jtreg/bad-encoding': {
    severity: 'error',
    summary: 'A Java test starts with a byte-order mark, or from JDK 18 on is not UTF-8.',
    why: 'javac rejects the file, although an editor shows nothing wrong.',
    hasFix: false,
    example: {
      file: 'test/jdk/demo/Demo.java',
      bad: '\ufeff/* @test */\n',
      good: '/* @test */\n',
      rest: 'public class Demo {\n    public static void main(String[] args) {}\n}\n',
      note: 'The file starts with a byte-order mark, which editors do not show.',
    },
  },
} as const satisfies RuleTable;

export const report = reporter(codeRules);
