import type { Example, RuleTable } from '../../../core/rule';

function inGroups(bad: string, good: string, more: Partial<Example> = {}): Example {
  return { file: 'test/jdk/TEST.groups', bad: `${bad}\n`, good: `${good}\n`, ...more };
}

export const groupRules = {
  'suite/missing-file': {
    severity: 'error',
    summary: 'A group, `groups` or `requires.extraPropDefns` names a file or folder that does not exist.',
    why: 'jtreg refuses the group or the suite, so all its other tests do not run either.',
    hasFix: true,
    example: inGroups('quick = sample/Pases.java', 'quick = sample/Passes.java'),
  },
  'suite/bad-group-name': {
    severity: 'error',
    summary: 'The name of a group is no identifier.',
    why: 'jtreg refuses the group. A name has letters, digits and `_`.',
    hasFix: true,
    example: inGroups('quick-tests = sample', 'quick_tests = sample'),
  },
  'suite/undefined-group': {
    severity: 'error',
    summary: 'A group includes a group that is not defined.',
    why: 'jtreg refuses the group, and each group that includes it.',
    hasFix: true,
    example: inGroups('quick = sample\nall = :qiuck', 'quick = sample\nall = :quick'),
  },
  'suite/undefined-exclusion': {
    severity: 'warning',
    summary: 'A group leaves out a group that is not defined, and so leaves out nothing.',
    why: 'The tests that were meant to be left out still run.',
    hasFix: true,
    example: inGroups(
      'quick = sample/shell\nslow = sample -:qiuck',
      'quick = sample/shell\nslow = sample -:quick',
    ),
  },
  'suite/cyclic-group': {
    severity: 'error',
    summary: 'A group includes or leaves out itself, at any remove.',
    why: 'jtreg refuses every group of the cycle.',
    hasFix: true,
    example: inGroups(
      'quick = sample -:slow\nslow = sample -:quick',
      'quick = sample/shell\nslow = sample -:quick',
    ),
  },
  'suite/unused-group-file': {
    severity: 'warning',
    summary: 'The `groups` property of `TEST.ROOT` does not name this group file.',
    why: 'jtreg never reads the file, so its groups cannot be selected.',
    hasFix: true,
    example: {
      file: 'test/jdk/TEST.ROOT',
      bad: 'groups=TEST.groups\n',
      good: 'groups=TEST.groups TEST.more.groups\n',
      beside: { 'test/jdk/TEST.more.groups': 'more = sample\n' },
    },
  },
  'suite/too-many-groups': {
    severity: 'warning',
    summary: 'A suite has too many groups to be checked.',
    why: 'The limit of 2,000 keeps the editor quick. jtreg has none, so the groups still work, but a fault in them goes unseen.',
    hasFix: false,
    example: inGroups('group{n} = sample', '# group{n} = sample', { copies: 2001 }),
  },
  'suite/repeated-member': {
    severity: 'info',
    summary: 'A group names one member twice.',
    why: 'Often the second was meant to be another. To remove the test from the group, both must then be found.',
    hasFix: true,
    isFixSure: true,
    example: inGroups('quick = sample/shell sample/junit sample/shell', 'quick = sample/shell sample/junit'),
  },
} as const satisfies RuleTable;
