import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseJtr, streamText } from '../../../../server/src/jtreg/results/jtr';
import { jtrLanguage } from '../../../../server/src/jtreg/results/language';
import { resultsOfJtr } from '../../../../server/src/run/results/jtreg';
import { jtrOf, section } from '../../../support/jtr';
import { editing } from '../../../support/language';
import { seeded, textOf } from '../../../support/property';
import { checkoutWith } from '../../../support/tree';

const checkout = checkoutWith({ 'make/RunTests.gmk': '', 'test/jdk/TEST.ROOT': '', 'test/jdk/a/A.java': '' });
const texts = textOf([
  ...[
    '\n#section:junit\n',
    '\n#-----testresult-----\n',
    '\nresult: Passed. ',
    '\ntest result: Passed. ',
    '\nexecStatus=Passed. ',
  ],
  ...[
    '\n----------System.err:(2/9)----------\n',
    '\n----------rerun:(99999999999/1)*----------\n',
    '\\u00',
    `\n$file=${checkout.root}/test/jdk/a/A.java`,
  ],
  ...[
    '\njava.lang.Error: expected: <1> but was: <2>',
    '\n\tat A.main(A.java:5)',
    '\nCaused by: ',
    '\n\t... 3 more',
    '\nA.java:1: error: ',
    '\n^',
  ],
  ...[
    "\nSTARTED    A::m 'm()'",
    "\nFAILED     A::m 'm()'",
    '\ntest A.m(',
    '): failure',
    '\nOutput overflow:\n',
    '\n# A fatal error has been detected',
  ],
]);

test('every span of any text lies inside it', () => {
  const { open } = editing(jtrLanguage, checkout, 'A.jtr');
  fc.assert(
    fc.property(texts, (text) => {
      const { context } = open(text);
      const placed = [
        ...jtrLanguage.links!(context),
        ...jtrLanguage.outline!(context).flatMap((item) => [item, ...(item.children ?? [])]),
      ];
      for (const { start, end } of [...jtrLanguage.folds!(context), ...placed.map(({ span }) => span)]) {
        assert.ok(0 <= start && start <= end && end <= text.length);
      }
    }),
    seeded(500),
  );
});

test('whatever a failed test prints, it is read back whole, and the test has failed with a message', async () => {
  const reasons = fc.constantFrom(
    'Compilation failed',
    'Unexpected exit from test',
    'threw exception',
    'Output does not match reference file: A.out, line 1',
  );
  await fc.assert(
    fc.asyncProperty(texts, reasons, async (printed, reason) => {
      const output = `${printed.replaceAll('\r', '')}\n`;
      const jtr = parseJtr(
        jtrOf(
          checkout.root,
          `Failed. ${reason}`,
          section('junit', { 'System.err': output }, `Failed. ${reason}`),
        ),
      );
      assert.equal(streamText(jtr.sections[0], 'System.err'), output);
      const results = await resultsOfJtr({
        id: 'test/jdk/a/A.java',
        file: 'A.jtr',
        jtr,
        checkout,
        suite: 'test/jdk',
      });
      assert.equal(results.at(-1)!.status, 'failed');
      for (const { status, failures } of results)
        assert.equal(failures.length > 0, status === 'failed' || status === 'errored');
    }),
    seeded(500),
  );
});
