import { reporter } from '../../core/finding';
import type { RuleTable } from '../../core/rule';

export const shellRules = {
  'shell/not-sourced': {
    severity: 'warning',
    summary: 'A script of settings is run in a shell of its own, so its variables are lost.',
    why: 'The test goes on with empty variables, and may pass without checking anything.',
    hasFix: true,
    example: {
      file: 'test/jdk/demo/check.sh',
      bad: 'sh "$TESTSRC/settings.sh"\n"$TOOLS/java" -version\n',
      good: '. "$TESTSRC/settings.sh"\n"$TOOLS/java" -version\n',
      beside: { 'test/jdk/demo/settings.sh': 'TOOLS="$TESTJAVA/bin"\n' },
    },
  },
  'shell/needless-uname-switch': {
    severity: 'hint',
    summary: 'A `case` or `if` on `uname` sets only `FS`, `PS`, `NULL` and `EXE_SUFFIX`, which jtreg sets.',
    why: 'jtreg knows more systems than most such switches do, and the test is shorter without it.',
    hasFix: true,
    example: {
      file: 'test/jdk/demo/check.sh',
      bad: 'case `uname -s` in\n  CYGWIN*) PS=";" ;;\n  *) PS=":" ;;\nesac\n"$TESTJAVA/bin/java" -cp "a${PS}b" Demo\n',
      good: '"$TESTJAVA/bin/java" -cp "a${PS}b" Demo\n',
    },
  },
  'shell/prefer-java': {
    severity: 'hint',
    summary: 'A test is a shell script. New tests are written in Java.',
    why: "A script depends on the machine's shell and tools, and a failed command in it is easily missed.",
    hasFix: false,
    example: {
      file: 'test/jdk/demo/check.sh',
      bad: '# @test\n"$TESTJAVA/bin/java" -version\n',
      good: '# A Java test starts this script, or does its work.\n"$TESTJAVA/bin/java" -version\n',
    },
  },
  'shell/double-equals': {
    severity: 'warning',
    summary: '`[ ]` or `test` compares with `==`.',
    why: 'jtreg runs a script with `sh`, whatever its first line says. Where that is dash, the comparison is an error and counts as false, so a check never fires.',
    hasFix: true,
    isFixSure: true,
    example: {
      file: 'test/jdk/demo/check.sh',
      bad: '# @test\n\nif [ "$answer" == wrong ]; then exit 1; fi\n',
      good: '# @test\n\nif [ "$answer" = wrong ]; then exit 1; fi\n',
    },
  },
  'shell/crlf': {
    severity: 'warning',
    summary: 'A shell test has CRLF line ends.',
    why: '`sh` takes the carriage return for a part of the last word, so it finds no `then` and no command.',
    hasFix: true,
    example: {
      file: 'test/jdk/demo/check.sh',
      bad: '# @test\r\n\r\nif true; then\r\n  echo ran\r\nfi\r\n',
      good: '# @test\n\nif true; then\n  echo ran\nfi\n',
      note: 'Each of these lines ends in CRLF.',
    },
  },
} as const satisfies RuleTable;

export const report = reporter(shellRules);
