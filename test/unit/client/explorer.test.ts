import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Phase } from '../../../client/src/explorer/phase';
import { mergeRecipes, readRecipe } from '../../../client/src/explorer/recipe';

test('the status bar follows a run from the build to its last test', () => {
  const phase = new Phase(2);
  const output = (text: string) => phase.after({ kind: 'output', text });
  const result = (id: string) =>
    phase.after({ kind: 'result', result: { id, status: 'passed', summary: '', failures: [] } });
  assert.equal(output('$ make test\n'), 'Waiting for make to bring the build up to date');
  assert.equal(output('Compiling 3 files\n'), undefined);
  assert.equal(output("Built\nRunning test 'gtest:all/server'\n"), 'Waiting for the gtest launcher to start');
  assert.deepEqual(['A.java?m', 'A.java', 'A.java', 'B.java', 'C.java'].map(result), [
    'Testing: 0 of 2 done',
    'Testing: 1 of 2 done',
    'Testing: 1 of 2 done',
    'Testing: 2 of 2 done',
    'Testing: 3 of 3 done',
  ]);
});

test('a profile is read with its variables as text, or refused by name', () => {
  assert.deepEqual(readRecipe({ target: 'test-only', variables: { JOBS: 2 } }, 'It'), {
    target: 'test-only',
    variables: { JOBS: '2' },
  });
  assert.throws(
    () => readRecipe({ target: 'test-onyl' }, 'The profile P'),
    /The profile P has the target "test-onyl".*Did you mean test-only/,
  );
  for (const variables of [[], 'JOBS=2', null, { JTREG: {} }])
    assert.throws(() => readRecipe({ variables }, 'It'), /names with text/);
});

test('a later recipe wins keyword by keyword in a control variable, and whole in any other', () => {
  const under = { target: 'test-only', variables: { JTREG: 'JOBS=1; RETAIN=all', LOG: 'info' } } as const;
  const { target, variables } = mergeRecipes(under, { variables: { JTREG: 'JOBS=4', LOG: 'debug' } });
  assert.deepEqual(
    [target, variables.LOG, variables.JTREG.split(/; */).sort()],
    ['test-only', 'debug', ['JOBS=4', 'RETAIN=all']],
  );
});
