import type { Example, RuleTable } from '../../../core/rule';

function inProperties(bad: string, good: string, more: Partial<Example> = {}): Example {
  return { file: 'test/jdk/demo/TEST.properties', bad: `${bad}\n`, good: `${good}\n`, ...more };
}

export const propertyRules = {
  'suite/unreadable-file': {
    severity: 'error',
    summary:
      'A suite file that jtreg cannot read: a bad `\\u` escape, UTF-16, or a group file with a byte-order mark or in Latin-1.',
    why: 'jtreg stops when it reads the file, so no test that depends on it runs.',
    hasFix: false,
    example: inProperties('lib.build=C:\\users\\Helper', 'lib.build=Helper'),
  },
  'suite/byte-order-mark': {
    severity: 'warning',
    summary: 'A byte-order mark makes jtreg miss the property or entry on the first line.',
    why: 'jtreg takes the mark for the first letter of a name. Save the file as UTF-8 without a mark.',
    hasFix: false,
    example: inProperties('\ufeffmodules=java.sql', 'modules=java.sql', {
      note: 'The file starts with a byte-order mark, which editors do not show.',
    }),
  },
  'suite/lost-continuation': {
    severity: 'warning',
    summary: 'A line is meant to continue the one above, which does not end in `\\`.',
    why: 'The line becomes a property of its own, and its words are missing from the value above.',
    hasFix: true,
    example: inProperties(
      'modules = java.sql\n    java.base/jdk.internal.misc',
      'modules = java.sql \\\n    java.base/jdk.internal.misc',
    ),
  },
  'suite/stray-continuation': {
    severity: 'warning',
    summary: 'A `\\` at the end of a property makes the next property a part of its value.',
    why: 'The second property is never set, and the first gets words that were not meant for it.',
    hasFix: true,
    example: inProperties('lib.build = Helper \\\nlib.dirs = .', 'lib.build = Helper\nlib.dirs = .'),
  },
  'suite/duplicate-definition': {
    severity: 'warning',
    summary: 'A file defines a property or a group twice, and the later one replaces the earlier.',
    why: 'The earlier value is lost without a word. For a group, its tests no longer run.',
    hasFix: false,
    example: inProperties('maxOutputSize=200000\nmaxOutputSize=500000', 'maxOutputSize=500000'),
  },
  'suite/misspelt-property': {
    severity: 'warning',
    summary: 'A property that jtreg ignores is nearly one that it reads.',
    why: 'jtreg passes over a name that it does not know, so the setting has no effect.',
    hasFix: true,
    example: inProperties('othervm.dir=.', 'othervm.dirs=.'),
  },
  'suite/unknown-property': {
    severity: 'info',
    summary: 'jtreg does not read this property.',
    why: 'The line has no effect on a run. If it is a remark, make it a comment.',
    hasFix: false,
    example: inProperties('owner=networking', '# The networking group owns these tests.'),
  },
  'suite/root-only-property': {
    severity: 'warning',
    summary: 'A `TEST.properties` sets what jtreg reads only from `TEST.ROOT`.',
    why: 'The setting has no effect here. Move it to `TEST.ROOT`.',
    hasFix: false,
    example: inProperties('requiredVersion=7.3.1+1\nothervm.dirs=.', 'othervm.dirs=.'),
  },
  'suite/bad-value': {
    severity: 'error',
    summary: 'A key, number or version that jtreg rejects.',
    why: 'jtreg stops, or reports an error for each test below the file.',
    hasFix: true,
    example: inProperties('keys=slow,fast', 'keys=slow fast'),
  },
  'suite/ignored-value': {
    severity: 'warning',
    summary: 'A value that jtreg silently takes for the default, such as `enablePreview=yes`.',
    why: 'The tests run as if the line were not there.',
    hasFix: true,
    example: inProperties('enablePreview=ture', 'enablePreview=true'),
  },
  'suite/missing-folder': {
    severity: 'warning',
    summary: 'A list of folders, such as `othervm.dirs`, names one that does not exist.',
    why: 'The tests that were meant, often of a folder that has moved, do not get the treatment that the list asks for.',
    hasFix: true,
    example: inProperties('exclusiveAccess.dirs=gone', 'exclusiveAccess.dirs=.'),
  },
} as const satisfies RuleTable;
