import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { Document } from '../../../server/src/core/document';
import { testMethodsOf } from '../../../server/src/jtreg/code/test-methods';
import { Catalog } from '../../../server/src/test-tree/catalog';
import { nodeIdsOf, selectedIds } from '../../../server/src/test-tree/selections';
import { seeded, textOf } from '../../support/property';
import { checkoutWith } from '../../support/tree';
import { aTest, catalogWith, outline } from './support';

function check(files: Record<string, string>, id: string, expected: string[]) {
  assert.deepEqual(outline(catalogWith(files), id), expected);
}

function checkMethods(source: string, expected: string[], others = {}) {
  const catalog = catalogWith({ 'test/jdk/A.java': source, ...others });
  assert.deepEqual(
    catalog.children('test/jdk/A.java').map(({ label }) => label),
    expected,
  );
}

test('only folders that hold tests show', () => {
  check(
    {
      'test/jdk/a/b/T.java': aTest,
      'test/jdk/lib/Helper.java': 'class Helper {}',
      'test/jdk/SCCS/T.java': aTest,
    },
    'test/jdk',
    ['a', '  b', '    T.java:1'],
  );
});

test('a suite on its own has its folders at the top', () => {
  const catalog = new Catalog(checkoutWith({ 'TEST.ROOT': '', 'a/T.java': aTest, 'U.java': aTest }));
  assert.deepEqual(outline(catalog, ''), ['U.java:1', 'a', '  T.java:1']);
  assert.deepEqual(selectedIds(catalog, { include: catalog.checkoutNode().words! }), ['U.java', 'a/T.java']);
});

test('a problem list tags the tests that it names, and says where it applies', () => {
  check(
    {
      'test/jdk/A.java': '/* @test id=x */\n/* @test id=y */',
      'test/jdk/B.java': aTest,
      'test/jdk/C.java': '/* @test\n@run main/manual C\n@ignore later */',
      'test/jdk/ProblemList.txt': 'A.java#y 8000001 generic-all\nB.java 8000002 aix-ppc64',
      'test/jdk/ProblemList-Xcomp.txt': 'A.java#x 8000003 generic-all',
    },
    'test/jdk',
    [
      'A.java',
      '  #x:1 [problem-listed-elsewhere] (problem-listed in ProblemList-Xcomp.txt)',
      '  #y:2 [problem-listed] (problem-listed 8000001)',
      'B.java:1 [problem-listed-elsewhere] (problem-listed on aix-ppc64)',
      'C.java:1 [manual ignored] (manual; ignored: later)',
    ],
  );
});

test('the branches to the tagged tests leave out their siblings', async () => {
  const catalog = catalogWith({
    'test/jdk/a/M.java': '/* @test @run main/manual M */',
    'test/jdk/a/N.java': aTest,
    'test/jdk/b/O.java': aTest,
  });
  const ids = (await catalog.taggedBranches()).flatMap(({ children }) => children.map(({ id }) => id));
  assert.deepEqual(ids, ['test/jdk', 'test/jdk/a', 'test/jdk/a/M.java']);
});

test('JUnit methods are found past generics, fields, lambdas and strings', () => {
  checkMethods(
    `/* @test @run junit A */
     class A<T extends Comparable<T>> {
       Runnable field = () -> { String s = "@Test void inString() {}"; };
       @org.junit.Test(timeout = 1) public <U> void generic() {}
       // @Test void inComment() {}
       @ParameterizedTest @ValueSource(ints = {1, 2}) void twice(int a) {}
       @ParameterizedTest void twice(long a) {}
       @BeforeEach void setUp() {}
     }`,
    ['generic', 'twice'],
  );
});

test('a TestNG class that is marked @Test has its public methods as tests', () => {
  checkMethods(
    `/* @test @run testng A */
     @Test public class A { public void one() {} void hidden() {} @BeforeClass public void setUp() {} public int value() {} }`,
    ['one'],
  );
});

test('methods come from the class that the action runs', () => {
  checkMethods('/* @test @run testng Other */ class A { @Test void own() {} }', ['theirs'], {
    'test/jdk/Other.java': 'class Other { @Test void theirs() {} }',
  });
  checkMethods('/* @test @run main A */ class A { @Test void unused() {} }', []);
});

test('a method that only the harness knows stays until its file changes', () => {
  const catalog = catalogWith({ 'test/jdk/A.java': '/* @test @run junit A */ class A extends Base {}' });
  catalog.report(['test/jdk/A.java?inherited']);
  assert.deepEqual(outline(catalog, 'test/jdk'), ['A.java:1', '  inherited']);
  catalog.changed([{ path: catalog.checkout.resolve('test/jdk/A.java'), kind: 'changed' }]);
  assert.deepEqual(outline(catalog, 'test/jdk'), ['A.java:1']);
});

test('benchmarks are named as JMH names them', () => {
  check(
    {
      'test/micro/p/Base.java':
        'package p; public abstract class Base { @Benchmark public void shared() {} }',
      'test/micro/p/Sums.java': `package p;
        public class Sums extends Base {
          @Benchmark @Group("both") public void read() {}
          @Benchmark @Group("both") public void write() {}
          public static class Inner { @Benchmark public int one() {} }
          public static class State {}
        }`,
    },
    'micro:all',
    ['p', '  Sums:2', '    shared:1', '    both:4', '  Sums.Inner:5', '    one:5'],
  );
});

test('an unsaved buffer counts in place of its file', () => {
  const catalog = catalogWith({ 'test/jdk/a/A.java': 'class A {}' });
  const file = catalog.checkout.resolve('test/jdk/a/A.java');
  catalog.setBuffer(file, `\n${aTest}`);
  assert.deepEqual(outline(catalog, 'test/jdk'), ['a', '  A.java:2']);
  catalog.setBuffer(file, undefined);
  assert.deepEqual(outline(catalog, 'test/jdk'), []);
});

test('a link back to a folder above it is not followed', () => {
  const catalog = catalogWith({ 'test/jdk/a/A.java': aTest });
  fs.symlinkSync('..', catalog.checkout.resolve('test/jdk/a/loop'));
  assert.deepEqual(outline(catalog, 'test/jdk'), ['a', '  A.java:1']);
});

test('a folder may have # or ? in its name', () => {
  const catalog = catalogWith({ 'test/jdk/c#/why?/A.java': '/* @test id=x */ /* @test id=y */' });
  const parents = catalog.branchesTo(['test/jdk/c#/why?/A.java#y']).map(({ parent }) => parent);
  assert.deepEqual(parents, ['', 'test/jdk', 'test/jdk/c#', 'test/jdk/c#/why?', 'test/jdk/c#/why?/A.java']);
});

const selectable = {
  'test/jdk/TEST.ROOT': 'groups=TEST.groups',
  'test/jdk/TEST.groups': 'tier1 = a -a/J.java',
  'test/jdk/a/I.java': '/* @test id=x */ /* @test id=y */',
  'test/jdk/a/J.java': '/* @test @run junit J */ class J { @Test void m() {} @Test void n() {} }',
  'test/hotspot/gtest/test_a.cpp': 'TEST(A, b) {}\nTEST(A, bc) {}\nTEST(AB, c) {}',
};

for (const [include, exclude, expected] of [
  ['tier1', '', 'a/I.java#x a/I.java#y'],
  ['test/jdk/', 'test/jdk/a/I.java#x', 'a/I.java#y a/J.java'],
  ['test/jdk/a/I.java#y test/jdk/a/J.java?m', '', 'a/I.java#y a/J.java?m'],
  ['test/jdk/a/J.java?m test/jdk/a/J.java', '', 'a/J.java'],
  ['test/jdk/a/J.java', 'test/jdk/a/J.java?m', 'a/J.java?n'],
  ['test/jdk/a/J.java?m', 'test/jdk/a/', ''],
  ['gtest:A.b', '', 'gtest:A.b'],
  ['gtest:all', 'gtest:A.', 'gtest:AB.c'],
]) {
  test(`${include} without ${exclude || 'exclusions'} selects ${expected || 'nothing'}`, () => {
    const selection = { include: include.split(' '), exclude: exclude.match(/\S+/g) ?? [] };
    assert.equal(
      selectedIds(catalogWith(selectable), selection).join(' ').replaceAll('test/jdk/', ''),
      expected,
    );
  });
}

test('the words of TEST lead to their nodes', () => {
  assert.deepEqual(
    nodeIdsOf(catalogWith(selectable), ['tier1', 'a/', 'a/I.java#x', 'a/J.java?m', 'gtest', 'gtest:AB']),
    ['group:tier1', 'test/jdk/a', 'test/jdk/a/I.java#x', 'test/jdk/a/J.java?m', 'gtest:all', 'gtest:AB.c'],
  );
});

test('a pattern of JMH leads to the benchmarks that it fits', () => {
  const catalog = catalogWith({
    'test/micro/p/Sums.java': 'package p; class Sums { @Benchmark void fast() {} @Benchmark void slow() {} }',
  });
  assert.deepEqual(nodeIdsOf(catalog, ['micro:Su.s', 'micro:slow', 'micro:(']), [
    'micro:p.Sums',
    'micro:p.Sums.slow',
  ]);
});

test('any text gives test methods inside it', () => {
  const words = [
    'class',
    'interface',
    'A',
    'extends',
    '@Test',
    '@',
    '(',
    ')',
    '{',
    '}',
    '<',
    '>',
    '=',
    ';',
    '.',
    '/*',
    '*/',
    'void',
  ];
  fc.assert(
    fc.property(textOf(words), (text) => {
      const document = new Document('/A.java', `class A { ${text}`);
      for (const { name, declaration } of testMethodsOf(document))
        assert.equal(document.text.slice(declaration.nameSpan.start, declaration.nameSpan.end), name);
    }),
    seeded(),
  );
});

test('classes nested beyond the limit cost no stack', () => {
  assert.deepEqual(testMethodsOf(new Document('/A.java', 'class A {'.repeat(100_000))), []);
});
