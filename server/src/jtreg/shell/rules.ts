import { reporter, type RuleTable } from '../../core/finding';

export const shellRules = {
  'shell/not-sourced': {
    severity: 'warning',
    summary: 'A script of settings is run in a shell of its own, so its variables are lost.',
  },
  'shell/needless-uname-switch': {
    severity: 'hint',
    summary: 'A `case` or `if` on `uname` sets only `FS`, `PS`, `NULL` and `EXE_SUFFIX`, which jtreg sets.',
  },
  'shell/prefer-java': {
    severity: 'hint',
    summary: 'A test is a shell script. New tests are written in Java.',
  },
} as const satisfies RuleTable;

export const report = reporter(shellRules);
