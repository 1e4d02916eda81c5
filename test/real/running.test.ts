import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { jdk25, needs, realCheckout } from '../support/real';
import { mainTest, run } from '../support/run';
import { copySampleJdk, jtregHome, writeTree } from '../support/tree';

/** Its files are hard links where they can be, so a test may replace them but not edit them. */
function copyOfCheckout() {
  const root = writeTree();
  const parts = ['Makefile', 'make', 'src', 'test'].map((name) => path.join(realCheckout!, name));
  if (spawnSync('cp', ['-al', ...parts, root]).status === 0) return root;
  const slowRoot = writeTree();
  execFileSync('cp', ['-R', ...parts, slowRoot]);
  return slowRoot;
}

test(
  "a mixed selection through a real checkout's make",
  needs({ JDK_CHECKOUT: realCheckout, JDK25_HOME: jdk25 }),
  async () => {
    const root = copyOfCheckout();
    const [passes, broken] = ['AddAll', 'EnsureCapacity'].map(
      (name) => `test/jdk/java/util/ArrayList/${name}.java`,
    );
    const junit = 'test/jdk/java/util/Locale/AvailableLocalesTest.java';
    const windowsOnly = 'test/jdk/java/io/File/WinDirRelative.java';
    const [timesOut, dollar] = ['TimesOut', 'Dollar$Sign'].map((name) => `test/jdk/java/util/${name}.java`);
    const source = fs.readFileSync(path.join(root, broken), 'utf8');
    const method = /void (\w+)\(\)/.exec(fs.readFileSync(path.join(root, junit), 'utf8'))![1];
    fs.rmSync(path.join(root, broken));
    writeTree(
      {
        [broken]: source.replace(/void main\(.*\{/, '$& new java.util.ArrayList<>().get(0);'),
        [timesOut]: mainTest('TimesOut', 'Thread.sleep(Long.MAX_VALUE);', '@run main/timeout=2 TimesOut'),
        [dollar]: mainTest('Dollar$Sign'),
      },
      root,
    );

    const { statuses, starts, result, output } = await run(root, {
      include: [`${junit}?${method}`, passes, broken, timesOut, windowsOnly, dollar],
      settings: { jdkHome: jdk25, jtregHome },
    });
    const expected = {
      [`${junit}?${method}`]: 'passed',
      [passes]: 'passed',
      [broken]: 'failed',
      [timesOut]: 'errored: timeout',
      [windowsOnly]: 'skipped: filtered',
      [dollar]: 'passed',
    };
    assert.deepEqual(statuses, expected, output);
    assert.equal(starts, 1);
    assert.match(result(`${junit}?${method}`).output!, /JUnit Tests: found 1,/);
    assert.match(result(windowsOnly).summary, /@requires .*os.family == "windows"/);
    const [{ location, stack }] = result(broken).failures;
    assert.deepEqual(location, {
      path: path.join(root, broken),
      line: source.split('\n').findIndex((line) => line.includes('void main(')),
    });
    assert.ok(
      stack!.some((frame) =>
        frame.location?.path.endsWith('src/java.base/share/classes/java/util/ArrayList.java'),
      ),
    );
    assert.deepEqual(result(timesOut).failures[0].location, { path: path.join(root, timesOut), line: 5 });
  },
);

test('microbenchmarks through real JMH', needs({ JMH_CLASSPATH: process.env.JMH_CLASSPATH }), async () => {
  const bench = 'micro:org.openjdk.bench.sample';
  const throwing = `package org.openjdk.bench.sample;
    public class Throwing { @org.openjdk.jmh.annotations.Benchmark public void always() { throw new Error("no"); } }`;
  const root = writeTree({ 'test/micro/org/openjdk/bench/sample/Throwing.java': throwing }, copySampleJdk());
  const { statuses, result } = await run(root, {
    include: [`${bench}.Sums.sum`, `${bench}.Throwing`, `${bench}.Absent`],
    variables: { MICRO: 'FORK=1;ITER=1;WARMUP_ITER=0;TIME=50ms' },
  });
  assert.deepEqual(statuses, {
    [`${bench}.Sums.sum`]: 'passed',
    [`${bench}.Throwing.always`]: 'failed',
    [`${bench}.Absent`]: 'skipped: filtered',
  });
  assert.match(result(`${bench}.Sums.sum`).summary, /^size=10: [\d.]+ ns\/op; size=1000: [\d.]+ ns\/op$/);
  assert.equal(result(`${bench}.Throwing.always`).summary, 'java.lang.Error: no');
});
