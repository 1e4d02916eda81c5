import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { loadJavaParser } from '../../../server/src/java/syntax/parser';
import { demo, moduleOf, more, preview, type } from '../../support/api';

before(loadJavaParser);

const old = { 9: type('p/A', ['<init>()V', 'old()V']), 11: more('p/A', ['eleven()V', 'ELEVEN']) };
const inA = (members: string) => `package p; /** @since 1.4 */ public class A { ${members} }`;

describe('the comparison', () => {
  const { check, verdicts, findings } = demo(old);

  test('marks a wrong tag, and a new member without one', () => {
    const [wrong, missing] = check(`
      package p;
      /** @since 1.4 */
      public class A {
        public void old() {}
        /** @since 12 */
            ^^^^^^^^^ error since/wrong-release
        public void eleven() {}
        protected void fresh() {}
                       ^^^^^ error since/missing-tag
        void internal() {}
        private int hidden;
      }`);
    assert.match(wrong.message, /^A\.eleven\(\) was added in JDK 11, but its tag says 12, .* should be 11$/);
    assert.match(missing.message, /new in JDK 21, .* takes @since 1\.4 from A, .* should be 21$/);
  });

  for (const [tag, member, right] of [
    ['1.0', 'void old()'],
    ['1.8', 'void old()'],
    ['9', 'void old()'],
    ['10', 'void old()', 9],
    ['1.4, DOM Level 2', 'void old()'],
    ['11.0.2', 'void eleven()'],
    ['1.8', 'void eleven()', 11],
    ['21', 'void fresh()'],
    ['22', 'void fresh()', 21],
  ]) {
    test(`@since ${tag} on ${member} is ${right ? 'wrong' : 'right'}`, () => {
      assert.deepEqual(
        verdicts(inA(`/** @since ${tag} */ public ${member} {}`)),
        right ? [`@since ${tag} → ${right}`] : [],
      );
    });
  }

  test('reads Markdown comments, and a release on the next line', () => {
    assert.deepEqual(verdicts(inA('\n/// Text.\n/// @since 12\npublic void eleven() {}')), [
      '@since 12 → 11',
    ]);
    assert.deepEqual(verdicts(inA('/** @since\n * 11 */ public void eleven() {}')), []);
  });

  test('passes over a tag that is only quoted', () => {
    assert.deepEqual(verdicts(inA('/** {@code @since 5}\n * @since 11 */ public void eleven() {}')), []);
    assert.deepEqual(verdicts(inA('/* @since 11 */ public void eleven() {}')), ['eleven → 11']);
  });

  test('a damaged tag is an error if the checker would fail, else a warning', () => {
    const rules = (tag: string, name: string) =>
      findings(inA(`/** ${tag} */ public void ${name}() {}`)).map(({ rule }) => rule);
    for (const tag of ['@since: 11', '@since', '@Since 11', '@since11', '@since TBD']) {
      assert.deepEqual(rules(tag, 'eleven'), ['since/malformed-tag'], tag);
      assert.deepEqual(rules(tag, 'old'), ['since/ineffective-tag'], tag);
    }
    for (const tag of ['@since JDK1.0', '@since DOM Level 2', '@since SAX 2.0'])
      assert.deepEqual(rules(tag, 'old'), [], tag);
  });

  test('the fields of one declaration get one finding', () => {
    assert.deepEqual(verdicts(inA('public int X = f(1, 2), Y = g<A, B>(), Z;')), ['X → 21']);
  });
});

describe('one cause is one finding', () => {
  const history = {
    11: type('p/A', ['<init>()V', 'first()V']) + type('p/A$In'),
    17: more('p/A', ['later()V']),
  };
  const { verdicts } = demo(history);
  const members = 'public void first() {} public interface In {}';

  test('a wrong or missing tag on a class is not repeated on its members', () => {
    assert.deepEqual(verdicts(`package p; /** @since 12 */ public class A { ${members} }`), [
      '@since 12 → 11',
    ]);
    assert.deepEqual(verdicts(`package p; public class A { ${members} }`), ['A → 11']);
  });

  test('a member that is wrong either way is a cause of its own', () => {
    assert.deepEqual(verdicts('package p; /** @since 12 */ public class A { public void later() {} }'), [
      '@since 12 → 11',
      'later → 17',
    ]);
  });

  test('where nothing at all has a tag, only the package and the module are at fault', () => {
    const files = {
      'module-info.java': 'module jdk.demo { exports p; }',
      'p/package-info.java': 'package p;',
    };
    assert.deepEqual(
      demo(history, { files }).verdicts('package p; public class A { public void later() {} }'),
      [],
    );
  });
});

describe('erased descriptors', () => {
  const cases = [
    ['void m(int[] a, long b[], String... c)', '([I[J[Ljava/lang/String;)V'],
    ['int m()[]', '()[I'],
    ['void m(List<? extends Map<String, int[]>> a)', '(Ljava/util/List;)V'],
    ['void m(Map.Entry<T, T> a, java.util.Map.Entry b)', '(Ljava/util/Map$Entry;Ljava/util/Map$Entry;)V'],
    ['T m(T[] a)', '([Ljava/lang/Number;)Ljava/lang/Number;'],
    ['<T> T m()', '()Ljava/lang/Object;'],
    ['<U extends V, V extends Runnable & List<U>> void m(U u)', '(Ljava/lang/Runnable;)V'],
    ['<U extends T> void m(U u)', '(Ljava/lang/Number;)V'],
    ['void m(final @Deprecated String /* why */ a, A<T> this2) throws X', '(Ljava/lang/String;Lp/A;)V'],
    ['void m(A<T> this, int a)', '(I)V'],
    ['Own m(Inherited a, Sibling b)', '(Lp/Base$Inherited;Lp/Sibling;)Lp/A$Own;'],
    ['void m(Imported a, Far b)', '(Lq/Far$Imported;Lq/Far;)V'],
    // Its own package wins over java.lang, and a private member type is not inherited.
    ['void m(Object a, List b)', '(Lp/Object;Ljava/util/List;)V'],
  ];
  const files = {
    'p/Base.java': 'package p; class Base { public interface Inherited {} private class List {} }',
    'p/Sibling.java': 'package p; public class Sibling {}',
    'p/Object.java': 'package p; public class Object {}',
    'q/Far.java': 'package q; public class Far { public static class Imported {} }',
  };
  const { verdicts } = demo(
    {
      9: type('p/A'),
      14: more(
        'p/A',
        cases.map(([, descriptor]) => `m${descriptor}`),
      ),
    },
    { files },
  );
  for (const [head] of cases) {
    test(head, () => {
      const imports = 'import java.util.*; import static q.Far.Imported; import q.Far;';
      const body = `private A() {} class Own {} public ${head} {}`;
      assert.deepEqual(
        verdicts(`package p; ${imports} public class A<T extends Number> extends Base { ${body} }`),
        ['m → 14'],
      );
    });
  }

  test('import module brings in the exports of a module', () => {
    const { verdicts } = demo(
      { 9: type('p/A'), 14: more('p/A', ['m(Lq/Far;)V']) },
      {
        files: { ...files, 'module-info.java': '/** @since 9 */ module jdk.demo { exports p; exports q; }' },
      },
    );
    assert.deepEqual(verdicts('package p; import module jdk.demo; public interface A { void m(Far f); }'), [
      'm → 14',
    ]);
  });

  test('a name that does not resolve is said once, and is no error', () => {
    assert.deepEqual(verdicts('package p; public interface A { void a(Nowhere n); Nowhere b(); }'), [
      'a → since/unchecked-declaration',
    ]);
  });
});

describe('inheritance', () => {
  const { verdicts } = demo({
    9:
      type('p/A', [], 'extends p/Base flags 21') +
      type('p/Base', ['get()Ljava/lang/Object;', '<init>(I)V'], 'extends java/lang/Object flags 20'),
    12: more('p/Base', ['twelve()V']),
    15: more('p/A', ['twelve()V', 'get()Ljava/lang/String;', 'toString()Ljava/lang/String;', '<init>(I)V']),
  });
  const ofMember = (member: string) => verdicts(inA(`private A() {} public ${member} {}`));

  test('an override is as old as what it overrides', () => {
    assert.deepEqual(ofMember('String toString()'), []);
    assert.deepEqual(ofMember('void twelve()'), ['twelve → 12']);
  });

  test('a covariant override is new, and constructors are not inherited', () => {
    assert.deepEqual(ofMember('String get()'), ['get → 15']);
    assert.deepEqual(ofMember('A(int i)'), ['A → 15']);
  });
});

describe('previews', () => {
  const history = {
    17: type('p/A', ['m()V'], `flags 601 ${preview}`),
    18: more('p/A', ['n()V']),
  };
  const marked =
    'package p; /** @since 21 */ @PreviewFeature(feature = X) public interface A { void m(); void n(); }';

  test('a preview counts from its first preview, and so do its members', () => {
    assert.deepEqual(demo(history).verdicts(marked), ['@since 21 → 17', 'n → 18']);
  });

  test('final API counts from the release that made it final', () => {
    const text = 'package p; /** @since 17 */ public interface A { void m(); void n(); }';
    assert.deepEqual(demo(history).verdicts(text), ['@since 17 → 21']);
    assert.deepEqual(demo({ ...history, 20: type('p/A', [], 'flags 601') }).verdicts(text), [
      '@since 17 → 20',
    ]);
  });

  test('a package is a preview while all its types are, from JDK 17 on', () => {
    const verdictsFrom = (release: number) =>
      demo(
        {
          [release]: moduleOf('jdk.demo', 'p,q') + type('q/B', [], `flags 21 ${preview}`),
          [release + 2]: type('q/B'),
        },
        {
          file: 'q/package-info.java',
          files: { 'module-info.java': '/** @since 9 */ module jdk.demo { exports q; }' },
        },
      ).verdicts(`/** @since ${release} */ package q;`);
    assert.deepEqual(verdictsFrom(17), ['@since 17 → 19']);
    assert.deepEqual(verdictsFrom(14), []);
  });
});

describe('kinds of element', () => {
  const { verdicts } = demo({
    9: type('p/A', ['OLD', 'value()I']),
    16: more('p/A', ['NEW', '<init>(I)V']) + type('p/A$Inner', ['<init>(Lp/A;)V']),
  });

  test('enum constants, and not the methods of their bodies', () => {
    assert.deepEqual(
      verdicts('package p; public enum A { OLD(1) { public void x() {} }, @Deprecated NEW; }'),
      ['NEW → 16'],
    );
  });

  test("an annotation's elements", () => {
    assert.deepEqual(
      verdicts('package p; public @interface A { int value() default 1; int[] more() default {1}; }'),
      ['more → 21'],
    );
  });

  test("a record's constructor, and not what every record has", () => {
    const mandated = 'public int x() {} public int hashCode() {} public boolean equals(Object o) {}';
    assert.deepEqual(verdicts(`package p; public record A(int x) { public A {} ${mandated} }`), ['A → 16']);
  });

  test('an inner class and its constructor, and not the public members of a hidden class', () => {
    const members =
      'private A() {} /** @since 16 */ public class Inner { public Inner() {} } class B { public int x; }';
    assert.deepEqual(verdicts(inA(members)), []);
  });

  test('an implicit constructor that is new', () => {
    assert.deepEqual(verdicts(inA('')), ['A → 21']);
  });

  test('modules and packages', () => {
    const module = demo({}, { file: 'module-info.java' }).verdicts;
    assert.deepEqual(module('/** @since 9 */ module jdk.demo { exports p; }'), []);
    assert.deepEqual(module('/** @since 11 */ module jdk.demo { exports p; }'), ['@since 11 → 9']);
    assert.deepEqual(module('module jdk.demo { exports p; }'), ['jdk.demo → 9']);
    const pack = demo({}, { file: 'p/package-info.java' }).verdicts;
    assert.deepEqual(pack('/** @since 11 */ package p;'), ['@since 11 → 9']);
    assert.deepEqual(pack('/** Text. */ package p;'), ['p → 9']);
  });
});

describe('new and broken syntax', () => {
  const { verdicts, findings } = demo(old);

  test('syntax that the grammar lacks neither hides nor invents a finding', () => {
    const body =
      'int a = 1; super(); switch (o) { case B _, C _ -> {} } var s = """\n } " \n"""; char c = \'}\'; a |> b;';
    const text = `package p; import module java.base; /** @since 9 */ public value class A { public A() { ${body} } public void eleven() {} }`;
    assert.deepEqual(verdicts(text), ['eleven → 11']);
  });

  test('a half-typed member costs only itself', () => {
    for (const typed of [
      'public',
      'public void',
      'public void m(',
      'public void m(int',
      'public List<',
      'public int x =',
    ]) {
      const errors = verdicts(inA(`\n${typed}\n/** @since 12 */\npublic void eleven() {}`));
      assert.deepEqual(
        errors.filter((each) => !each.endsWith('unchecked-declaration') && each !== 'x → 21'),
        ['@since 12 → 11'],
        typed,
      );
    }
  });

  test('after a missing brace, members are not given to the wrong type', () => {
    const text =
      'package p;\npublic class A {\n  public void old() {\n    if (x) {\n  }\n  public void eleven() {}\n}\n';
    assert.deepEqual(verdicts(text), ['} → since/unchecked-declaration']);
  });

  test('a head past the limit is refused by name, and a long list of permitted types is not', () => {
    assert.throws(() => verdicts(inA(`void m(${'a ? < , + '.repeat(4000)}) {}`)), /limit of 5000 characters/);
    assert.deepEqual(
      verdicts(`package p; public sealed interface A permits ${'B, '.repeat(4000)} C { void eleven(); }`),
      ['eleven → 11'],
    );
  });

  test('many blank lines after a tag do not stall it', () => {
    assert.deepEqual(verdicts(inA(`/** @since${'\n    '.repeat(200)} */ public void eleven() {}`)), [
      '@since → 11',
    ]);
  });

  test('fields that share a comment and not a release get no fix', () => {
    assert.deepEqual(
      findings(inA('public int ELEVEN, FRESH;')).map(({ fixes }) => fixes),
      [[]],
    );
  });

  test('too many supertypes or imports are refused by name', () => {
    const many = (count, text) => Array.from({ length: count }, (_, at) => text(at)).join('');
    const chain = many(
      300,
      (at) => `public static class C${at} extends C${at + 1} { public void m(Q q) {} }`,
    );
    assert.throws(() => verdicts(inA(chain)), /more supertypes than the limit of 200/);
    const imports = many(1001, (at) => `import a${at}.*;`);
    assert.throws(
      () => verdicts(`package p; ${imports} public class A { public void m(Q q) {} }`),
      /more imports than the limit of 1000/,
    );
  });

  test('types nested past the limit are refused by name', () => {
    assert.throws(
      () => verdicts(`package p; ${'class A {'.repeat(5000)}`),
      /nested deeper than the limit of 100/,
    );
  });
});
