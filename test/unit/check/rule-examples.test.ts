import assert from 'node:assert/strict';
import { test } from 'node:test';
import { allRules } from '../../../server/src/check/rules';
import { checkExample, exampleJdk } from '../../support/rule-examples';
import { copySampleJdk, jdkLens, writeTree } from '../../support/tree';

const root = writeTree(exampleJdk, copySampleJdk());

for (const name of Object.keys(allRules))
  test(`${name} fires on its bad example, and not on its good one`, () => checkExample(root, name));

test("explain prints a rule's reason and both examples", () => {
  const { stdout, status } = jdkLens(['explain', 'jtreg/debug-flag']);
  assert.equal(status, 0);
  assert.match(
    stdout,
    /^### jtreg\/debug-flag\n.*product build.*Bad, in.*VerifyOops.*Good:.*@requires vm.debug/s,
  );
  assert.equal(jdkLens(['explain']).stdout.trimEnd().split('\n').length, Object.keys(allRules).length);
});

test('explain refuses a rule that does not exist, and names the one that was meant', () => {
  const { stderr, stdout, status } = jdkLens(['explain', 'debug-flag']);
  assert.deepEqual([status, stdout], [2, '']);
  assert.match(stderr, /no rule 'debug-flag'. Did you mean jtreg\/debug-flag\?/);
  assert.equal(jdkLens(['explain', 'constructor']).status, 2);
});
