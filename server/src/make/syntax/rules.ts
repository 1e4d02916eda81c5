import { reporter, type RuleTable } from '../../core/finding';

export const makeRules = {
  'make/unknown-selection': {
    severity: 'error',
    summary: 'A word of `TEST` names no group, path or descriptor.',
  },
  'make/refused-selection': {
    severity: 'error',
    summary:
      'make resolves a word of `TEST` and cannot run it: an unknown JVM variant or special test, a path in no suite, or an `#id` that breaks its shell.',
  },
  'make/duplicate-selection': { severity: 'error', summary: '`TEST` selects one descriptor twice.' },
  'make/empty-selection': {
    severity: 'warning',
    summary: 'A path, `#id` or gtest filter in `TEST` selects no test.',
  },
  'make/dropped-id': {
    severity: 'warning',
    summary: "The checkout's make loses an `#id`, and runs every test of the file.",
  },
  'make/unknown-target': { severity: 'error', summary: 'A target `test-NAME` does not exist.' },
  'make/ignored-variable': {
    severity: 'warning',
    summary: 'make ignores a variable: it is misspelt, given twice, or `TEST` beside a target `test-NAME`.',
  },
  'make/unknown-keyword': {
    severity: 'error',
    summary: "The checkout's make knows no such keyword of `JTREG`, `GTEST`, `MICRO` or `TEST_OPTS`.",
  },
  'make/bad-value': {
    severity: 'error',
    summary: 'A keyword has no value, or one that its harness rejects.',
  },
  'make/ignored-value': {
    severity: 'warning',
    summary: 'A value has no effect, such as `ASSERT=yes` or a problem list that does not exist.',
  },
  'make/repeated-keyword': {
    severity: 'warning',
    summary: 'A keyword is given twice, and the later one counts.',
  },
  'make/conflicting-keywords': {
    severity: 'error',
    summary: '`RETRY_COUNT` and `REPEAT_COUNT` are both set.',
  },
  'make/wrong-separator': {
    severity: 'error',
    summary: 'A comma or a blank stands between keywords, in place of `;`.',
  },
  'make/unquoted-value': {
    severity: 'error',
    summary: 'The shell cuts a value at a `;` or a blank, which needs quotes or `%20`.',
  },
} as const satisfies RuleTable;

export const report = reporter(makeRules);
