import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, mock, test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { findCheckout } from '../../../server/src/checkout/find';
import { Listing } from '../../../server/src/test-tree/listing';
import { jdkLens, writeTree } from '../../support/tree';
import { aTest } from './support';

// The listing does not remember files that were written a moment ago.
beforeEach(() => void mock.method(Date, 'now', () => performance.timeOrigin + performance.now() + 60_000));
afterEach(() => mock.restoreAll());

/** Lists a suite as a new process would. */
function list(root: string) {
  const listing = new Listing(findCheckout(root)!);
  const ids = listing.idsAt(root);
  listing.save();
  return ids;
}

/** A suite that has been listed once. Later changes get later time stamps, however coarse the clock is. */
function listedSuite(files: Record<string, string>) {
  const root = writeTree({ 'TEST.ROOT': '', ...files });
  list(root);
  const now = () => fs.statSync(writeTree()).ctimeMs;
  for (const start = now(); now() < start + 2;);
  return root;
}

test('a second listing opens no test and reads no unchanged folder', () => {
  const root = listedSuite({ 'a/b/A.java': aTest, 'a/b/Helper.java': '' });
  const spies = [mock.method(fs, 'openSync'), mock.method(fs, 'readdirSync')];
  assert.deepEqual(list(root), ['a/b/A.java']);
  const touched = spies.flatMap((spy) => spy.mock.calls.map((call) => String(call.arguments[0])));
  assert.deepEqual(
    touched.filter((file) => file.startsWith(path.join(root, 'a'))),
    [],
  );
});

test('an edit is seen though it keeps the size and the modification time', () => {
  const root = listedSuite({ 'a/A.java': aTest });
  const file = path.join(root, 'a/A.java');
  const { atime, mtime } = fs.statSync(file);
  fs.writeFileSync(file, aTest.replace('@', ' '));
  fs.utimesSync(file, atime, mtime);
  assert.deepEqual(list(root), []);
});

test('new, removed and swapped files and folders are seen', () => {
  const root = listedSuite({ 'a/x/A.java': aTest, 'b/x/B.java': aTest, 'c/Gone.java': aTest });
  for (const [from, to] of ['at', 'ba', 'tb']) fs.renameSync(path.join(root, from), path.join(root, to));
  fs.rmSync(path.join(root, 'c/Gone.java'));
  writeTree({ 'c/New.sh': '# @test' }, root);
  assert.deepEqual(list(root), ['a/x/B.java', 'b/x/A.java', 'c/New.sh']);
});

test('a change to the properties above a file changes what it is', () => {
  const root = listedSuite({
    'a/TEST.properties': 'modules=java.base',
    'a/b/c/Plain.java': 'class Plain {}',
  });
  writeTree({ 'a/TEST.properties': 'TestNG.dirs=b' }, root);
  assert.deepEqual(list(root), ['a/b/c/Plain.java']);
  writeTree({ 'a/TEST.properties': '' }, root);
  assert.deepEqual(list(root), []);
});

test('a link is followed to wherever it leads now', () => {
  const outside = writeTree();
  const root = listedSuite({});
  fs.symlinkSync(path.join(outside, 'later'), path.join(root, 'link'));
  assert.deepEqual(list(root), []);
  writeTree({ 'later/A.java': aTest }, outside);
  assert.deepEqual(list(root), ['link/A.java']);
});

test('a damaged cache only costs time', () => {
  const root = listedSuite({ 'A.java': aTest });
  const cache = process.env.JDK_LENS_CACHE!;
  for (const name of fs.readdirSync(cache))
    if (name.startsWith('tests-')) fs.truncateSync(path.join(cache, name), 30);
  assert.deepEqual(list(root), ['A.java']);
});

test('a file past the size limit is named each time, and the others are listed', () => {
  const root = writeTree({ 'TEST.ROOT': '', 'A.java': aTest, 'Huge.java': aTest });
  fs.truncateSync(path.join(root, 'Huge.java'), 17 << 20);
  for (let round = 0; round < 2; round++) {
    const problems: string[] = [];
    const listing = new Listing(findCheckout(root)!, (file, reason) =>
      problems.push(`${path.basename(file)}: ${reason}`),
    );
    assert.deepEqual(listing.idsAt(root), ['A.java']);
    assert.deepEqual(problems, ['Huge.java: It is larger than the limit of 16 MiB.']);
    listing.save();
  }
});

test('the command gives the same list from several threads as from its cache', async () => {
  const names = Array.from({ length: 2000 }, (_, at) => `a/${at % 7}/${at}/T.java`).sort();
  const root = writeTree({ 'TEST.ROOT': '', ...Object.fromEntries(names.map((name) => [name, aTest])) });
  // The command has the real clock, and remembers nothing of files this young.
  await delay(2100);
  for (let round = 0; round < 2; round++)
    assert.deepEqual(jdkLens(['list'], root).stdout.trim().split('\n'), names);
});
