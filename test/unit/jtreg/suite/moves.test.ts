import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../../../server/src/core/edit';
import { editsForMoves } from '../../../../server/src/jtreg/suite/moves/moves';
import { checkoutWith } from '../../../support/tree';

const files = {
  'make/RunTests.gmk': '',
  'test/lib/jdk/test/lib/Utils.java': '',
  'test/jdk/TEST.ROOT': 'groups=TEST.groups\nothervm.dirs=io/zip\nexternal.lib.roots=../../',
  'test/jdk/TEST.groups': 'a = io/ -io/Read.java iota',
  'test/jdk/ProblemList.txt': 'io/Read.java#b 1 linux-all',
  'test/jdk/io/Read.java':
    '/* @test id=a\n * @build Helper\n * @run main/othervm -XX:CompileCommand=exclude,Read::m Read */\n/* @test id=b */',
  'test/jdk/io/Helper.java': '',
  'test/jdk/io/Golden.java': '/* @test\n * @compile/fail/ref=Golden.out Golden.java */',
  'test/jdk/io/Golden.out': '',
  'test/jdk/io/zip/Zip.java':
    '/* @test\n * @library .. /test/lib\n * @build Helper jdk.test.lib.Utils\n * @run main Zip */',
  'test/jdk/patch/Patch.java': '/* @test\n * @compile/module=java.base p/Helper.java */',
  'test/jdk/patch/java.base/p/Helper.java': '',
  'test/jdk/iota/Helper.java': '',
  'test/jdk/iota/Other.java': '/* @test\n * @run main Helper */',
};
const checkout = checkoutWith(files);

/** The lines that a move changes, by file. Paths start at test/. */
async function move(from: string, to: string) {
  const edits = await editsForMoves(checkout, [
    { from: checkout.resolve('test', from), to: checkout.resolve('test', to) },
  ]);
  const changed = Object.entries(files).flatMap(([file, text]) => {
    const after = applyEdits(
      text,
      edits.filter(({ path }) => path === checkout.resolve(file)),
    );
    const lines = after.split('\n').filter((line) => !text.split('\n').includes(line));
    return lines.length > 0 ? [[file.slice('test/'.length), lines.join('\n')]] : [];
  });
  return Object.fromEntries(changed);
}

test('renaming a test updates its tags, groups and problem lists', async () => {
  assert.deepEqual(await move('jdk/io/Read.java', 'jdk/io/Load.java'), {
    'jdk/TEST.groups': 'a = io/ -io/Load.java iota',
    'jdk/ProblemList.txt': 'io/Load.java#b 1 linux-all',
    'jdk/io/Read.java': ' * @run main/othervm -XX:CompileCommand=exclude,Load::m Load */',
  });
});

test('renaming a helper updates the tests that reach it, and not those of its namesake', async () => {
  assert.deepEqual(await move('jdk/io/Helper.java', 'jdk/io/Aide.java'), {
    'jdk/io/Read.java': ' * @build Aide',
    'jdk/io/zip/Zip.java': ' * @build Aide jdk.test.lib.Utils',
  });
});

test('a class of the shared library may change its package', async () => {
  assert.deepEqual(await move('lib/jdk/test/lib/Utils.java', 'lib/jdk/test/lib/util/Utils.java'), {
    'jdk/io/zip/Zip.java': ' * @build Helper jdk.test.lib.util.Utils',
  });
});

test('renaming a golden file updates its option', async () => {
  assert.deepEqual(await move('jdk/io/Golden.out', 'jdk/io/out/G.out'), {
    'jdk/io/Golden.java': ' * @compile/fail/ref=out/G.out Golden.java */',
  });
});

test('renaming a folder changes only what names it from outside', async () => {
  assert.deepEqual(await move('jdk/io', 'jdk/files'), {
    'jdk/TEST.ROOT': 'othervm.dirs=files/zip',
    'jdk/TEST.groups': 'a = files/ -files/Read.java iota',
    'jdk/ProblemList.txt': 'files/Read.java#b 1 linux-all',
  });
});

test('a test that moves keeps its libraries and helpers in reach', async () => {
  assert.deepEqual(await move('jdk/io/zip', 'jdk/zip'), {
    'jdk/TEST.ROOT': 'othervm.dirs=zip',
    'jdk/io/zip/Zip.java': ' * @library ../io /test/lib',
  });
  assert.deepEqual(await move('jdk/iota/Other.java', 'jdk/iota/deep/Other.java'), {
    'jdk/iota/Other.java': ' * @library ..',
  });
});

test("a source of a patched module keeps its path from the module's folder", async () => {
  assert.deepEqual(await move('jdk/patch/java.base/p/Helper.java', 'jdk/patch/java.base/p/Aide.java'), {
    'jdk/patch/Patch.java': ' * @compile/module=java.base p/Aide.java */',
  });
});

test('a move in a large suite lets other work through', async () => {
  const tests = Array.from({ length: 3000 }, (_, at) => [`T${at}.java`, '/* @test @build Helper */']);
  const large = checkoutWith({ 'TEST.ROOT': '', 'Helper.java': '', ...Object.fromEntries(tests) });
  let wasLetThrough = false;
  setImmediate(() => (wasLetThrough = true));
  const edits = await editsForMoves(large, [
    { from: large.resolve('Helper.java'), to: large.resolve('Aide.java') },
  ]);
  assert.deepEqual([edits.length, wasLetThrough], [3000, true]);
});

test('a rename reaches each spelling of a method pattern', async () => {
  const options = (name: string) =>
    [
      `CompileCommand=exclude,${name}.y`,
      `CompileCommand=exclude,${name}$In.*`,
      `CompileCommand=option,${name}::y,PrintInlining`,
      `CompileCommand=dontinline,*${name}.y(I)V`,
      `CompileCommand=exclude,p/${name}.y`,
      `CompileCommand=exclude,p.${name}::y`,
      `CompileOnly=${name}`,
      `CompileOnly=${name}.x,${name}::y`,
      'CompileCommand=exclude,AB.A',
    ].map((option) => `-XX:${option}`);
  const described = (name: string) => `/* @test\n * @run main/othervm ${options(name).join(' ')} ${name} */`;
  const suite = checkoutWith({ 'TEST.ROOT': '', 'a/A.java': described('A') });
  const edits = await editsForMoves(suite, [
    { from: suite.resolve('a/A.java'), to: suite.resolve('a/B.java') },
  ]);
  assert.equal(applyEdits(described('A'), edits), described('B'));
});
