import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { findCheckout } from '../../../server/src/checkout/find';
import { maxLineLength, readLine } from '../../../server/src/test-tree/selection-line';
import { seeded, textOf } from '../../support/property';
import { sampleJdk } from '../../support/tree';

const checkout = findCheckout(sampleJdk)!;
const read = (text: string) => readLine(checkout, text);

for (const [text, expected] of Object.entries({
  'tier1  gtest:Ring': { words: ['tier1', 'gtest:Ring'] },
  make: { words: ['make'] },
  'tier1 JTREG="JOBS=2;RETAIN=all"': { words: ['tier1'], variables: { JTREG: 'JOBS=2;RETAIN=all' } },
  "make test-only TEST='tier1 tier2' CONF=sam": {
    words: ['tier1', 'tier2'],
    target: 'test-only',
    configuration: 'sam',
  },
  'make test "TEST=tier1 tier2" \'JTREG=JOBS=2\'': {
    words: ['tier1', 'tier2'],
    target: 'test',
    variables: { JTREG: 'JOBS=2' },
  },
  'JTREG=VM_OPTIONS="-Xint -ea" make test-tier1': {
    words: ['tier1'],
    target: 'test',
    variables: { JTREG: 'VM_OPTIONS=-Xint -ea' },
  },
  'make images exploded-test-tier1': { words: ['tier1'], target: 'exploded-test' },
  'make test-tier1-only': { words: ['tier1'], target: 'test-only' },
  'make run-test-prebuilt TEST=tier1': { words: ['tier1'], target: 'test-prebuilt' },
})) {
  test(`reads ${text}`, () => {
    const { words, target, configuration, variables, problems } = read(text);
    const usual = { target: undefined, configuration: undefined, variables: {}, problems: [] };
    assert.deepEqual({ words, target, configuration, variables, problems }, { ...usual, ...expected });
  });
}

for (const [text, mended] of [
  ['gtest teir1', 'gtest tier1'],
  ['tier1 JTREG="JOBS=2;RETIAN=all"', 'tier1 JTREG="JOBS=2;RETAIN=all"'],
  ['make test "TEST=tier2 teir1"', 'make test "TEST=tier2 tier1"'],
  ['tier1 JTREG=RETIAN="all"', 'tier1 JTREG=RETAIN="all"'],
  ['make test-teir1', 'make test-tier1'],
]) {
  test(`mends ${text}`, () => {
    assert.deepEqual(
      read(text).problems.map((each) => [each.severity, each.mended]),
      [['error', mended]],
    );
  });
}

for (const [text, completed] of [
  ['tier1 test/jdk/sam', 'tier1 test/jdk/sample/'],
  ['tier1 ', 'tier1 tier2'],
  ['tier1 JTREG="JOBS=2;RETA', 'tier1 JTREG="JOBS=2;RETAIN='],
]) {
  test(`completes ${text}`, () => {
    const all = read(text).completions.map((each) => each.completed);
    assert.ok(all.includes(completed), all.join('\n'));
  });
}

test('a line without tests, or beyond the limit, is refused', () => {
  assert.match(read('JTREG=JOBS=2').problems[0].message, /^Name the tests/);
  assert.match(read('a'.repeat(maxLineLength + 1)).problems[0].message, /limit of 100000/);
});

test('any line can be read', () => {
  const words = [
    'make',
    'test',
    'test-',
    'TEST=',
    'JTREG=',
    'JOBS=',
    ';',
    "'",
    'tier1',
    'test/jdk/',
    'gtest:',
    '#',
    '?',
    '$(',
  ];
  fc.assert(
    fc.property(textOf(words, 12), (text) => {
      for (const word of read(text).words) assert.match(word, /^\S+$/);
    }),
    seeded(),
  );
});
