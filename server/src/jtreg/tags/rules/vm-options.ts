import type { RuleTable } from '../../../core/rule';
import { inDescription, inVmOptions } from './examples';

export const vmOptionRules = {
  'jtreg/foreign-pattern': {
    severity: 'warning',
    summary: 'A `CompileCommand` pattern names a class that the test does not use.',
    why: 'The compiler command applies to no method of the test, so the test can pass without the compilation that it is about.',
    hasFix: true,
    example: inVmOptions(
      '-XX:CompileCommand=compileonly,OtherTest::*',
      '-XX:CompileCommand=compileonly,Demo::*',
      {
        beside: {
          'test/jdk/demo/OtherTest.java':
            '/* @test */\npublic class OtherTest {\n    public static void main(String[] args) {}\n}\n',
        },
      },
    ),
  },
  'jtreg/unknown-flag': {
    severity: 'warning',
    summary: "A `-XX:` flag is not declared in the checkout's HotSpot, or is obsolete.",
    why: 'The JVM refuses to start, or ignores the flag, and then the test does not check what it means to.',
    hasFix: true,
    example: inVmOptions('-XX:-TieredCompilaton', '-XX:-TieredCompilation'),
  },
  'jtreg/bad-flag-value': {
    severity: 'warning',
    summary: 'A `-XX:` flag is written in a form that does not fit its type.',
    why: 'The JVM refuses to start. A boolean flag takes `+` or `-`, and any other takes `=` and a value.',
    hasFix: true,
    example: inVmOptions('-XX:TieredCompilation=false', '-XX:-TieredCompilation'),
  },
  'jtreg/debug-flag': {
    severity: 'warning',
    summary: 'A flag of debug builds is used without `@requires vm.debug`.',
    why: 'The test passes on your debug build. A product build lacks the flag, and its JVM refuses to start.',
    hasFix: true,
    example: inDescription(
      '@run main/othervm -XX:+VerifyOops Demo',
      '@requires vm.debug\n@run main/othervm -XX:+VerifyOops Demo',
    ),
  },
  'jtreg/locked-flag': {
    severity: 'warning',
    summary: 'A diagnostic or experimental flag is used before it is unlocked.',
    why: 'The JVM refuses to start. A debug build unlocks diagnostic flags by itself, which hides the fault until a product build runs the test.',
    hasFix: true,
    example: inVmOptions('-XX:+PrintInlining', '-XX:+UnlockDiagnosticVMOptions -XX:+PrintInlining'),
  },
  'jtreg/unknown-vm-option': {
    severity: 'warning',
    summary: 'A launcher option is misspelt.',
    why: 'The launcher refuses to start the JVM, so the test fails.',
    hasFix: true,
    example: inVmOptions('-xmx64m', '-Xmx64m'),
  },
  'jtreg/c2-flag': {
    severity: 'info',
    summary: 'A flag of the C2 compiler is used, and nothing keeps the test from VMs without C2.',
    why: 'A JVM that is built without C2, such as Zero or the client JVM, lacks the flag and refuses to start.',
    hasFix: true,
    example: inDescription(
      '@run main/othervm -XX:LoopUnrollLimit=0 Demo',
      '@requires vm.compiler2.enabled\n@run main/othervm -XX:LoopUnrollLimit=0 Demo',
    ),
  },
  'jtreg/unguarded-collector': {
    severity: 'warning',
    summary: 'A test chooses a garbage collector, and no `@requires` says so.',
    why: 'In a run that chooses another collector, the JVM gets both and refuses to start.',
    hasFix: true,
    example: inDescription(
      '@run main/othervm -XX:+UseParallelGC Demo',
      '@requires vm.gc.Parallel\n@run main/othervm -XX:+UseParallelGC Demo',
    ),
  },
  'jtreg/platform-flag': {
    severity: 'warning',
    summary: 'A flag exists only on some processors or systems, and nothing keeps the test from the others.',
    why: 'The test passes on your machine. Elsewhere the JVM refuses to start.',
    hasFix: true,
    example: inDescription(
      '@run main/othervm -XX:UseAVX=2 Demo',
      '@requires os.simpleArch == "x64"\n@run main/othervm -XX:UseAVX=2 Demo',
    ),
  },
  'jtreg/64-bit-flag': {
    severity: 'info',
    summary: 'A flag exists only in 64-bit JVMs, and nothing keeps the test from the others.',
    why: 'A 32-bit JVM refuses to start.',
    hasFix: true,
    example: inDescription(
      '@run main/othervm -XX:ObjectAlignmentInBytes=16 Demo',
      '@requires vm.bits == 64\n@run main/othervm -XX:ObjectAlignmentInBytes=16 Demo',
    ),
  },
  'jtreg/bad-compile-command': {
    severity: 'warning',
    summary: 'A `CompileCommand` has an unknown command, or a method pattern that HotSpot cannot read.',
    why: 'Up to JDK 21 HotSpot prints an error and goes on without the command, so the test passes without the compilation that it is about. Later JVMs refuse to start.',
    hasFix: true,
    example: inVmOptions('-XX:CompileCommand=compileonly,Demo', '-XX:CompileCommand=compileonly,Demo::*'),
  },
} as const satisfies RuleTable;
