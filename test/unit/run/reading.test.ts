import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { loadResults } from '../../../server/src/run/stored/load';
import { jtrOf, section } from '../../support/jtr';
import { statusesOf } from '../../support/run';
import { checkoutWith, writeTree } from '../../support/tree';

const id = 'test/jdk/a/A.java';
const checkout = checkoutWith({ 'make/RunTests.gmk': '', 'test/jdk/TEST.ROOT': '', [id]: '' });
const load = (files: Record<string, string>) => loadResults(checkout, writeTree(files));
const ofAction = (type: string, status: string, output: string, root = '/ci') =>
  load({ 'a/A.jtr': jtrOf(root, status, section(type, { 'System.err': output }, status)) });

test('a result from Windows points into this checkout', async () => {
  const [{ failures }] = await ofAction(
    'compile',
    'Failed. Compilation failed',
    'D:\\a\\jdk\\test\\jdk\\a\\A.java:3: error: odd\n',
    'D:\\a\\jdk',
  );
  assert.deepEqual([failures[0].location?.path, failures[0].location?.line], [checkout.resolve(id), 2]);
});

test('the method that was running at a timeout has timed out', async () => {
  const output = "STARTED    A::a 'a()'\nSUCCESSFUL A::a 'a()'\nSTARTED    A::b 'b()'\n";
  assert.deepEqual(
    statusesOf(await ofAction('junit', 'Error. Agent 2 timed out with a timeout of 480 seconds', output)),
    {
      [`${id}?a`]: 'passed',
      [`${id}?b`]: 'errored: timeout',
      [id]: 'errored: timeout',
    },
  );
});

test('a method whose failure may be in the part that jtreg dropped is not green', async () => {
  const passes = (name: string) => `STARTED    A::${name} '[1] x'\nSUCCESSFUL A::${name} '[1] x'\n`;
  const output = `${passes('a')}${passes('b')}Output overflow:\n${passes('c')}${passes('d')}[ JUnit Tests: found 9\n`;
  assert.deepEqual(Object.keys(statusesOf(await ofAction('junit', 'Failed. JUnit test failure', output))), [
    `${id}?a[1]`,
    `${id}?a`,
    `${id}?d[1]`,
    `${id}?d`,
    id,
  ]);
});

test('of two results of one test, the newer counts', async () => {
  const folder = writeTree({
    'new/a/A.jtr': jtrOf('/ci', 'Failed. now'),
    'old/a/A.jtr': jtrOf('/ci', 'Passed. then'),
  });
  fs.utimesSync(path.join(folder, 'old/a/A.jtr'), 1, 1);
  assert.deepEqual(statusesOf(await loadResults(checkout, folder)), { [id]: 'failed' });
});

test('a folder with no results says so', async () => {
  await assert.rejects(load({ 'b/B.jtr': 'not one' }), /holds no test results of .* Choose a build folder/);
});

test("reads JMH's scores in any locale, and its failures", async () => {
  const head = (name: string, size: number) =>
    `# Benchmark mode: Throughput, ops/time\n# Benchmark: p.B.${name}\n# Parameters: (size = ${size})\n`;
  const [sum, fails] = await load({
    'micro.txt': `${head('sum', 1)}Iteration   1: 9 ops/s\nResult "p.B.sum":\n  12,5 ?(99.9%) 0,25 ops/s [Average]
${head('sum', 2)}Result "p.B.sum":\n  ≈ 10⁻⁴ ops/s
${head('fails', 1)}Iteration   1: <failure>\n\njava.lang.Error: no\n\tat p.B.fails(B.java:3)\n\n# Run complete.\n`,
  });
  assert.equal(sum.summary, 'size=1: 12.5 ± 0.25 ops/s; size=2: 0.0001 ops/s');
  assert.deepEqual(sum.scores![0], {
    label: 'size=1',
    mode: 'thrpt',
    score: 12.5,
    error: 0.25,
    unit: 'ops/s',
  });
  assert.deepEqual(
    [fails.id, fails.status, fails.summary],
    ['micro:p.B.fails', 'failed', 'java.lang.Error: no'],
  );
});

test('a result beyond the size limit keeps its status and its exception', async () => {
  const flood = 'a line of output\n'.repeat(400_000);
  assert.deepEqual(statusesOf(await ofAction('main', 'Passed. Execution successful', flood)), {
    [id]: 'passed',
  });
  const [{ failures, output }] = await ofAction(
    'main',
    'Failed. java.lang.Error: last',
    `${flood}java.lang.Error: last\n\tat A.main(A.java:1)\n`,
  );
  assert.deepEqual([failures[0].message, failures[0].location?.line], ['java.lang.Error: last', 0]);
  assert.ok(output!.length < 300_000);
});

test("a frame of a result from Windows is found in Windows's sources, and in generated ones", async () => {
  const sources = [
    'src/java.base/windows/classes/sun/nio/Disk.java',
    'build/any/support/gensrc/java.base/java/nio/Made.java',
    'src/java.base/unix/classes/sun/nio/Disk.java',
  ];
  const jdk = checkoutWith({
    'make/RunTests.gmk': '',
    'test/jdk/TEST.ROOT': '',
    [id]: '',
    ...Object.fromEntries(sources.map((name) => [name, ''])),
  });
  const trace =
    'java.lang.Error: no\n\tat java.base/sun.nio.Disk.read(Disk.java:1)\n\tat java.base/java.nio.Made.get(Made.java:2)\n\tat A.main(A.java:3)\n';
  const status = "Failed. Execution failed: `main' threw exception: java.lang.Error: no";
  const folder = writeTree({
    'a/A.jtr': jtrOf('D:\\a\\jdk', status, section('main', { 'System.err': trace }, status)),
  });
  const [{ failures }] = await loadResults(jdk, folder);
  assert.deepEqual(
    failures[0].stack.map(({ location }) => jdk.relative(location.path)),
    [sources[0], sources[1], id],
  );
});
