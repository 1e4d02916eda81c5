import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { jdkLens, writeTree } from '../../support/tree';

const typo =
  '/* @test\n * @required os.family == "linux"\n */\npublic class Typo { public static void main(String[] args) {} }\n';
const clean = '/* @test */\npublic class Clean { public static void main(String[] args) {} }\n';
const suite = writeTree({ 'TEST.ROOT': '', 'a/Typo.java': typo, 'b/Clean.java': clean });
const check = (args, cwd = suite) => jdkLens(['check', ...args], cwd);
const found = (args, cwd = suite) => JSON.parse(check(['--format', 'json', ...args], cwd).stdout);

test('gives JSON that counts from 1, with files relative to the working directory', () => {
  const [{ message, fixes, ...finding }, ...others] = found(['../a'], path.join(suite, 'b'));
  assert.deepEqual(finding, {
    file: '../a/Typo.java',
    line: 2,
    column: 4,
    endLine: 2,
    endColumn: 13,
    severity: 'error',
    rule: 'jtreg/unknown-tag',
  });
  assert.match(message, /@requires/);
  const edit = { file: '../a/Typo.java', line: 2, column: 4, endLine: 2, endColumn: 13, text: '@requires' };
  assert.deepEqual(fixes[0].edits, [edit]);
  assert.deepEqual(others, []);
});

test('exits with 1 for an error and 0 without one', () => {
  assert.equal(check([]).status, 1);
  assert.match(check([]).stdout, /^a\/Typo.java:2:4: error: .* \[jtreg\/unknown-tag\]\n1 error\n$/);
  assert.equal(check(['b']).status, 0);
  assert.equal(check(['b']).stdout, 'No findings.\n');
});

test('turns a rule down or off, by name or by area', () => {
  assert.equal(check(['--rule', 'jtreg/unknown-tag=warning']).status, 0);
  assert.equal(found(['--rule', 'jtreg/unknown-tag=info'])[0].severity, 'info');
  assert.deepEqual(found(['--rule', 'jtreg/unknown-tag=info', '--severity', 'warning']), []);
  assert.deepEqual(found(['--rule', 'jtreg/*=off']), []);
  assert.equal(found(['--rule', 'jtreg/*=off', '--rule', 'jtreg/unknown-tag=hint']).length, 1);
});

test('a wrong call exits with 2 and names the cause', () => {
  const calls = [
    [['--format', 'xml'], /--format takes text, json, github, sarif, not 'xml'/],
    [['--rule', 'jtreg/unknwon-tag=off'], /Did you mean jtreg\/unknown-tag\?/],
    [['--rule', 'jtreg/unknown-tag=loud'], /must be error, warning, info, hint or off/],
    [['--colour'], /--colour/],
    [['Gone.java'], /Gone.java does not exist/],
    [['--api-history', 'gone'], /gone does not exist/],
    [[writeTree({ 'A.java': '' })], /is not in a JDK checkout or a jtreg suite/],
  ];
  for (const [args, message] of calls) {
    const { status, stderr, stdout } = check(args);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, message);
  }
});

test('a file name cannot break out of a workflow annotation', () => {
  const root = writeTree({ 'TEST.ROOT': '', 'a,b\n::stop-commands::100%/Typo.java': typo });
  assert.match(
    check(['--format', 'github'], root).stdout,
    /^::error file=a%2Cb%0A%3A%3Astop-commands%3A%3A100%25\/Typo.java,line=2,endLine=2,col=4,endColumn=13,title=jtreg\/unknown-tag::[^\n]+\n$/,
  );
});

test('a huge file is refused by name, and the others are still checked', () => {
  const root = writeTree({ 'TEST.ROOT': '', 'Huge.java': clean, 'Typo.java': typo });
  fs.truncateSync(path.join(root, 'Huge.java'), 17 * 1024 * 1024);
  const findings = found([], root);
  assert.deepEqual(
    findings.map(({ file, rule }) => `${file} ${rule}`),
    ['Huge.java suite/unchecked-file', 'Typo.java jtreg/unknown-tag'],
  );
  assert.match(findings[0].message, /16 MiB/);
});

test('works behind a link, under spaces and accents, and with a loop inside', () => {
  const top = writeTree({ 'café crème/TEST.ROOT': '', 'café crème/a/Typo.java': typo });
  fs.symlinkSync('..', path.join(top, 'café crème/a/loop'));
  fs.symlinkSync('café crème', path.join(top, 'link'));
  assert.deepEqual(
    found(['link'], top).map(({ file }) => file),
    ['link/a/Typo.java'],
  );
});

test('several threads report each file once, in order', () => {
  const names = Array.from({ length: 5200 }, (_, at) => `d${String(at).padStart(4, '0')}/Typo.java`);
  const root = writeTree({ 'TEST.ROOT': '', ...Object.fromEntries(names.map((name) => [name, typo])) });
  assert.deepEqual(
    found([], root).map(({ file }) => file),
    names,
  );
});
