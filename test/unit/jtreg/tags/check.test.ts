import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Document } from '../../../../server/src/core/document';
import { tagsLanguage } from '../../../../server/src/jtreg/tags/language';
import { editing } from '../../../support/language';
import { checkoutWith, writeTree } from '../../../support/tree';
import { faults, sound } from './cases';
import { described, inA, inFile, mainClass, summary } from './fixture';

for (const [group, cases] of Object.entries(faults)) {
  describe(group, () => {
    for (const [tags, found, fixed] of cases) {
      test(tags.replaceAll('\n', ' ⏎ '), () => {
        assert.equal(summary(described(tags)), found);
        if (fixed !== undefined) inA.fix(described(tags), described(fixed));
      });
    }
  });
}

test('raises no alarm on what is right', () => {
  for (const tags of sound) assert.equal(summary(described(tags)), '', tags);
});

test('suggests the nearest tag', () => {
  const [finding] = inA.check(`
    /* @test
     * @required os.family == "linux"
       ^^^^^^^^^ error jtreg/unknown-tag
     */`);
  assert.equal(
    finding.message,
    'jtreg knows no tag @required, so it rejects this test. Did you mean @requires?',
  );
});

test('fixes keep the shape of one-line, shell and HTML comments', () => {
  inA.fix('/* @test @build A @library q @run main A */', '/* @test @library q @build A @run main A */');
  inA.fix('/* @test @bug */', '/* @test */');
  inFile('a/run.sh').fix(
    '# @test\n#  @run shell run.sh\n#  @library q\n',
    '# @test\n#  @library q\n#  @run shell run.sh\n',
  );
  inFile('a/page.html').fix('<!--\n  @test\n  @key\n-->', '<!--\n  @test\n-->');
});

describe('a description that jtreg does not see', () => {
  const cases = [
    ['/*\n * @summary a\n * @test\n */', '@test', '/*\n * @test\n * @summary a\n */'],
    ['/* @bug 8000001 @test */', '@test', '/* @test @bug 8000001 */'],
    ['/* @author a\n * @test\n */', '@test', '/* @test\n * @author a\n */'],
    ['// @test\n// @run main A\n', '@test', '/*\n * @test\n * @run main A\n */\n'],
    ['/*\n * @Test\n */', '@Test', '/*\n * @test\n */'],
    ['/* @Test @bug 8000001 */', '@Test', '/* @test @bug 8000001 */'],
    ['/* @tset\n * @summary a */', '@tset', '/* @test\n * @summary a */'],
    ['/* @test:\n * @summary a */', '@test:', '/* @test\n * @summary a */'],
    ['// @Test\n// @run main A\n', '@Test', '/*\n * @test\n * @run main A\n */\n'],
    ['/* @test */\n/* @requires vm.debug */', '@requires'],
    ['/* @ test */', '@ test', '/* @test */'],
    ['/* test\n * @run main A */', 'test', '/* @test\n * @run main A */'],
    [
      '/*\n * @summary a\n * @run main A\n */',
      '@summary',
      '/*\n * @test\n * @summary a\n * @run main A\n */',
    ],
    ['/* @test */\n/* @run main/othervm A */', '@run'],
    ['/* @test\n * @run main A\nclass B { @Override void a() {} }', '@test'],
    ['String s = """\n " """;\n/* @test */', '@test'],
  ];
  for (const [text, marked, fixed] of cases) {
    test(text.replaceAll('\n', ' ⏎ '), () => {
      assert.equal(summary(text), `unseen-description «${marked}»`);
      if (fixed) inA.fix(text, fixed);
    });
  }

  test('for its file or its place', () => {
    const cause = (file: string, text: string) =>
      inFile(file)
        .findings(text)
        .map(({ message }) => message)
        .join();
    assert.match(cause('a/Two.Dots.java', '/* @test */'), /more than one dot/);
    assert.match(cause('a/SCCS/B.java', '/* @test */'), /no folder named SCCS/);
    assert.match(
      cause('ng/p/B.java', 'package p;\n/* @test @requires vm.debug */'),
      /only before the package/,
    );
    assert.match(cause('ng/p/b.sh', '# @test'), /only Java classes/);
    assert.match(cause('a/run.sh', '# @test\n\n# @run shell run.sh a'), /ends above these tags/);
    const script = inFile('a/run.sh').open('# @test').context;
    const marked = new Document(script.document.path, script.document.text, 'utf-8-bom');
    assert.match(tagsLanguage.check({ ...script, document: marked })[0].message, /byte-order mark/);
    const { context } = inA.open('/* @test */');
    const document = new Document(context.document.path, context.document.text, 'utf-16le');
    assert.match(tagsLanguage.check!({ ...context, document })[0].message, /UTF-16/);
  });

  test('is not an example, an annotation or a test that is off on purpose', () => {
    for (const text of [
      '/** Use it so:\n * @build A\n * @run main A\n */',
      'class A {\n// @Test\n/* @Test void a() {} */ String s = "/* @test @a */"; }',
      '/** @param a as for @test */',
      '// Disabled by default\n// @test\n/* @run main A */',
      '/* @notest\n * @run main A */',
    ])
      assert.equal(summary(text), '', text);
  });
});

test('finds duplicate ids, written or counted', () => {
  inA.fix('/* @test id=a */ /* @test id=a */', '/* @test id=a */ /* @test id=a-2 */');
  assert.equal(summary('/* @test id=id1 */ /* @test */'), 'duplicate-id «@test»');
});

test('finds ids that jtreg drops or shortens', () => {
  assert.equal(
    summary('/* @test id=a */ /* A remark */ /* @test id=b.c */'),
    'ignored-id «id=a», ignored-id «id=b.c»',
  );
  assert.equal(summary('/* @test id=a */'), '');
});

test('finds tests whose results collide', () => {
  assert.equal(summary('/* @test */', inFile('a/Twin.java')), 'result-clash «@test»');
  assert.equal(summary('/* @test */ /* @test */', inFile('a/Twin.java')), '');
  assert.equal(summary('/* @test */', inFile('a/Nest.java')), 'work-folder-clash «@test»');
  assert.equal(summary('/* @test */', inFile('a/q.java')), '');
});

test('checks the action that jtreg assumes', () => {
  const junit = 'import org.junit.jupiter.api.Test;\nclass A { @Test void a() {} }';
  inA.fix(described('@summary a', junit), described('@summary a\n@run junit A', junit));
  inA.fix(described('@run main A', junit), described('@run junit A', junit));
  const packaged = `package p;\n${mainClass('A')}`;
  inA.fix(described('@summary a', packaged), described('@summary a\n@run main p.A', packaged));
  assert.equal(summary(described('@summary a', 'class A extends Helper {}')), '');
});

test('a file that holds only a description may run another test', () => {
  assert.equal(summary(described('@run main/othervm -Xint TestOther', '')), '');
});

test('builds and installs WhiteBox for a test that imports it', () => {
  const code = `import jdk.test.whitebox.WhiteBox;\n${mainClass('A')}`;
  const run = '@run main/othervm -Xbootclasspath/a:. -XX:+UnlockDiagnosticVMOptions -XX:+WhiteBoxAPI A';
  const preparation =
    '@build jdk.test.whitebox.WhiteBox\n@run driver jdk.test.lib.helpers.ClassFileInstaller jdk.test.whitebox.WhiteBox';
  const fixed = described(`@library /test/lib\n${preparation}\n${run}`, code);
  inA.fix(described(`@library /test/lib\n${run}`, code), fixed);
  assert.equal(summary(fixed), '');
});

test('knows the rules of a TestNG folder', () => {
  const editor = inFile('ng/p/B.java');
  assert.equal(
    summary('/* @test @run testng B */ /* @test */ package p;', editor),
    'framework-folder «@run», framework-folder «@test»',
  );
  assert.equal(summary('package other;', editor), 'framework-folder «other»');
  assert.equal(summary('package p; class B {}', editor), '');
});

test('follows what the suite allows', () => {
  assert.equal(
    summary('# @test @run shell ../a/run.sh ${test.src} ${x}', inFile('strict/b.sh')),
    'disallowed-action «shell»',
  );
  assert.equal(
    summary('/* @test @run shell ../a/run.sh ${test.src} */', inFile('old/B.java')),
    'literal-substitution «${test.src}»',
  );
  assert.equal(
    summary('/* @test @run shell ../a/run.sh ${test.main.class} */', inFile('older/B.java')),
    'newer-jtreg «${test.main.class}»',
  );
});

test('a condition that was right is checked again when its suite changes', () => {
  const suite = checkoutWith({ 'TEST.ROOT': 'requires.properties=site.name', 'a/T.sh': '' });
  const { findings } = editing(tagsLanguage, suite, 'a/T.sh');
  const rules = () => findings('# @test\n# @requires site.name == "here"').map(({ rule }) => rule);
  assert.deepEqual(rules(), []);
  writeTree({ 'TEST.ROOT': '' }, suite.root);
  suite.files.changed([{ path: suite.resolve('TEST.ROOT'), kind: 'changed' }]);
  assert.deepEqual(rules(), ['jtreg/unknown-property']);
});

test('only a main of the class itself, or an inherited one, can be run', () => {
  const main = 'public static void main(String[] a) {}';
  const found = (code: string) => summary(described('@run main A', code));
  for (const code of [
    '// It has no main(), and implements nothing.\nclass A {}',
    `class A { static class Inner { ${main} } }`,
    `class A {} class B { ${main} }`,
    'class A { void go() { Helper.main(null); String s = "main("; } }',
    'class A { int main; class Inner extends Helper {} }',
    'class A<T extends Helper> {}',
    'class A extends NoMain {}',
    'class A extends B implements I {} class B extends A {} interface I {}',
  ])
    assert.equal(found(code), 'missing-main «A»', code);
  for (const code of [
    `class A extends B {} class B { ${main} }`,
    'class A extends B {} class B extends Helper {}',
    'class A extends q.Deep {}',
    'class A extends NotInAnySource {}',
    'void main() {}',
    'class A { public static void m\\u0061in(String[] a) {} }',
    'class A { public static void mai }',
  ])
    assert.equal(found(code), '', code);
});
