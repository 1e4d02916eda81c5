import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { derived } from '../../../server/src/checkout/checkout';
import { readDocument } from '../../../server/src/checkout/files';
import { Checkouts, findCheckout } from '../../../server/src/checkout/find';
import { walk } from '../../../server/src/checkout/walk';
import { cacheKey, readCache, writeCache } from '../../../server/src/core/cache';
import { maxFileBytes } from '../../../server/src/core/read-file';
import { cacheFolder } from '../../../server/src/core/settings';
import { checkoutWith, writeTree } from '../../support/tree';

test('finds the JDK around a suite, a lone suite, and a src.zip', () => {
  const top = writeTree({
    'jdk/make/RunTests.gmk': '',
    'jdk/test/jdk/TEST.ROOT': '',
    'lone/TEST.ROOT': '',
    'zip/java.sql/module-info.java': '',
    'app/src/module-info.java': '',
  });
  const found = (file) => {
    const checkout = findCheckout(path.join(top, file));
    return checkout && `${checkout.kind} ${path.relative(top, checkout.root)}`;
  };
  assert.equal(found('jdk/test/jdk/a/B.java'), 'jdk jdk');
  assert.equal(found('lone/a'), 'suite lone');
  assert.equal(found('zip/java.sql/java/sql'), 'sources zip');
  assert.equal(found('app/src'), undefined);
  assert.deepEqual(
    new Checkouts().around(top).map(({ root }) => path.basename(root)),
    ['jdk', 'lone'],
  );
});

test('a suite inside a suite is a checkout of its own', () => {
  const top = writeTree({ 'TEST.ROOT': '', 'a/A.java': '', 'inner/TEST.ROOT': '', 'inner/b/B.java': '' });
  const checkouts = new Checkouts();
  assert.equal(checkouts.of(path.join(top, 'a')), checkouts.of(top));
  assert.equal(checkouts.of(path.join(top, 'inner/b')).root, path.join(top, 'inner'));
});

test('takes the test roots from the makefile, in its order', () => {
  const checkout = checkoutWith({
    'make/RunTests.gmk': '',
    'make/common/FindTests.gmk':
      'JTREG_TESTROOTS += $(addprefix $(TOPDIR)/test/, zeta \\\n  alpha gone) $(TOPDIR)/more\n',
    ...Object.fromEntries(
      ['test/zeta', 'test/alpha', 'test/other', 'more'].map((root) => [`${root}/TEST.ROOT`, '']),
    ),
  });
  assert.deepEqual(
    checkout.testRoots.map((root) => checkout.relative(root)),
    ['test/zeta', 'test/alpha', 'more'],
  );
});

test('a derived value is computed again only after a change to what it read', () => {
  const checkout = checkoutWith({ 'TEST.ROOT': '', 'a/one': '1', 'a/two': '2' });
  const { files } = checkout;
  const reads = [];
  const textOf = derived((_, name) => (reads.push(name), files.read(checkout.resolve('a', name))?.text));
  const all = derived(() =>
    [...files.list(checkout.resolve('a')).keys()].map((name) => textOf(checkout, name)).join(),
  );
  const change = (name, kind, content = {}) => {
    writeTree(content, checkout.root);
    files.changed([{ path: checkout.resolve(name), kind }]);
  };

  assert.equal(all(checkout), '1,2');
  change('a/two', 'changed', { 'a/two': 'II' });
  assert.equal(all(checkout), '1,II');
  change('a/zero', 'created', { 'a/zero': '0' });
  assert.equal(all(checkout), '1,II,0');
  assert.deepEqual(reads, ['one', 'two', 'two', 'zero']);

  fs.renameSync(checkout.resolve('a'), checkout.resolve('b'));
  change('a', 'deleted');
  assert.equal(textOf(checkout, 'one'), undefined);
});

test('a file reported as new makes its new folders known too', () => {
  const checkout = checkoutWith({ 'TEST.ROOT': '' });
  assert.equal(checkout.files.isFolder(checkout.resolve('a')), false);
  writeTree({ 'a/b/C.java': '' }, checkout.root);
  checkout.files.changed([{ path: checkout.resolve('a/b/C.java'), kind: 'created' }]);
  assert.equal(checkout.files.isFolder(checkout.resolve('a')), true);
});

test('a walk follows links, but not round a loop', () => {
  const top = writeTree({ 'tree/a/A.java': '', 'tree/.git/config': '', 'outside/B.java': '' });
  fs.symlinkSync('..', path.join(top, 'tree/a/up'));
  fs.symlinkSync('../outside', path.join(top, 'tree/link'));
  fs.symlinkSync('self', path.join(top, 'tree/self'));
  const found = [...walk(path.join(top, 'tree'))].map((file) => path.relative(top, file));
  assert.deepEqual(found, ['tree/a/A.java', 'tree/link/B.java']);
});

test('refuses a named pipe and a huge file by name, without waiting', () => {
  const top = writeTree({ 'Huge.java': '' });
  fs.truncateSync(path.join(top, 'Huge.java'), maxFileBytes + 1);
  execFileSync('mkfifo', [path.join(top, 'Pipe.java')]);
  assert.throws(() => readDocument(path.join(top, 'Huge.java')), /limit of 16 MiB/);
  assert.throws(() => readDocument(path.join(top, 'Pipe.java')), /not a regular file/);
});

test('a damaged cache entry is absent, and a cache folder that cannot be written costs nothing', (t) => {
  const key = cacheKey('demo', 'a', 'b');
  assert.notEqual(key, cacheKey('demo', 'ab'));
  writeCache(key, Buffer.from('content'));
  assert.equal(String(readCache(key)), 'content');
  fs.truncateSync(path.join(cacheFolder(), key), 24);
  assert.equal(readCache(key), undefined);

  const usual = cacheFolder();
  t.after(() => (process.env.JDK_LENS_CACHE = usual));
  process.env.JDK_LENS_CACHE = path.join(writeTree({ file: '' }), 'file/cache');
  writeCache(key, Buffer.from('content'));
  assert.equal(readCache(key), undefined);
});
