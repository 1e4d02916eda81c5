import { reporter, type RuleTable } from '../../core/finding';

export const suiteRules = {
  'suite/unreadable-file': {
    severity: 'error',
    summary:
      'A suite file that jtreg cannot read: a bad `\\u` escape, UTF-16, or a group file with a byte-order mark.',
  },
  'suite/byte-order-mark': {
    severity: 'warning',
    summary: 'A byte-order mark makes jtreg miss the property or entry on the first line.',
  },
  'suite/lost-continuation': {
    severity: 'warning',
    summary: 'A line is meant to continue the one above, which does not end in `\\`.',
  },
  'suite/stray-continuation': {
    severity: 'warning',
    summary: 'A `\\` at the end of a property makes the next property a part of its value.',
  },
  'suite/duplicate-definition': {
    severity: 'warning',
    summary: 'A file defines a property or a group twice, and the later one replaces the earlier.',
  },
  'suite/misspelt-property': {
    severity: 'warning',
    summary: 'A property that jtreg ignores is nearly one that it reads.',
  },
  'suite/unknown-property': { severity: 'info', summary: 'jtreg does not read this property.' },
  'suite/root-only-property': {
    severity: 'warning',
    summary: 'A `TEST.properties` sets what jtreg reads only from `TEST.ROOT`.',
  },
  'suite/bad-value': { severity: 'error', summary: 'A key, number or version that jtreg rejects.' },
  'suite/ignored-value': {
    severity: 'warning',
    summary: 'A value that jtreg silently takes for the default, such as `enablePreview=yes`.',
  },
  'suite/missing-file': {
    severity: 'error',
    summary: 'A group, `groups` or `requires.extraPropDefns` names a file or folder that does not exist.',
  },
  'suite/missing-folder': {
    severity: 'warning',
    summary: 'A list of folders, such as `othervm.dirs`, names one that does not exist.',
  },
  'suite/bad-group-name': { severity: 'error', summary: 'The name of a group is no identifier.' },
  'suite/undefined-group': { severity: 'error', summary: 'A group includes a group that is not defined.' },
  'suite/undefined-exclusion': {
    severity: 'warning',
    summary: 'A group leaves out a group that is not defined, and so leaves out nothing.',
  },
  'suite/cyclic-group': {
    severity: 'error',
    summary: 'A group includes or leaves out itself, at any remove.',
  },
  'suite/unused-group-file': {
    severity: 'warning',
    summary: 'The `groups` property of `TEST.ROOT` does not name this group file.',
  },
  'suite/too-many-groups': { severity: 'warning', summary: 'A suite has too many groups to be checked.' },
  'suite/stale-test': {
    severity: 'warning',
    summary: 'A problem list names a file that does not exist or is no test.',
  },
  'suite/stale-id': {
    severity: 'warning',
    summary: 'A problem list names an `#id` that the file does not have.',
  },
  'suite/missing-id': {
    severity: 'warning',
    summary: 'A problem list names a file without `#id`, whose tests all have one.',
  },
  'suite/duplicate-entry': {
    severity: 'warning',
    summary: 'A problem list names a test twice, and only the later line counts.',
  },
  'suite/missing-bug': { severity: 'warning', summary: 'An entry of a problem list has no bug number.' },
  'suite/missing-platform': { severity: 'warning', summary: 'An entry of a problem list names no platform.' },
  'suite/unknown-platform': {
    severity: 'warning',
    summary: 'A platform in a problem list matches no machine, such as `arm-linux`.',
  },
  'suite/split-list': {
    severity: 'warning',
    summary: 'A blank in a list of bugs or platforms ends it, and jtreg misreads the rest.',
  },
} as const satisfies RuleTable;

export const report = reporter(suiteRules);
