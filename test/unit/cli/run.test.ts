// It needs make, jtreg and a JDK.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { copySampleJdk, jdkLens, writeTree } from '../../support/tree';

const root = copySampleJdk();
const sample = 'test/jdk/sample';
const lens = (...args: string[]) => jdkLens(args, root);

test('run prints each test and method as JSON, and results reads the same from the build folder', () => {
  const done = lens(
    'run',
    `${sample}/junit`,
    'gtest:Ring.grows',
    'JTREG=JOBS=1',
    '--conf',
    'sam',
    '--format',
    'json',
  );
  const rows = JSON.parse(done.stdout);
  const junit = `${sample}/junit/Arithmetic.java`;
  assert.deepEqual(
    rows.map(({ test, status, failures }) =>
      [test, status, ...failures.map(({ file, line }) => `${file}:${line}`)].join(' '),
    ),
    [
      'gtest:Ring.grows failed test/hotspot/gtest/utilities/test_ring.cpp:27',
      `${junit} failed ${junit}:22`,
      `${junit}?adds passed`,
      `${junit}?divides failed ${junit}:22`,
      `${junit}?doubles passed`,
      `${junit}?rounds skipped`,
    ],
  );
  assert.deepEqual(Object.keys(rows[0]), ['test', 'status', 'summary', 'failures']);
  assert.equal(done.status, 1);
  assert.match(done.stderr, /^\[2\/2\] failed /m);
  const read = lens('results', 'build/sample', '--format', 'json');
  assert.deepEqual([JSON.parse(read.stdout), read.status], [rows, 1]);
});

test('the exit code is 0 only if a test passed and none failed', () => {
  const passed = jdkLens(
    ['run', 'Passes.java', './filtered/Requires.java', '--target', 'test-only'],
    path.join(root, sample),
  );
  assert.equal(passed.status, 0);
  assert.match(
    passed.stdout,
    /^skipped .*Requires\.java: Not met here.*\n1 passed, 0 failed, 0 errored, 1 skipped\n$/m,
  );
  assert.equal(lens('run', `${sample}/filtered/Requires.java`).status, 1);
  const broken = writeTree({ 'src/hotspot/share/utilities/ring.cpp': 'int broken = ;' }, copySampleJdk());
  const failed = jdkLens(['run', `${sample}/Passes.java`], broken);
  assert.deepEqual(
    [failed.status, /^errored .*\n.*ring\.cpp:1: The build failed/.test(failed.stdout)],
    [1, true],
  );
});

test('bad input gets one message and exit code 2, and starts no make', () => {
  const empty = path.join(root, 'empty');
  fs.mkdirSync(empty);
  const cases: [string[], RegExp][] = [
    [['run'], /Name the tests/],
    [['run', 'teir1'], /Did you mean tier1/],
    [['run', 'tier1', '--target', 'tests'], /--target takes/],
    [['run', 'tier1', '--conf', 'none'], /Choose one of: sample/],
    [['run', 'tier1', 'JTREG=JOB=1'], /Did you mean JOBS/],
    [['results', 'nowhere'], /is no folder/],
    [['results', empty], /holds no test results/],
  ];
  for (const [args, message] of cases) {
    const { status, stderr, stdout } = lens(...args);
    assert.deepEqual([status, stdout, stderr.trim().split('\n').length], [2, '', 1], stderr);
    assert.match(stderr, message);
  }
});
