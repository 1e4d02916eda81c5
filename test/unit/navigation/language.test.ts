import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import fc from 'fast-check';
import { Document } from '../../../server/src/core/document';
import { docAsMarkdown } from '../../../server/src/java/assist/doc-comment';
import { readBodyFacts } from '../../../server/src/java/syntax/body-facts';
import { javaLanguage } from '../../../server/src/navigation/language';
import { demoFiles, classes, more, type } from '../../support/api';
import { editing } from '../../support/language';
import { seeded, textOf } from '../../support/property';
import { checkoutWith } from '../../support/tree';
import { checkout, editor, files, inMain } from './fixture';

before(() => javaLanguage.prepare());

const string = 'src/java.base/share/classes/java/lang/String.java';
const { definitions, hover } = editor;

test('a definition is in the JDK, a helper or a library, and is the right overload', () => {
  assert.deepEqual(definitions(inMain('args[0].rep‸eat(2);')), [`${string}:10`]);
  assert.deepEqual(definitions(inMain('args[0].rep‸eat("", 2);')), [`${string}:11`]);
  assert.deepEqual(definitions(inMain('Helper.he‸lp();')), ['test/jdk/a/Helper.java:2']);
  const imported = 'import static jdk.test.lib.Tools.*;\n';
  assert.deepEqual(definitions(inMain('ru‸n();', `/* @test @library /test/lib */ ${imported}`)), [
    'test/lib/jdk/test/lib/Tools.java:3',
  ]);
  assert.deepEqual(definitions(inMain('ru‸n();', `/* @test */ ${imported}`)), []);
  assert.deepEqual(definitions(inMain('Da‸te d;', 'import module java.sql;\n')), [
    'src/java.sql/share/classes/java/sql/Date.java:1',
  ]);
  assert.deepEqual(definitions('void main() { Li‸st<String> all; }'), [
    'src/java.base/share/classes/java/util/List.java:1',
  ]);
});

test('an argument of an unknown type leaves the overload open', () => {
  const code = (call: string) => `class A {\nvoid m(int a) {}\nvoid m(String a) {}\nvoid m() { ${call} } }`;
  assert.deepEqual(definitions(code('m‸(Gone.value);')), []);
  assert.deepEqual(definitions(code('m‸(Gone.value + "");')), ['test/jdk/a/A.java:3']);
});

test('an unsaved helper counts as it stands in the editor', () => {
  const helper = checkout.resolve('test/jdk/a/Helper.java');
  const code = inMain('Helper.fre‸sh();');
  assert.deepEqual(definitions(code), []);
  checkout.files.setBuffer(helper, new Document(helper, '\n\n\nclass Helper { static void fresh() {} }'));
  assert.deepEqual(definitions(code), ['test/jdk/a/Helper.java:4']);
  checkout.files.setBuffer(helper, undefined);
  assert.deepEqual(definitions(code), []);
});

test('a type definition leads to the class of a value', () => {
  const { context, cursor } = editor.open(inMain('var te‸xt = args[0].repeat(1);'));
  assert.deepEqual(
    javaLanguage.typeDefinitions(context, cursor).map(({ path }) => checkout.relative(path)),
    [string],
  );
});

test('a hover has the signature and the doc comment, whose text stays text', () => {
  assert.equal(
    hover(inMain('args[0].len‸gth();')).replaceAll('\u200b', ''),
    '```java\n// java.lang.String\npublic int length()\n```\n\nCounts `char`s, as the check does. \n\nSee \\[a\\]\\(command\\:x\\) \\<b\\>.\n\n*\\@return* the count',
  );
  assert.match(
    hover(inMain('java.util.List<String> all; var fi‸rst = all.get(0);')),
    /^```java\nString first\n/,
  );
});

test('a hover tells since when a member is API', () => {
  const jdk = checkoutWith({
    ...demoFiles({ 9: type('p/Kit', ['old()V']), 17: more('p/Kit', ['add(I)V']) }),
    'make/RunTests.gmk': '',
    [`${classes}/p/Kit.java`]:
      'package p; public class Kit { public void old() {} public void add(int n) {} public void fresh() {} }',
  });
  const history = (call: string) =>
    editing(javaLanguage, jdk, 'test/A.java')
      .hover(inMain(`new p.Kit().${call};`))
      .split('\n\n')[1];
  assert.equal(history('a‸dd(1)'), 'In the API since JDK 17.');
  assert.equal(history('o‸ld()'), 'In the API since JDK 9 or earlier.');
  assert.equal(history('fr‸esh()'), 'Not in the API up to JDK 20.');
});

test('the outline has types and members', () => {
  const { context } = editor.open('class A { int n; A(String... s) {} enum E { ON } }');
  const shape = (items) =>
    items.map(({ kind, name, children }) => [`${kind} ${name}`, ...shape(children)]).flat();
  assert.deepEqual(shape(javaLanguage.outline(context)), [
    'class A',
    'field n',
    'constructor A(String[])',
    'enum E',
    'constant ON',
  ]);
});

test('the setting turns it off, everywhere or in a project of another extension', () => {
  const withProject = checkoutWith({ ...files, 'test/jdk/maven/pom.xml': '' });
  const found = (file: string, javaNavigation) =>
    editing(javaLanguage, withProject, file, { javaNavigation }).definitions(inMain('Str‸ing s;')).length;
  assert.deepEqual(
    ['everywhere', 'outside projects', 'nowhere'].map((mode) => [
      found('test/jdk/a/A.java', mode),
      found('test/jdk/maven/src/A.java', mode),
    ]),
    [
      [1, 1],
      [1, 0],
      [0, 0],
    ],
  );
});

test('syntax that the grammar lacks, or a cycle of supertypes, spoils nothing else', () => {
  const code =
    'class A extends B { A() { int x = 1; super(); %%% } int n;\nvoid m() { n‸++; } } class B extends A {}';
  assert.deepEqual(definitions(code), ['test/jdk/a/A.java:1']);
  assert.deepEqual(
    definitions('class A<T extends U, U extends T> extends A.B { void m(T t) { t.go‸ne(); } }'),
    [],
  );
  assert.deepEqual(definitions(inMain(`args[0]${'.repeat(1)'.repeat(3000)}.len‸gth();`)), []);
});

const words =
  `class A B extends enum record interface T < > ( ) { } [ ] ; , . :: -> = ? : @ new var int String args this super
  switch case instanceof return throw catch import static "a" 1 m x + | /** */ //`
    .split(/\s+/)
    .map((word) => `${word} `);

test('takes any text, with the cursor anywhere', () => {
  fc.assert(
    fc.property(textOf(words), fc.boolean(), fc.nat(), (code, isInMethod, place) => {
      const text = isInMethod ? inMain(code) : code;
      const { context } = editor.open(text);
      const offset = place % (text.length + 1);
      for (const feature of ['definitions', 'typeDefinitions', 'hover', 'signatures', 'outline'])
        javaLanguage[feature](context, offset);
      for (const { span, furtherEdits } of javaLanguage.complete(context, offset)) {
        assert.ok(span.start <= offset && offset <= span.end);
        for (const edit of furtherEdits?.() ?? [])
          assert.ok(edit.span.end <= span.start || edit.span.start >= span.end);
      }
    }),
    seeded(),
  );
});

test('a doc comment never makes a link or a tag', () => {
  const pieces = [
    '{@code ',
    '{@link ',
    '{@return ',
    '{@snippet :\n',
    '}',
    '<pre>',
    '</pre>',
    '<code>',
    '</code>',
    '<a href=x>',
    '`',
    '```',
    '[a](b)',
    '&lt;i&gt;',
    '\n',
    '\n\n',
    '@param ',
  ];
  fc.assert(
    fc.property(textOf(pieces), (comment) => {
      const outsideCode = docAsMarkdown(`/**${comment}*/`).replace(/\\.|(`+)(?!`)[^]*?(?<!`)\1(?!`)/g, '');
      assert.doesNotMatch(outsideCode, /[[<`]/);
    }),
    seeded(),
  );
});

test('body facts give calls with their literals, throws and catches, and nothing from comments or strings', () => {
  const code = `a.b.run("x\\n", f(1, 2), "y" + z); /* run(1) */ g().run(); s = "run(2) throw e";
    try { throw new p.Oops(); } catch (final A | p.B e) { throw e; } java.sql.Date d;`;
  const { calls, throws, catches, types } = readBodyFacts(
    code,
    { start: 0, end: code.length },
    new Set(['run']),
  );
  assert.deepEqual(
    calls.map(({ receiver, args }) => [receiver, args.map(({ value }) => value)]),
    [
      ['a.b', ['x\n', undefined, undefined]],
      [undefined, []],
    ],
  );
  assert.deepEqual(
    [throws.map(({ type }) => type), catches.map((each) => each.types)],
    [['p.Oops', undefined], [['A', 'p.B']]],
  );
  assert.deepEqual(
    types.map(({ packageName }) => packageName),
    ['java.sql'],
  );
  fc.assert(
    fc.property(textOf(words), (text) => {
      for (const call of readBodyFacts(text, { start: 0, end: text.length }, new Set(['m'])).calls)
        assert.ok(
          text.slice(call.span.start, call.span.end).endsWith('m') &&
            call.args.every(({ span }) => span.start >= call.span.end),
        );
    }),
    seeded(),
  );
});
