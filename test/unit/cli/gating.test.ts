// A tree with old errors passes, and one new error fails it.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { teamKeys } from '../../../server/src/check/team';
import { jdkLens, projectRoot, writeTree } from '../../support/tree';

const source = (name: string, tags = '') =>
  `/*\n * @test\n${tags}\n */\npublic class ${name} { public static void main(String[] args) {} }\n`;
const typo = ' * @required os.family == "linux"';

function suite() {
  const root = writeTree({
    'TEST.ROOT': 'groups=TEST.groups\n',
    'TEST.groups': 'one = a/Clean.java\n',
    'a/Old.java': source('Old', typo),
    'a/Clean.java': source('Clean'),
    'b/Uses.java': source('Uses', ' * @library /lib\n * @build Helper\n * @run main Uses'),
    'lib/Helper.java': 'public class Helper {}\n',
    'lib/Other.java': 'public class Other {}\n',
  });
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.org', ...args], {
      cwd: root,
      stdio: 'pipe',
    });
  const check = (...args: string[]) => jdkLens(['check', ...args], root);
  return {
    root,
    git,
    check,
    write: (files: Record<string, string | Buffer>) => void writeTree(files, root),
    commit: () =>
      [
        ['init', '-q'],
        ['add', '.'],
        ['commit', '-qm', 'start'],
      ].forEach((args) => git(...args)),
    found: (...args: string[]) =>
      JSON.parse(check('--format', 'json', ...args).stdout).map(
        ({ file, line, rule }) => `${file}:${line} ${rule}`,
      ),
    refuses(args: string[], message: RegExp) {
      const { status, stdout, stderr } = check(...args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    },
  };
}

test('a baseline survives moved lines, and lets the twin of an old finding through', () => {
  const { check, found, write } = suite();
  assert.equal(check('--write-baseline', 'known.json').status, 0);
  write({ 'a/Old.java': `\n\n${source('Old', typo)}` });
  assert.equal(check('--baseline', 'known.json').status, 0);
  write({ 'a/Old.java': source('Old', ` * @required os.arch == "amd64"\n${typo}`) });
  assert.deepEqual(found('--baseline', 'known.json'), ['a/Old.java:3 jtreg/unknown-tag']);
});

test('writing the baseline of one folder keeps that of the others', () => {
  const { check, found } = suite();
  check('--write-baseline', 'known.json');
  check('b', '--write-baseline', 'known.json');
  assert.deepEqual(found('--baseline', 'known.json'), []);
});

test('jdk-lens.json sets levels, ignored paths and the baseline, and flags win', () => {
  const { check, found, write } = suite();
  const agree = (team: object) => write({ 'jdk-lens.json': JSON.stringify(team) });
  agree({ rules: { 'jtreg/unknown-tag': 'warning' } });
  assert.deepEqual([check().status, check('--rule', 'jtreg/*=error').status], [0, 1]);
  agree({ ignore: ['a/'] });
  assert.deepEqual(found(), []);
  agree({ baseline: 'known.json' });
  check('--write-baseline', 'known.json');
  assert.deepEqual(found(), []);
  const schema = JSON.parse(fs.readFileSync(path.join(projectRoot, 'media/jdk-lens.schema.json'), 'utf8'));
  assert.deepEqual(Object.keys(schema.properties), teamKeys);
});

test('a missing, damaged or newer file is never taken for no findings', () => {
  const { root, refuses, write } = suite();
  refuses(['--baseline', 'known.json'], /cannot be read.*--write-baseline/);
  refuses(['--write-baseline', 'ci/known.json'], /The folder ci does not exist/);
  write({ 'known.json': '{"version": 1, "findings": [' });
  refuses(['--baseline', 'known.json'], /is damaged/);
  write({ 'known.json': '{"version": 2}' });
  refuses(['--write-baseline', 'known.json'], /Update JDK Lens/);
  assert.equal(fs.readFileSync(path.join(root, 'known.json'), 'utf8'), '{"version": 2}');
  write({ 'jdk-lens.json': '{"rule": {}}' });
  refuses([], /no key 'rule'.*rules/);
});

test('--changed reports what a change brings and what it breaks, and nothing old', () => {
  const { commit, found, git, write } = suite();
  commit();
  assert.deepEqual(found('--changed', 'HEAD'), []);
  write({ 'a/Old.java': `\n${source('Old', typo)}`, 'c/New.java': source('New', typo) });
  git('mv', 'a/Old.java', 'b/Old.java');
  git('mv', 'lib/Helper.java', 'lib/Aide.java');
  git('rm', '-q', 'a/Clean.java');
  assert.deepEqual(found('--changed', 'HEAD').sort(), [
    'TEST.groups:1 suite/missing-file',
    'b/Uses.java:4 jtreg/missing-class',
    'c/New.java:3 jtreg/unknown-tag',
  ]);
  assert.deepEqual(found('c', '--changed', 'HEAD'), ['c/New.java:3 jtreg/unknown-tag']);
});

test('--changed names the remedy without a repository, a revision or its history', () => {
  const { root, commit, git, refuses } = suite();
  refuses(['--changed', 'HEAD'], /git cannot tell.*baseline/s);
  commit();
  refuses(['--changed=--all'], /no revision '--all'\. Fetch it/);
  git('commit', '-q', '--allow-empty', '-m', 'more');
  const clone = writeTree();
  git('clone', '-q', '--depth=1', `file://${root}`, clone);
  refuses([clone, '--changed', 'HEAD~1'], /--unshallow/);
});

test('--fix keeps the encoding and the line ends, and does what --diff shows', () => {
  const { root, check, commit, git, write } = suite();
  const bytes = (tags: string) =>
    Buffer.from(source('Old', ` * @summary caf\u00e9\n${tags}`).replaceAll('\n', '\r\n'), 'latin1');
  const broken = bytes(`${typo}\n * @run main -Xint Old`);
  const mended = bytes(' * @requires os.family == "linux"\n * @run main/othervm -Xint Old');
  const saved = () => fs.readFileSync(path.join(root, 'a/Old.java'));
  write({ 'a/Old.java': broken });
  commit();
  const patch = execFileSync(
    'sh',
    ['-c', '"$0" "$1" check --diff; true', process.execPath, path.join(projectRoot, 'dist/jdk-lens.js')],
    { cwd: root },
  );
  assert.deepEqual(saved(), broken);
  assert.match(check('--fix').stderr, /Fixed 1 file\./);
  assert.deepEqual(saved(), mended);
  assert.equal(check('--fix').stderr, '');
  write({ 'a/Old.java': broken, patch });
  git('apply', 'patch');
  assert.deepEqual(saved(), mended);
});

test('SARIF places a finding, and ties it to its rule', () => {
  const [{ tool, results }] = JSON.parse(suite().check('--format', 'sarif').stdout).runs;
  const [{ ruleIndex, level, locations }] = results;
  assert.deepEqual([tool.driver.rules[ruleIndex].id, level], ['jtreg/unknown-tag', 'error']);
  assert.deepEqual(locations[0].physicalLocation, {
    artifactLocation: { uri: 'a/Old.java' },
    region: { startLine: 3, startColumn: 4, endLine: 3, endColumn: 13 },
  });
});

test('the step of the GitHub Action and the documented hook fail on a new error alone', () => {
  const { root, commit, write } = suite();
  commit();
  const read = (file: string) => fs.readFileSync(path.join(projectRoot, file), 'utf8');
  const step = parse(read('action.yml')).runs.steps.at(-1).run;
  const [, hook] = /```sh\n(#!\/bin\/sh\n[^`]*)```/.exec(read('docs/adopting.md'))!;
  const bin = writeTree();
  fs.symlinkSync(path.join(projectRoot, 'dist/jdk-lens.js'), path.join(bin, 'jdk-lens'));
  const env = {
    ...process.env,
    PATH: `${bin}:${process.env.PATH}`,
    GITHUB_ACTION_PATH: projectRoot,
    BASE: 'HEAD',
    FOLDER: '.',
  };
  const statuses = () =>
    [step, hook].map((script) => spawnSync('sh', ['-c', script], { cwd: root, env }).status);
  assert.deepEqual(statuses(), [0, 0]);
  write({ 'a/Clean.java': source('Clean', typo) });
  assert.deepEqual(statuses(), [1, 1]);
});

test('list names a gtest source that is past the size limit', () => {
  const root = writeTree({
    'make/RunTests.gmk': '',
    'test/hotspot/gtest/test_huge.cpp': ' '.repeat(17 << 20),
    'test/hotspot/gtest/test_a.cpp': 'TEST(A, b) {}',
  });
  for (const words of [[], ['gtest:all']]) {
    const { stdout, stderr } = jdkLens(['list', ...words], root);
    assert.equal(stdout, 'gtest:A.b\n');
    assert.match(stderr, /test_huge.cpp are missing.*limit of 16 MiB/);
  }
});
