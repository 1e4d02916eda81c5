import { reporter } from '../../core/finding';
import type { Example, RuleTable } from '../../core/rule';

function inScript(bad: string, good: string, more: Partial<Example> = {}): Example {
  return { file: 'bin/nightly.sh', bad: `${bad}\n`, good: `${good}\n`, ...more };
}

export const makeRules = {
  'make/unknown-selection': {
    severity: 'error',
    summary: 'A word of `TEST` names no group, path or descriptor.',
    why: 'make stops and runs none of the other selections. make notices only after it has built the JDK.',
    hasFix: true,
    example: inScript('make test TEST=teir1', 'make test TEST=tier1'),
  },
  'make/refused-selection': {
    severity: 'error',
    summary:
      'make resolves a word of `TEST` and cannot run it: an unknown JVM variant or special test, a path in no suite, or an `#id` that breaks its shell.',
    why: 'make stops, or its harness does, without a result.',
    hasFix: true,
    example: inScript('make test TEST=gtest:all/sever', 'make test TEST=gtest:all/server'),
  },
  'make/duplicate-selection': {
    severity: 'error',
    summary: '`TEST` selects one descriptor twice.',
    why: 'make defines the rules of that run twice, and stops.',
    hasFix: true,
    example: inScript('make test TEST="jdk:tier1 test/jdk:tier1"', 'make test TEST=jdk:tier1'),
  },
  'make/empty-selection': {
    severity: 'warning',
    summary: 'A path, `#id` or gtest filter in `TEST` selects no test.',
    why: 'Nothing is tested, and a gtest run with no test even counts as a success.',
    hasFix: true,
    example: inScript('make test TEST=gtest:Rnig', 'make test TEST=gtest:Ring'),
  },
  'make/dropped-id': {
    severity: 'warning',
    summary: "The checkout's make loses an `#id`, and runs every test of the file.",
    why: 'More runs than was asked for, and a failure may come from another test of the file.',
    hasFix: false,
    example: inScript(
      'make run-test-prebuilt TEST=sample/Ids.java#large',
      'jdk-lens run sample/Ids.java#large',
      {
        note: 'Whether make keeps the id depends on the release of the checkout.',
      },
    ),
  },
  'make/unknown-target': {
    severity: 'error',
    summary: 'A target `test-NAME` does not exist.',
    why: 'make stops before it builds or runs anything.',
    hasFix: true,
    example: inScript('make test-teir1', 'make test-tier1'),
  },
  'make/ignored-variable': {
    severity: 'warning',
    summary: 'make ignores a variable: it is misspelt, given twice, or `TEST` beside a target `test-NAME`.',
    why: 'The run differs from what the line says, and at most a warning far up in the log tells.',
    hasFix: true,
    example: inScript('make test TESTS=tier1', 'make test TEST=tier1'),
  },
  'make/unknown-keyword': {
    severity: 'error',
    summary: "The checkout's make knows no such keyword of `JTREG`, `GTEST`, `MICRO` or `TEST_OPTS`.",
    why: 'make stops. make notices only after it has built the JDK.',
    hasFix: true,
    example: inScript('make test TEST=tier1 JTREG=RETIAN=all', 'make test TEST=tier1 JTREG=RETAIN=all'),
  },
  'make/bad-value': {
    severity: 'error',
    summary: 'A keyword has no value, or one that its harness rejects.',
    why: 'make or the harness stops, and no test runs.',
    hasFix: true,
    example: inScript(
      'make test TEST=tier1 JTREG=TEST_MODE=othrevm',
      'make test TEST=tier1 JTREG=TEST_MODE=othervm',
    ),
  },
  'make/ignored-value': {
    severity: 'warning',
    summary: 'A value has no effect, such as `ASSERT=yes` or a problem list that does not exist.',
    why: 'The tests run as if the keyword were not there.',
    hasFix: true,
    example: inScript('make test TEST=tier1 JTREG=ASSERT=yes', 'make test TEST=tier1 JTREG=ASSERT=true'),
  },
  'make/repeated-keyword': {
    severity: 'warning',
    summary: 'A keyword is given twice, and the later one counts.',
    why: 'The earlier value is lost without a word. Several options go into one value.',
    hasFix: false,
    example: inScript(
      'make test TEST=tier1 JTREG="VM_OPTIONS=-Xint;VM_OPTIONS=-ea"',
      'make test TEST=tier1 JTREG="VM_OPTIONS=-Xint -ea"',
    ),
  },
  'make/conflicting-keywords': {
    severity: 'error',
    summary: '`RETRY_COUNT` and `REPEAT_COUNT` are both set.',
    why: 'One repeats a test until it passes and the other until it fails, so make stops.',
    hasFix: false,
    example: inScript(
      'make test TEST=tier1 JTREG="RETRY_COUNT=2;REPEAT_COUNT=5"',
      'make test TEST=tier1 JTREG=REPEAT_COUNT=5',
    ),
  },
  'make/wrong-separator': {
    severity: 'error',
    summary: 'A comma or a blank stands between keywords, in place of `;`.',
    why: 'The second keyword becomes a part of the first value, and is never set.',
    hasFix: true,
    example: inScript(
      'make test TEST=tier1 JTREG=JOBS=1,RETAIN=all',
      "make test TEST=tier1 JTREG='JOBS=1;RETAIN=all'",
    ),
  },
  'make/unquoted-value': {
    severity: 'error',
    summary: 'The shell cuts a value at a `;` or a blank, which needs quotes or `%20`.',
    why: 'make gets only the first part. The shell takes the rest for another argument or another command.',
    hasFix: true,
    example: inScript(
      'make test TEST=tier1 JTREG=JOBS=1;RETAIN=all',
      "make test TEST=tier1 JTREG='JOBS=1;RETAIN=all'",
    ),
  },
} as const satisfies RuleTable;

export const report = reporter(makeRules);
