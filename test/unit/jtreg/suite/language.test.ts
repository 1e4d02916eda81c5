import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../../../server/src/core/edit';
import { span } from '../../../../server/src/core/span';
import { suiteLanguage } from '../../../../server/src/jtreg/suite/language';
import { appliesOn } from '../../../../server/src/jtreg/suite/problem-lists/platforms';
import { editing } from '../../../support/language';
import { textOf } from '../../../support/property';
import { assertSturdy } from '../../../support/sturdy';
import { checkoutWith } from '../../../support/tree';

const list =
  '# io\nio/Write.java#small 8000001,8000002 linux-all,macosx-x64 flaky\n\n# net\nnet/Bind.java 8000003 generic-all\n';
const twoTests = '/* @test id=small */\n/* @test id=large\n * @summary Writes *much* */';
const checkout = checkoutWith({
  'TEST.ROOT': 'groups=TEST.groups extra.groups',
  'TEST.groups': '',
  'extra.groups': '# More\nextra = net',
  'ProblemList.txt': list,
  'io/Read.java': '/* @test */',
  'io/Write.java': twoTests,
  'io/Helper.java': 'class Helper {}',
  'net/Bind.java': '/* @test */',
});
const root = editing(suiteLanguage, checkout, 'TEST.ROOT');
const properties = editing(suiteLanguage, checkout, 'io/TEST.properties');
const groups = editing(suiteLanguage, checkout, 'TEST.groups');
const problems = editing(suiteLanguage, checkout, 'ProblemList.txt');

test('checks TEST.ROOT', () => {
  root.check(`
keys=a,b c
     ^^^ error suite/bad-value
groups=TEST.group [optional.groups]
       ^^^^^^^^^^ error suite/missing-file
requiredVersion=7.3.1
                ^^^^^ error suite/bad-value
othervm.dir=io
^^^^^^^^^^^ warning suite/misspelt-property
exclusiveAccess.dirs=io gone
                        ^^^^ warning suite/missing-folder
enablePreview=yes
              ^^^ warning suite/ignored-value
maxOutputSize=1
^^^^^^^^^^^^^ warning suite/duplicate-definition
maxOutputSize=2
`);
  root.fix('groups=TEST.group', 'groups=TEST.groups');
});

test('checks TEST.properties, and its line continuations', () => {
  properties.check('groups=TEST.groups\n^^^^^^ warning suite/root-only-property');
  properties.fix('lib.build = a.B \\ \n  c.D\n', 'lib.build = a.B \\\n  c.D\n');
  properties.fix('keys = a \\\nlib.dirs = .\n', 'keys = a\nlib.dirs = .\n');
});

test("a comment in Java's style gets one note", () => {
  root.check('/*\n^^ info suite/unknown-property\n * Some words\n * Some more\n */\nkeys=a');
});

test('completes and explains properties', async () => {
  root.complete('requiredV‸', 'requiredVersion', 'requiredVersion=');
  root.complete('othervm.dirs=io \\\n  n‸', 'net', 'othervm.dirs=io \\\n  net');
  assert.ok(!properties.completions('‸').some(({ label }) => label === 'groups'));
  const { context, cursor } = root.open('othervm.dirs=i‸o');
  assert.match(await suiteLanguage.hover(context, cursor).fuller(), /fresh JVM.*`io`: 3 tests/s);
  assert.deepEqual(root.definitions('groups=extra.gr‸oups'), ['extra.groups']);
});

test('checks groups', () => {
  groups.check(`
tier1 = io -io/Helper.java /net/ :extra -:slow
a = io/Seek.java :teir1 -:gone io/Write.java#small
    ^^^^^^^^^^^^ error suite/missing-file
                 ^^^^^^ error suite/undefined-group
                        ^^^^^^ warning suite/undefined-exclusion
                               ^^^^^^^^^^^^^^^^^^^ error suite/missing-file
slow = :slower
       ^^^^^^^ error suite/cyclic-group
slower = io -:slow
            ^^^^^^ error suite/cyclic-group
two-words = io
^^^^^^^^^ error suite/bad-group-name
`);
});

test('mends a group and keeps its continuations right', () => {
  groups.fix('a = \\\n  io \\\n  gone\n\nb = net\n', 'a = \\\n  io\n\nb = net\n', /Remove/);
  groups.fix('a = \\\r\n  gone \\\r\n  io\r\n', 'a = \\\r\n  io\r\n', /Remove/);
  groups.fix('a = io\n  net/Bind.java\n', 'a = io \\\n  net/Bind.java\n');
  groups.fix('a = io \\\nb = net\n', 'a = io\nb = net\n');
  groups.fix('a = extra', 'a = :extra');
});

test('a group file must be named in TEST.ROOT', () => {
  const [{ rule, fixes }] = editing(suiteLanguage, checkout, 'TEST.more.groups').findings('more = io');
  assert.equal(rule, 'suite/unused-group-file');
  assert.equal(
    applyEdits('groups=TEST.groups extra.groups', fixes[0].edits),
    'groups=TEST.groups extra.groups TEST.more.groups',
  );
});

test('completes, explains and links groups', async () => {
  groups.complete('a = io -:e‸', ':extra', 'a = io -:extra');
  groups.complete('a = -io/W‸', 'Write.java', 'a = -io/Write.java');
  assert.deepEqual(groups.definitions('a = :ex‸tra'), ['extra.groups:2']);
  const { context, cursor } = groups.open('a‸ = io -io/Read.java :extra');
  assert.equal(
    await suiteLanguage.hover(context, cursor).fuller(),
    'Group `a`: 3 tests\n\n- `io/Helper.java`\n- `io/Write.java`\n- `net`',
  );
});

test('checks a problem list', () => {
  problems.check(list);
  problems.check(`
io/Raed.java 8000001 generic-all
^^^^^^^^^^^^ warning suite/stale-test
io/Helper.java 8000001 generic-all
^^^^^^^^^^^^^^ warning suite/stale-test
io/Write.java 8000001 generic-all
^^^^^^^^^^^^^ warning suite/missing-id
io/Write.java#id0 8000001 generic-all
             ^^^^ warning suite/stale-id
io/Write.java#small generic-all
                    ^^^^^^^^^^^ warning suite/missing-bug
io/Write.java#large 8000001
                    ^^^^^^^ warning suite/missing-platform
io/Read.java 8000001 arm-linux,linux-x86_64,windows-x64
                     ^^^^^^^^^ warning suite/unknown-platform
                               ^^^^^^^^^^^^ warning suite/unknown-platform
net/Bind.java 8000001, 8000002 generic-all
              ^^^^^^^^^^^^^^^^ warning suite/split-list
net/Bind.java 8000001 linux-all
^^^^^^^^^^^^^ warning suite/duplicate-entry
`);
});

test('mends a problem list', () => {
  problems.fix(
    'io/Write.java 1 linux-all\r\n',
    'io/Write.java#small 1 linux-all\r\nio/Write.java#large 1 linux-all\r\n',
  );
  problems.fix('io/Read.java 1 linux-all\nio/Read.java 2 aix-all\n', 'io/Read.java 1,2 linux-all,aix-all\n');
  problems.fix('io/Read.java 1 macos-arm64', 'io/Read.java 1 macosx-aarch64');
  problems.fix('io/Read.java linux-all 8000001', 'io/Read.java 8000001 linux-all');
  problems.fix('./io/Read.java 1 linux-all', 'io/Read.java 1 linux-all');
});

test('completes, explains and links a problem list', () => {
  problems.complete('io/Write.java#‸', 'large', 'io/Write.java#large');
  problems.complete('io/Read.java 1 aix-all,lin‸', 'linux-x64', 'io/Read.java 1 aix-all,linux-x64');
  assert.match(problems.hover('io/Wri‸te.java#large 1 linux-all'), /Writes \\\*much\\\*/);
  assert.equal(problems.hover('io/Read.java 1 linux-a‸ll'), 'Excluded on Linux, on every architecture.');
  assert.deepEqual(problems.definitions('io/Wri‸te.java#large'), ['io/Write.java:2']);
  const links = suiteLanguage.links(problems.open('gone 8000001,0000000 linux-all').context);
  assert.deepEqual(
    links.map(({ target }) => target),
    ['https://bugs.openjdk.org/browse/JDK-8000001'],
  );
});

test('knows on which machine an entry holds', () => {
  const mac = { platform: 'darwin', arch: 'arm64', release: '23.1.0' };
  const entries = [
    [],
    ['generic-all'],
    ['macosx-aarch64'],
    ['linux-all', 'generic-aarch64'],
    ['macosx-x64'],
    ['linux-all'],
  ];
  assert.deepEqual(
    entries.map((platforms) => appliesOn(platforms, mac)),
    [true, true, true, true, false, false],
  );
});

test('a problem-listed test says so above its description', () => {
  const { context } = editing(suiteLanguage, checkout, 'io/Write.java').open(twoTests);
  assert.deepEqual(
    suiteLanguage.codeLenses(context).map(({ span, title }) => `${span.start} ${title}`),
    ['0 Problem-listed on linux-all, macosx-x64 in ProblemList.txt', '0 JDK-8000001', '0 JDK-8000002'],
  );
});

test('a code action adds a test to the problem list, or removes it', () => {
  const { context } = editing(suiteLanguage, checkout, 'io/Write.java').open(twoTests);
  const act = (word: string) => {
    const [{ title, edits }] = suiteLanguage.actions(context, span(twoTests.indexOf(word)));
    assert.equal(edits[0].path, checkout.resolve('ProblemList.txt'));
    return [title, applyEdits(list, edits)];
  };
  assert.deepEqual(act('small'), [
    'Remove this test from ProblemList.txt',
    list.replace(/io\/Write.*\n/, ''),
  ]);
  assert.deepEqual(act('large'), [
    'Add this test to ProblemList.txt',
    list.replace('flaky\n', 'flaky\nio/Write.java#large 0000000 generic-all\n'),
  ]);
});

test('takes any text', () => {
  const words = ['=', ':', '-', '#', '!', '\\\n', '\\u', 'io', '/', 'Write.java', '..', '[', ']', ','];
  assertSturdy(
    suiteLanguage,
    checkout,
    'TEST.ROOT',
    textOf([...words, 'keys', 'groups', 'lib.dirs', 'enablePreview', 'constructor']),
  );
  assertSturdy(
    suiteLanguage,
    checkout,
    'TEST.groups',
    textOf([...words, 'a', 'b', '\na = ', '\nb = ', ' :a', ' :b']),
  );
  assertSturdy(
    suiteLanguage,
    checkout,
    'ProblemList.txt',
    textOf([...words, '\nio/Write.java', ' 8000001', ' linux-all', 'small', 'constructor']),
  );
});
