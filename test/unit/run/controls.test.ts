// The user's control variables must reach the harness, whatever the selection adds to them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { Controls } from '../../../server/src/core/control-variables';
import { seeded } from '../../support/property';
import { mainTest, run } from '../../support/run';
import { copySampleJdk, writeTree } from '../../support/tree';

const [strict, passes, flaky] = ['Strict', 'Passes', 'Flaky'].map((name) => `test/jdk/sample/${name}.java`);
const root = copySampleJdk();
const marker = JSON.stringify(path.join(root, 'tried'));
writeTree(
  {
    [strict]: mainTest('Strict', 'if (System.getProperty("strict") != null) throw new Error();'),
    [flaky]: mainTest('Flaky', `if (new java.io.File(${marker}).createNewFile()) throw new Error();`),
    'test/jdk/ProblemList-Xcomp.txt': 'sample/Passes.java 1111111 generic-all\n',
    'test/jdk/ProblemList-zgc.txt': 'sample/Passes.java 2222222 generic-all\n',
  },
  root,
);

const ways = {
  'a blank before the keyword': [{ variables: { JTREG: 'JOBS=1; OPTIONS=-Dstrict=1' } }, {}],
  'JTREG_OPTIONS in the environment': [{}, { environment: { JTREG_OPTIONS: '-Dstrict=1' } }],
  'JTREG in the environment, under a debugger': [
    {},
    { environment: { JTREG: ' OPTIONS=-Dstrict=1' }, jtregKeywords: { TEST_MODE: 'othervm' } },
  ],
};
for (const [way, [request, options]] of Object.entries(ways)) {
  test(`with ${way}, the user's options hold in a selection of two`, async () => {
    const { statuses } = await run(root, { include: [strict, passes], ...request }, options);
    assert.deepEqual(statuses, { [strict]: 'failed', [passes]: 'passed' });
  });
}

test("a launcher's login shell keeps its JTREG, and does not bring back CONF, SPEC or MAKEFLAGS", async () => {
  const home = writeTree({
    '.bash_profile': 'export SPEC=/no/spec.gmk CONF=none MAKEFLAGS=-n JTREG=OPTIONS=-Dstrict=1\n',
  });
  const { statuses } = await run(root, {
    include: [strict, passes],
    settings: { launcher: ['env', `HOME=${home}`] },
  });
  assert.deepEqual(statuses, { [strict]: 'failed', [passes]: 'passed' });
});

test('a quiet retry shows each test as its last .jtr has it', async () => {
  fs.rmSync(JSON.parse(marker), { force: true });
  const { statuses } = await run(root, {
    include: [flaky, passes],
    variables: { JTREG: 'RETRY_COUNT=1;VERBOSE=nopass' },
  });
  assert.deepEqual(statuses, { [flaky]: 'passed', [passes]: 'passed' });
});

test("make's options for the failure handler still reach jtreg, before the further tests", async () => {
  const handled = 'test/jdk/sample/Handled.java';
  const own = writeTree(
    {
      [handled]: mainTest(
        'Handled',
        'if (!System.getProperty("handler").endsWith("/h.jar 7")) throw new Error();',
      ),
      'build/sample/images/test/h.jar': '',
    },
    copySampleJdk(),
  );
  fs.appendFileSync(
    path.join(own, 'make/RunTests.gmk'),
    `JTREG_FAILURE_HANDLER_TIMEOUT ?= 0
JTREG_FAILURE_HANDLER := $(TEST_IMAGE_DIR)/h.jar
JTREG_FAILURE_HANDLER_OPTIONS := \\
    -Dhandler='$(JTREG_FAILURE_HANDLER) $(JTREG_FAILURE_HANDLER_TIMEOUT)'
export JTREG_FAILURE_HANDLER_OPTIONS
`,
  );
  const variables = { JTREG_FAILURE_HANDLER_TIMEOUT: '7' };
  assert.deepEqual((await run(own, { include: [handled], variables })).statuses, { [handled]: 'passed' });
  const { statuses, starts } = await run(own, { include: [handled, passes], variables });
  assert.deepEqual([statuses, starts], [{ [handled]: 'passed', [passes]: 'passed' }, 1]);
});

test('a skip names the problem list that was in force, and no other', async () => {
  const summaryWith = async (JTREG: string) =>
    (await run(root, { include: [passes], variables: { JTREG } })).result(passes).summary;
  assert.match(
    await summaryWith('EXTRA_PROBLEM_LISTS=ProblemList-zgc.txt'),
    /ProblemList-zgc\.txt:1: 2222222/,
  );
  const own = path.join(writeTree({ 'own.txt': 'sample/Passes.java 3333333 generic-all\n' }), 'own.txt');
  assert.doesNotMatch(await summaryWith(`OPTIONS=-exclude:${own}`), /ProblemList/);
});

test('to add options changes no other keyword, and keeps the options that were there', () => {
  const keywords = ['OPTIONS', 'VM_OPTIONS', 'JOBS'];
  const value = fc.constantFrom('', '1', '-Da=b', '-x -y', '-x%20-y', ' -z ');
  const entry = fc
    .tuple(fc.constantFrom('', ' '), fc.constantFrom(...keywords), value)
    .map(([gap, name, text]) => `${gap}${name}=${text}`);
  const list = fc.array(entry, { maxLength: 4 }).map((entries) => entries.join(';'));
  const variables = fc.record(
    { JTREG: list, TEST_OPTS: list, JTREG_OPTIONS: fc.oneof(value, fc.constant('-Dp=a;b')) },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(variables, variables, (given, environment) => {
      const before = new Controls(given, environment);
      const after = before.withOptions('JTREG', ['@file']);
      for (const keyword of keywords)
        assert.deepEqual(after.words('JTREG', keyword), [
          ...before.words('JTREG', keyword),
          ...(keyword === 'OPTIONS' ? ['@file'] : []),
        ]);
    }),
    seeded(500),
  );
});
