// What a disk, a pipe or a second window can do to the whole product.
import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { checkPaths } from '../../server/src/check/check-pool';
import { findCheckout } from '../../server/src/checkout/find';
import { defaultSettings } from '../../server/src/core/settings';
import { gtestsOf } from '../../server/src/gtest/discovery';
import { completeValue } from '../../server/src/make/syntax/values';
import { planRun } from '../../server/src/run/plan/planner';
import { Catalog } from '../../server/src/test-tree/catalog';
import { Listing } from '../../server/src/test-tree/listing';
import { setCache, withMode } from '../support/permissions';
import { run } from '../support/run';
import { copySampleJdk, jdkLens, projectRoot, sampleJdk, writeTree } from '../support/tree';

const command = path.join(projectRoot, 'dist/jdk-lens.js');
const aTest = '# @test\n';

/** Runs a script in which "$@" is the built command. */
function shell(script: string, cwd: string, env = {}) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, ...env } } as const;
  const { stdout, stderr, status } = spawnSync(
    'sh',
    ['-c', script, 'sh', process.execPath, command],
    options,
  );
  return { stdout, stderr, status };
}

test('an unreadable folder is named by the list, the check and a run, and its neighbours are not lost', async () => {
  const [open, shut] = ['test/jdk/two/open/A.sh', 'test/jdk/two/shut/B.sh'];
  const root = writeTree({ [open]: `${aTest}# @rum\n`, [shut]: aTest }, copySampleJdk());
  const [top, folder] = [path.join(root, 'test/jdk/two'), path.join(root, path.dirname(shut))];
  const unreadable: string[] = [];
  const listing = new Listing(findCheckout(root)!, (file) => unreadable.push(file));
  await withMode(folder, 0, async () => {
    assert.deepEqual([listing.idsAt(top), unreadable], [[open], [folder]]);

    const { findings } = await checkPaths([top], {
      ...defaultSettings,
      rules: { 'shell/prefer-java': 'off' },
    });
    assert.deepEqual(findings.map(({ path: file, rule }) => `${path.relative(top, file)} ${rule}`).sort(), [
      'open/A.sh jtreg/unknown-tag',
      'shut suite/unchecked-file',
    ]);

    const { tests, warnings } = planRun(findCheckout(root)!, { include: ['test/jdk/two'] });
    assert.deepEqual(tests, [open]);
    assert.match(warnings.join(), /The tests of \S+shut are missing, because it cannot be read: EACCES/);
  });
  assert.deepEqual(listing.idsAt(top), [open, shut]);
});

test('links that loop change nothing about the gtests and the benchmarks', () => {
  const root = copySampleJdk();
  const seen = () => {
    const checkout = findCheckout(root)!;
    return [
      gtestsOf(checkout),
      new Catalog(checkout).children('micro:all'),
      completeValue(checkout, 'TEST', 'micro:', 6).map(({ label }) => label),
    ];
  };
  const before = seen();
  assert.deepEqual(before[2], ['all', 'sample', 'sample.Sums']);
  for (const folder of ['test/hotspot/gtest', 'test/micro/org/openjdk/bench']) {
    fs.symlinkSync('.', path.join(root, folder, 'here'));
    fs.symlinkSync('..', path.join(root, folder, 'above'));
  }
  assert.deepEqual(seen(), before);
});

test('a window takes no stale test from the cache that another has written', (t) => {
  // The listing does not remember files that were written a moment ago.
  t.mock.method(Date, 'now', () => performance.timeOrigin + performance.now() + 60_000);
  const root = writeTree({ 'TEST.ROOT': '', 'a/Old.sh': aTest });
  const window = () => new Listing(findCheckout(root)!);
  const [slow, quick] = [window(), window()];
  assert.deepEqual(slow.idsAt(root), ['a/Old.sh']);
  fs.renameSync(writeTree({ 'New.sh': aTest }), path.join(root, 'b'));
  fs.rmSync(path.join(root, 'a'), { recursive: true });
  fs.utimesSync(root, 1, 1);
  assert.deepEqual(quick.idsAt(root), ['b/New.sh']);
  quick.save();
  slow.save();
  assert.deepEqual(window().idsAt(root), ['b/New.sh']);
});

test('commands that fill one cache at once all give the whole list, and leave no draft', async () => {
  const cache = writeTree();
  const options = { cwd: sampleJdk, env: { ...process.env, JDK_LENS_CACHE: cache } };
  const list = async () => (await promisify(execFile)(process.execPath, [command, 'list'], options)).stdout;
  const lists = [...(await Promise.all([list(), list(), list()])), await list()];
  assert.deepEqual(new Set(lists), new Set([jdkLens(['list'], sampleJdk).stdout]));
  assert.deepEqual(
    fs.readdirSync(cache).map((name) => name.replace(/-[\da-f]+$/, '')),
    ['gtests', 'tests'],
  );
});

test('a cache folder that takes no more bytes costs nothing, and keeps no draft', () => {
  const cache = writeTree();
  const { stdout } = jdkLens(['list'], sampleJdk);
  assert.match(stdout, /Passes\.java/);
  const full = shell('ulimit -f 0; "$@" list', sampleJdk, { JDK_LENS_CACHE: cache });
  assert.deepEqual([full, fs.readdirSync(cache)], [{ stdout, stderr: '', status: 0 }, []]);
});

test('a read-only cache folder costs nothing', async (t) => {
  const root = copySampleJdk();
  const cache = path.join(root, 'cache');
  fs.mkdirSync(cache);
  setCache(t, cache);
  t.mock.method(Date, 'now', () => performance.timeOrigin + performance.now() + 60_000);
  await withMode(cache, 0o555, () => {
    const listing = new Listing(findCheckout(root)!);
    assert.ok(listing.idsAt(root).includes('test/jdk/sample/Passes.java'));
    listing.save();
  });
  assert.deepEqual(fs.readdirSync(cache), []);
});

test('a run under a path with accents needs no cache folder for its argument files', async (t) => {
  const ids = ['test/jdk/one/A.sh', 'test/jdk/two/B.sh'];
  const root = writeTree(Object.fromEntries(ids.map((id) => [id, aTest])), copySampleJdk('café'));
  setCache(t, path.join(writeTree({ file: '' }), 'file/cache'));
  const { statuses, output } = await run(root, { include: ids });
  assert.deepEqual(statuses, Object.fromEntries(ids.map((id) => [id, 'passed'])), output);
});

test('a reader that stops early, such as head, is no error', () => {
  const names = Array.from({ length: 1500 }, (_, at) => `${'long'.repeat(50)}${at}.sh`);
  const root = writeTree({ 'TEST.ROOT': '', ...Object.fromEntries(names.map((name) => [name, aTest])) });
  const { stdout, stderr } = shell('{ "$@" list; echo "exit $?" >&2; } | head -n 1', root);
  assert.deepEqual([stdout, stderr], [`${names[0]}\n`, 'exit 0\n']);
});

test('what a finding quotes from a file stays text in a workflow annotation', () => {
  const root = writeTree({ 'TEST.ROOT': '', 'A.sh': `${aTest}# @library x%0A::error::y\n` });
  assert.match(
    jdkLens(['check', '--format', 'github', '--severity', 'error'], root).stdout,
    /^::error file=A\.sh,[^:\n]+::[^\n]*x%250A::error::y[^\n]*\n$/,
  );
});
