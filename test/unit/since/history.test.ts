import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { Checkout } from '../../../server/src/checkout/checkout';
import { Files } from '../../../server/src/checkout/files';
import { UserError } from '../../../server/src/core/errors';
import { FileChecker } from '../../../server/src/check/file-checker';
import { defaultSettings } from '../../../server/src/core/settings';
import { readClassFile } from '../../../server/src/since/history/class-file';
import { CtSym } from '../../../server/src/since/history/ct-sym';
import { ApiHistory } from '../../../server/src/since/history/history';
import { openHistory } from '../../../server/src/since/history/open';
import { firstOf, listOf } from '../../../server/src/since/history/releases';
import { SymbolFiles } from '../../../server/src/since/history/symbols';
import { moduleOf, more, symbolFiles, symbolFolder, type } from '../../support/api';
import { setCache, withMode } from '../../support/permissions';
import { seeded, textOf } from '../../support/property';
import { copySampleJdk, javaHome, projectRoot, sampleJdk, writeTree } from '../../support/tree';

const historyAt = (place: string) => openHistory(new Checkout(place, 'sources', new Files()), place);
const method = (name: string, returns = 'V') => ({ name, parameters: '()', returns });
const releasesOfM = (history: ApiHistory) => listOf(history.ofMember('p/A', method('m')).present);
const first = moduleOf('jdk.demo', 'p') + type('p/A');

function refusesOrReads(read: () => unknown) {
  try {
    read();
  } catch (error) {
    assert.ok(error instanceof UserError, error as Error);
  }
}

describe('symbol files', () => {
  const of = (deltas: Record<number, string>) => historyAt(writeTree(symbolFiles({ 9: first, ...deltas })));

  test('are found in the layouts of JDK 17 and of later releases, or where they are named', () => {
    for (const folder of ['make/data/symbols', symbolFolder]) {
      const root = writeTree(symbolFiles({ 9: first, 19: more('p/A', ['m()V']) }, folder));
      for (const place of ['.', folder, `${folder}/symbols`])
        assert.deepEqual(releasesOfM(historyAt(path.join(root, place))), [19, 20]);
    }
  });

  test('a release may be a delta on a later one, or on one before JDK 9', () => {
    const root = writeTree({
      symbols:
        'platform version 9 base A files 9\nplatform version 7 base 8 files 7\nplatform version 8 files 8\nplatform version A base 8 files A\n',
      8: first,
      7: '-class name p/A\n',
      A: more('p/A', ['m()V']),
      9: more('p/A', ['-m()V']),
    });
    assert.deepEqual(releasesOfM(historyAt(root)), [10]);
  });

  test('members and classes come and go', () => {
    assert.deepEqual(
      releasesOfM(of({ 10: more('p/A', ['m()V']), 12: more('p/A', ['-m()V']), 20: more('p/A', ['m()V']) })),
      [10, 11, 20],
    );
    assert.deepEqual(releasesOfM(of({ 10: more('p/A', ['m()V']), 11: '-class name p/A\n' })), [10]);
  });

  test('a changed member stays, whichever of its lines comes first', () => {
    const history = of({
      18: more('p/A', ['m()V']),
      19: more('p/A', ['-m()V', 'm()V']),
      20: more('p/A', ['m()V', '-m()V']),
    });
    assert.deepEqual(releasesOfM(history), [18, 19, 20]);
  });

  test('bridges, hidden members and qualified exports are no API', () => {
    assert.deepEqual(
      releasesOfM(of({ 10: more('p/A', ['m()V flags 1041']), 11: more('p/A', ['m()V flags 2']) })),
      [],
    );
    const history = of({ 10: moduleOf('jdk.demo', 'p,q[x]') + type('q/B'), 20: moduleOf('jdk.demo', 'p,q') });
    assert.deepEqual(listOf(history.ofType('q/B').present), [20]);
  });

  test('Windows line ends and byte-order marks change nothing', () => {
    const files = Object.entries(symbolFiles({ 9: first, 20: more('p/A', ['m()V']) }));
    const saved = files.map(([name, text]) => [name, `\ufeff${text.replaceAll('\n', '\r\n')}`]);
    assert.deepEqual(releasesOfM(historyAt(writeTree(Object.fromEntries(saved)))), [20]);
  });

  test('damage is refused by name', () => {
    const damaged = (name: string, text: string) => () =>
      releasesOfM(historyAt(writeTree({ ...symbolFiles({ 9: first }), [`${symbolFolder}/${name}`]: text })));
    assert.throws(damaged('symbols', '#\n'), /lists no release/);
    assert.throws(damaged('all-A.sym.txt', ''), /all-A\.sym\.txt is empty/);
    assert.throws(damaged('symbols', 'platform version 9 files gone\n'), /file gone is missing/);
    assert.throws(damaged('symbols', 'platform version 9 base 9\n'), /lacks the base of release 9/);
    assert.throws(damaged('all-A.sym.txt', '#\n<<<<<<< HEAD\n'), /all-A\.sym\.txt has a merge conflict/);
    assert.throws(
      damaged('symbols', 'platform version 9 file all-9.sym.txt\n'),
      /symbols cannot be read in line 1/,
    );
    assert.throws(
      damaged('symbols', 'platform version 9 files all-9.sym.txt'),
      /symbols .* may be cut short/,
    );
    const method = 'method name m descriptor ()V';
    for (const [rest, fault] of [
      [`\x1b[32m${method} flags 1\x1b[0m\n`, 'has terminal colour codes in line 2'],
      [`${method}\x1b[m flags 1\n`, 'has terminal colour codes in line 2'],
      [`${method} flags 1`, 'does not end with a line break'],
      ['method name m desc', "cannot be read in line 2: 'method name m desc'"],
      [`${method}\nflags 1\n`, 'cannot be read in line 2'],
      [`${method} flags 1${method} flags 1\n`, 'cannot be read in line 2'],
      [`\r\n  ${method} flags 1\r\n`, 'cannot be read in line 3'],
      [`${method}\u00a0flags 1\n`, 'cannot be read in line 2'],
      [`+${method} flags 1\n`, 'cannot be read in line 2'],
      [`header${' a b'.repeat(3e6)}\n`, 'cannot be read in line 2'],
      ['\0\0\0\n', 'cannot be read in line 2'],
    ])
      assert.throws(damaged('all-A.sym.txt', `class name p/A\n${rest}`), new RegExp(`A.sym.txt ${fault}`));
    assert.throws(damaged('all-A.sym.txt', `#\n${method} flags 1\n`), /cannot be read in line 2/);
  });

  test('lines and values that the rules do not need are passed over', () => {
    const delta = [
      'class name p/A',
      'header extends java/lang/Record record true flags 31 yetUnknown true ',
      'recordcomponent name x descriptor I',
      'innerclass innerClass p/A$B outerClass p/A innerClassName B flags 0',
      'field name EMPTY descriptor Ljava/lang/String; constantValue  flags 19',
      '# é',
      'method name m descriptor ()V thrownTypes p/E flags 1',
    ];
    assert.deepEqual(releasesOfM(of({ 20: `${delta.join('\n')}\n` })), [20]);
  });

  test('any text is read or refused', () => {
    const index = textOf([
      'platform version 9 files a\n',
      'platform version ',
      'A',
      '9',
      ' base ',
      ' files ',
      'a',
      ':',
    ]);
    const words = [
      first,
      'class name ',
      '-',
      'p/A',
      '$',
      'header ',
      'extends ',
      'method name m descriptor ()V',
      ' flags 1',
      'field ',
      'module name m\n',
      'exports p',
    ];
    fc.assert(
      fc.property(
        fc.oneof(index, fc.constant('platform version 9 files a\nplatform version A base 9 files a\n')),
        textOf(words).map((text) => `${first}${text}\n`),
        (symbols, text) =>
          refusesOrReads(() => {
            const history = new ApiHistory(new SymbolFiles((name) => (name === 'symbols' ? symbols : text)));
            return [releasesOfM(history), history.ofPackage('p')];
          }),
      ),
      seeded(500),
    );
  });
});

describe('ct.sym and class files', () => {
  const tool = (name: string, args: string[], cwd: string) =>
    execFileSync(path.join(javaHome(), 'bin', name), args, { cwd });
  const root = writeTree({
    'module-info.java': 'module jdk.demo { exports p; exports jdk.internal.javac to java.base; }',
    'PreviewFeature.java':
      'package jdk.internal.javac; public @interface PreviewFeature { Deprecated[] value(); }',
    'A.java': `package p; public abstract class A implements Comparable<A> {
      public static final long BIG = 1L << 40; protected volatile double é = 0.5; int hidden;
      @jdk.internal.javac.PreviewFeature({@Deprecated(since = "1")}) public void m() { Runnable r = () -> {}; }
      public int compareTo(A other) { return 0; } }`,
  });
  tool(
    'javac',
    [
      '-encoding',
      'UTF-8',
      '-nowarn',
      '-d',
      'AB/jdk.demo',
      'module-info.java',
      'PreviewFeature.java',
      'A.java',
    ],
    root,
  );
  tool('jar', ['cfM', 'ct.sym', 'AB'], root);
  const [classFile, archive] = ['AB/jdk.demo/p/A.class', 'ct.sym'].map((name) =>
    fs.readFileSync(path.join(root, name)),
  );

  /** The bytes with some of them changed, and perhaps cut short. */
  const damagedFrom = (bytes: Buffer) =>
    fc
      .tuple(
        fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 4 }),
        fc.option(fc.nat(bytes.length), { freq: 2 }),
      )
      .map(([changes, length]) => {
        const copy = Buffer.from(bytes);
        for (const [at, value] of changes) copy[at] = value;
        return copy.subarray(0, length ?? undefined);
      });

  test("reads javac's class file, without its bridge and lambda", () => {
    const { supertypes, members, visible } = readClassFile(classFile);
    assert.deepEqual([visible, supertypes], [true, ['java/lang/Object', 'java/lang/Comparable']]);
    assert.deepEqual(
      members.map(({ name, descriptor, preview }) => `${name} ${descriptor}${preview ? ' preview' : ''}`),
      ['BIG J', 'é D', '<init> ()V', 'm ()V preview', 'compareTo (Lp/A;)I'],
    );
  });

  test('a folder names the releases that share it', () => {
    const history = historyAt(path.join(root, 'ct.sym'));
    assert.deepEqual(releasesOfM(history), [10, 11]);
    assert.equal(history.ofType('jdk/internal/javac/PreviewFeature').present, 0);
  });

  test("reads the ct.sym of this machine's JDK", () => {
    const history = historyAt(javaHome());
    assert.equal(firstOf(history.ofMember('java/lang/String', method('isBlank', 'Z')).present), 11);
    assert.equal(firstOf(history.ofMember('java/lang/StringBuilder', method('isEmpty', 'Z')).present), 15);
    assert.equal(firstOf(history.ofModule('java.net.http').present), 11);
  });

  test('what is no ct.sym is refused by name', () => {
    assert.throws(() => new CtSym(archive.subarray(0, 500)), /no zip file, or it is cut short/);
    assert.throws(() => historyAt(path.join(root, 'gone')), /does not exist/);
  });

  test('any damaged class file is read or refused', () => {
    fc.assert(
      fc.property(damagedFrom(classFile), (bytes) => refusesOrReads(() => readClassFile(bytes))),
      seeded(2000),
    );
  });

  test('any damaged archive is read or refused', () => {
    fc.assert(
      fc.property(damagedFrom(archive), (bytes) =>
        refusesOrReads(() => releasesOfM(new ApiHistory(new CtSym(bytes)))),
      ),
      seeded(500),
    );
  });
});

describe('the cache', () => {
  /** The command's findings on the sample. It exits with 1 for them, and must print no complaint. */
  async function check(cache: string, shell = '') {
    const command = [process.execPath, path.join(projectRoot, 'dist/jdk-lens.js'), 'check', 'src'];
    const options = { cwd: sampleJdk, env: { ...process.env, JDK_LENS_CACHE: cache } };
    const { stdout, stderr } = await promisify(execFile)(
      'sh',
      ['-c', `${shell} exec "$@"`, 'sh', ...command],
      options,
    ).catch((error) => error);
    assert.deepEqual(stdout.match(/should be \d+/g), ['should be 11', 'should be 21', 'should be 17']);
    assert.equal(stderr, '');
  }
  const entriesOf = (cache: string) => fs.readdirSync(cache).map((name) => path.join(cache, name));

  test('is used again, and rebuilt when damaged', async () => {
    const cache = writeTree();
    await check(cache);
    const stored = entriesOf(cache).map((file) => ({
      file,
      bytes: fs.readFileSync(file),
      inode: fs.statSync(file).ino,
    }));
    assert.ok(stored.length > 1);
    await check(cache);
    for (const { file, inode } of stored) assert.equal(fs.statSync(file).ino, inode);
    stored.forEach(({ file, bytes }, index) =>
      fs.writeFileSync(file, index % 2 ? bytes.subarray(0, 30) : bytes.toReversed()),
    );
    await check(cache);
    for (const { file, bytes } of stored) assert.deepEqual(fs.readFileSync(file), bytes);
  });

  test('may be shared by processes that start together', async () => {
    const cache = writeTree();
    await Promise.all([check(cache), check(cache), check(cache)]);
    for (const file of entriesOf(cache)) assert.match(file, /-[0-9a-f]{40}$/);
  });

  test('may be read-only', async (t) => {
    const root = copySampleJdk();
    const cache = path.join(root, 'cache');
    fs.mkdirSync(cache);
    setCache(t, cache);
    const findings = () =>
      new FileChecker(defaultSettings).check(
        path.join(root, 'src/jdk.sample/share/classes/jdk/sample/Greeter.java'),
      );
    assert.equal((await withMode(cache, 0o555, findings)).length, 3);
    assert.deepEqual(entriesOf(cache), []);
  });

  test('may be impossible to make', async () => {
    await check(path.join(writeTree({ file: '' }), 'file/cache'));
  });

  test('may be full, and is then left without drafts', async () => {
    const cache = writeTree();
    await check(cache, "trap '' XFSZ; ulimit -f 0;");
    assert.deepEqual(entriesOf(cache), []);
  });
});
