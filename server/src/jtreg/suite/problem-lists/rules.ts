import type { Example, RuleTable } from '../../../core/rule';

function inProblemList(bad: string, good: string, more: Partial<Example> = {}): Example {
  return { file: 'test/jdk/ProblemList.txt', bad: `${bad}\n`, good: `${good}\n`, ...more };
}

export const problemListRules = {
  'suite/stale-test': {
    severity: 'warning',
    summary: 'A problem list names a file that does not exist or is no test.',
    why: 'The entry excludes nothing. If the test was renamed, it runs again and fails.',
    hasFix: true,
    example: inProblemList('sample/Fials.java 8000001 generic-all', 'sample/Fails.java 8000001 generic-all'),
  },
  'suite/stale-id': {
    severity: 'warning',
    summary: 'A problem list names an `#id` that the file does not have.',
    why: 'The entry excludes nothing. The test that was meant still runs, and fails.',
    hasFix: true,
    example: inProblemList(
      'sample/Ids.java#lagre 8000001 generic-all',
      'sample/Ids.java#large 8000001 generic-all',
    ),
  },
  'suite/missing-id': {
    severity: 'warning',
    summary: 'A problem list names a file without `#id`, whose tests all have one.',
    why: 'jtreg compares whole ids, so the entry excludes none of them.',
    hasFix: true,
    example: inProblemList(
      'sample/Ids.java 8000001 generic-all',
      'sample/Ids.java#large 8000001 generic-all',
    ),
  },
  'suite/duplicate-entry': {
    severity: 'warning',
    summary: 'A problem list names a test twice, and only the later line counts.',
    why: 'The test runs again on the platforms of the earlier line.',
    hasFix: true,
    example: inProblemList(
      'sample/Fails.java 8000001 linux-all\nsample/Fails.java 8000002 aix-all',
      'sample/Fails.java 8000001,8000002 linux-all,aix-all',
    ),
  },
  'suite/missing-bug': {
    severity: 'warning',
    summary: 'An entry of a problem list has no bug number.',
    why: 'jtreg takes the platforms for the bug and excludes the test everywhere, and nobody can tell when the entry may go.',
    hasFix: true,
    example: inProblemList('sample/Fails.java linux-all 8000001', 'sample/Fails.java 8000001 linux-all'),
  },
  'suite/missing-platform': {
    severity: 'warning',
    summary: 'An entry of a problem list names no platform.',
    why: 'The test is excluded on every platform. If that is meant, say `generic-all`.',
    hasFix: true,
    example: inProblemList('sample/Fails.java 8000001', 'sample/Fails.java 8000001 generic-all'),
  },
  'suite/unknown-platform': {
    severity: 'warning',
    summary: 'A platform in a problem list matches no machine, such as `arm-linux`.',
    why: 'The entry applies nowhere. The test that was meant still runs, and fails.',
    hasFix: true,
    example: inProblemList(
      'sample/Fails.java 8000001 macos-arm64',
      'sample/Fails.java 8000001 macosx-aarch64',
    ),
  },
  'suite/split-list': {
    severity: 'warning',
    summary: 'A blank in a list of bugs or platforms ends it, and jtreg misreads the rest.',
    why: 'A bug is taken for a platform, or a platform for a remark, so the test is excluded on other machines than were meant.',
    hasFix: true,
    isFixSure: true,
    example: inProblemList(
      'sample/Fails.java 8000001 linux-all, aix-all',
      'sample/Fails.java 8000001 linux-all,aix-all',
    ),
  },
  'suite/needless-entry': {
    severity: 'info',
    summary: 'A problem list excludes a test on systems on which its `@requires` never let it run.',
    why: 'The entry excludes nothing, so either it or the system that it names is a mistake.',
    hasFix: false,
    example: inProblemList(
      'demo/OnWindows.java 8000001 linux-all',
      'demo/OnWindows.java 8000001 windows-all',
      { beside: { 'test/jdk/demo/OnWindows.java': '/* @test\n * @requires os.family == "windows"\n */\n' } },
    ),
  },
  'suite/bug-with-prefix': {
    severity: 'info',
    summary: 'A bug of a problem list is written with `JDK-`.',
    why: 'The tools that match problem lists with the bug database look for the bare number.',
    hasFix: true,
    isFixSure: true,
    example: inProblemList(
      'sample/Fails.java JDK-8000001 generic-all',
      'sample/Fails.java 8000001 generic-all',
    ),
  },
  'suite/id-by-position': {
    severity: 'info',
    summary: 'A problem list names a test by a counted id, such as `#id1`.',
    why: 'When a description is added above, the entry excludes another test. Give the description an `id=`.',
    shown: 'in new code',
    hasFix: false,
    example: inProblemList(
      'demo/Two.java#id1 8000001 generic-all',
      'demo/Two.java#small 8000001 generic-all',
      { beside: { 'test/jdk/demo/Two.java': '/* @test id=small */\n/* @test */\n' } },
    ),
  },
} as const satisfies RuleTable;
