import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { copySampleJdk, jdkLens, writeTree } from '../../support/tree';

const root = copySampleJdk('with space');

function run(args: string[], cwd = root) {
  const { stdout, stderr, status } = jdkLens(args, cwd);
  return `${stdout}${stderr}exit ${status}`.split('\n');
}

test('resolve prints the descriptors of several words', () => {
  assert.deepEqual(run(['resolve', 'tier2 hotspot/runtime/ gtest:Ring micro make']), [
    'jtreg:test/jdk:tier2',
    'jtreg:test/langtools:tier2',
    'jtreg:test/hotspot/jtreg/runtime',
    'gtest:Ring/server',
    'micro:all',
    'special:make:all',
    'exit 0',
  ]);
});

test('a selection that make would refuse exits with 1, and says why', () => {
  const unknown = [
    "jdk-lens: Unknown test selection 'teir1', so make runs nothing. Did you mean tier1?",
    'exit 1',
  ];
  assert.deepEqual(run(['resolve', 'tier2 teir1']), unknown);
  assert.deepEqual(run(['list', 'teir1']), unknown);
  assert.match(run(['resolve', 'jdk:tier1 jtreg:jdk:tier1']).join('\n'), /selected twice.*\nexit 1/);
  assert.match(run(['resolve']).join('\n'), /Name a selection.*\nexit 2/);
});

test('list expands groups with their exclusions, ids and gtest filters, and names each test once', () => {
  assert.deepEqual(run(['list', 'jdk:tier1', 'sample/shell sample/Ids.java#large', 'gtest:FullRing']), [
    'test/jdk/sample/Passes.java',
    'test/jdk/sample/TwoActions.java',
    'test/jdk/sample/shell/Version.sh',
    'test/jdk/sample/Ids.java#large',
    'gtest:FullRing.keeps_all_vm',
    'exit 0',
  ]);
  const tier2 = run(['list', 'jdk:tier2']);
  assert.ok(tier2.includes('test/jdk/sample/Fails.java') && !tier2.includes('test/jdk/sample/Passes.java'));
});

test('list finds the checkout from a path, and takes paths from the working directory', () => {
  const expected = ['test/jdk/sample/junit/Arithmetic.java', 'exit 0'];
  assert.deepEqual(run(['list', 'with space/test/jdk/sample/junit'], path.dirname(root)), expected);
  assert.deepEqual(run(['list', '.'], path.join(root, 'test/jdk/sample/junit')), expected);
  assert.deepEqual(run(['list', root], writeTree()), run(['list']));
});

test('list says when a selection has no test', () => {
  assert.deepEqual(run(['list', 'gtest:Nothing']), ["jdk-lens: 'gtest:Nothing' selects no test.", 'exit 0']);
});

test('a lone suite is a checkout too', () => {
  const suite = writeTree({
    'TEST.ROOT': 'groups=g',
    g: 'quick = a',
    'a/A.java': '/* @test */',
    'B.sh': '# @test',
  });
  assert.deepEqual(run(['list'], suite), ['B.sh', 'a/A.java', 'exit 0']);
  assert.deepEqual(run(['list', ':quick'], suite), ['a/A.java', 'exit 0']);
  assert.deepEqual(run(['list', 'B.sh'], suite), ['B.sh', 'exit 0']);
});
