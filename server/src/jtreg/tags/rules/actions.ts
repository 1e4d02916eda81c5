import type { RuleTable } from '../../../core/rule';
import { inDescription } from './examples';

export const actionRules = {
  'jtreg/trailing-build': {
    severity: 'error',
    summary: 'The last action is `@build`.',
    why: 'jtreg reports an error for the test, and runs none of its actions. Once a description has any action, jtreg no longer adds `@run main` by itself.',
    hasFix: true,
    example: inDescription('@build Demo', '@build Demo\n@run main Demo'),
  },
  'jtreg/unknown-action': {
    severity: 'error',
    summary: 'An action has no type, or one that jtreg does not know.',
    why: 'jtreg reports an error for the test, and runs none of its actions.',
    hasFix: true,
    isFixSure: true,
    example: inDescription('@run mian Demo', '@run main Demo'),
  },
  'jtreg/disallowed-action': {
    severity: 'error',
    summary: 'The `disallowedActions` of the suite forbid the action.',
    why: 'jtreg reports an error for the test, and runs none of its actions.',
    hasFix: false,
    example: inDescription('@run shell check.sh', '@run main Demo', {
      beside: {
        'test/jdk/demo/TEST.properties': 'disallowedActions=shell\n',
        'test/jdk/demo/check.sh': 'exit 0\n',
      },
    }),
  },
  'jtreg/unknown-option': {
    severity: 'error',
    summary: 'An action has an option that its type does not take.',
    why: 'jtreg reports an error for the test, and runs none of its actions.',
    hasFix: true,
    example: inDescription('@run main/otherVM Demo', '@run main/othervm Demo'),
  },
  'jtreg/bad-option': {
    severity: 'error',
    summary: 'An option has a wrong value, or does not go with another.',
    why: 'jtreg reports an error for the test, and runs none of its actions. A timeout, for one, is a number of seconds.',
    hasFix: true,
    example: inDescription('@run main/timeout=2m Demo', '@run main/timeout=120 Demo'),
  },
  'jtreg/needs-othervm': {
    severity: 'error',
    summary: 'VM options, `/policy` or `/secure` stand in an action without `/othervm`.',
    why: 'jtreg reports an error for the test, and runs none of its actions. Without `/othervm` the action may run in a JVM that has already started.',
    hasFix: true,
    isFixSure: true,
    example: inDescription('@run main -Xint Demo', '@run main/othervm -Xint Demo'),
  },
  'jtreg/bad-argument': {
    severity: 'error',
    summary: 'An action lacks an argument, or has one that jtreg refuses.',
    why: 'jtreg reports an error for the test, and runs none of its actions.',
    hasFix: true,
    example: inDescription('@compile Demo', '@compile Demo.java'),
  },
  'jtreg/missing-class': {
    severity: 'error',
    summary: "A class has no source in the test's folder or its libraries.",
    why: 'jtreg builds a class from the source of that name before it runs it, and reports an error if there is none.',
    hasFix: true,
    example: inDescription('@run main Dmeo', '@run main Demo'),
  },
  'jtreg/wrong-package': {
    severity: 'error',
    summary: 'The class to run is named without the package that its source declares.',
    why: 'jtreg finds and compiles the source, and the JVM then fails to load a class of that name.',
    hasFix: true,
    isFixSure: true,
    example: {
      file: 'test/jdk/demo/Demo.java',
      bad: '/*\n * @test\n * @run main Demo\n */\npackage demo;\n',
      good: '/*\n * @test\n * @run main demo.Demo\n */\npackage demo;\n',
      rest: 'public class Demo {\n    public static void main(String[] args) {}\n}\n',
    },
  },
  'jtreg/missing-main': {
    severity: 'error',
    summary: 'A `main` or `driver` action runs a class that has no `main` method.',
    why: 'The test compiles and then always fails. Often it is a JUnit or TestNG class with the wrong action.',
    hasFix: true,
    example: {
      file: 'test/jdk/demo/Demo.java',
      bad: '/*\n * @test\n * @run main Demo\n */\nimport org.junit.jupiter.api.Test;\n\nclass Demo {\n    @Test void adds() {}\n}\n',
      good: '/*\n * @test\n * @run junit Demo\n */\nimport org.junit.jupiter.api.Test;\n\nclass Demo {\n    @Test void adds() {}\n}\n',
    },
  },
  'jtreg/missing-file': {
    severity: 'error',
    summary: 'A source, script, page, golden file or policy does not exist.',
    why: 'jtreg reports an error for the test. This is common after a file was renamed or a test was copied.',
    hasFix: true,
    example: inDescription('@compile Dmeo.java', '@compile Demo.java'),
  },
  'jtreg/unknown-substitution': {
    severity: 'error',
    summary: '`${\u2026}` names a property that is not set.',
    why: 'jtreg cannot make the arguments of the action, and reports an error for the test.',
    hasFix: true,
    example: inDescription('@run main Demo ${test.scr}', '@run main Demo ${test.src}'),
  },
  'jtreg/literal-substitution': {
    severity: 'warning',
    summary: '`${\u2026}` is passed on as it stands.',
    why: 'The test gets the characters themselves, and not the value that they stand for.',
    hasFix: true,
    example: inDescription('@run main Demo ${test.src/data', '@run main Demo ${test.src}/data'),
  },
  'jtreg/runs-other-test': {
    severity: 'warning',
    summary: "A test runs another test's class and never its own.",
    why: 'The test passes, and its own code has never run. This happens when a description is copied from another test.',
    hasFix: true,
    example: inDescription('@run main OtherTest', '@run main Demo', {
      beside: {
        'test/jdk/demo/OtherTest.java':
          '/* @test */\npublic class OtherTest {\n    public static void main(String[] args) {}\n}\n',
      },
    }),
  },
  'jtreg/whitebox-not-built': {
    severity: 'warning',
    summary: 'A test uses WhiteBox and does not build or install it.',
    why: 'WhiteBox must be built and copied to the boot class path. Without that the test fails, or passes only after another test has built it.',
    hasFix: true,
    isFixSure: true,
    example: inDescription(
      '@library /test/lib\n@run driver jdk.test.lib.helpers.ClassFileInstaller jdk.test.whitebox.WhiteBox',
      '@library /test/lib\n@build jdk.test.whitebox.WhiteBox\n@run driver jdk.test.lib.helpers.ClassFileInstaller jdk.test.whitebox.WhiteBox',
    ),
  },
  'jtreg/gone-from-release': {
    severity: 'error',
    summary:
      "An action needs what the checkout's release lacks: a security manager, applets, or the previews of another release.",
    why: 'The JVM or javac refuses to start, so the test always fails. This is common in a test that was brought over from another release.',
    hasFix: true,
    example: inDescription(
      '@compile --enable-preview -source 20 Demo.java',
      '@compile --enable-preview -source ${jdk.version} Demo.java',
      { note: 'The checkout is JDK 21.' },
    ),
  },
  'jtreg/letter-case': {
    severity: 'warning',
    summary:
      'A class is named in another letter case than its file, in a test that runs only on macOS or Windows.',
    why: 'Their usual file systems ignore case, so the test passes there. It fails on a volume that does not.',
    hasFix: false,
    example: inDescription(
      '@requires os.family == "mac"\n@build helper\n@run main Demo',
      '@requires os.family == "mac"\n@build Helper\n@run main Demo',
      { beside: { 'test/jdk/demo/Helper.java': 'class Helper {}\n' } },
    ),
  },
  'jtreg/failure-without-golden-file': {
    severity: 'info',
    summary: '`@compile/fail` asks for raw diagnostics, and compares them with no file.',
    why: 'Any error passes the test, also a typo in it.',
    shown: 'in new code',
    hasFix: false,
    example: inDescription(
      '@compile/fail -XDrawDiagnostics Demo.java',
      '@compile/fail/ref=Demo.out -XDrawDiagnostics Demo.java',
      { beside: { 'test/jdk/demo/Demo.out': '1 error\n' } },
    ),
  },
} as const satisfies RuleTable;
