import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { javaLanguage } from '../../../server/src/navigation/language';
import { choose, editor, inMain, labels } from './fixture';

before(() => javaLanguage.prepare());

const described = (...tags: string[]) => `/*\n * @test\n${tags.map((tag) => ` * ${tag}\n`).join('')} */\n\n`;

test('offers the members of what stands before the dot, however little of the statement is typed', () => {
  for (const code of [
    'args[0].‸',
    'args[0].‸\n    int later = 1;',
    'args[0].‸\n    later.call();',
    'int n = args[0].le‸',
    'if (args[0].‸',
    'if (args[0].‸) {}',
    'use(1, wrap(args[0].‸',
    'var s = args[0].repeat(2); s.‸',
    'java.util.List<String> all; all.get(0).‸',
    'args[0]\n      .‸\n      .toString();',
    'for (String each : args) each.‸',
    'if (this instanceof String s && s.‸',
    'return args[0].‸',
  ])
    assert.deepEqual(labels(inMain(code)), ['length', 'repeat', 'toString'], code);
  assert.deepEqual(labels(inMain('String.‸')), ['valueOf']);
  assert.deepEqual(labels(inMain('args.‸')), ['length', 'toString']);
  assert.deepEqual(labels(inMain('use(String::‸);')), ['length', 'repeat', 'valueOf', 'toString']);
  assert.deepEqual(labels(inMain('unknown.‸')), []);
});

test('offers the names in scope, the nearest first, and none that has ended', () => {
  const code =
    'import static java.lang.String.valueOf;\nclass A { int field; void m(int given) { { int gone; } int near; x‸ int later; } }';
  assert.deepEqual(labels(code), ['near', 'given', 'field', 'm', 'toString', 'valueOf', 'A']);
});

test('offers nothing in a comment, a plain string or a new name, nor after a blank or a comma', () => {
  for (const code of ['// add a name‸', '/* St‸ */', 'String s = "St‸";', 'int co‸ = 1;'])
    assert.deepEqual(editor.completions(inMain(code)), [], code);
  const { context, cursor } = editor.open(inMain('use(1, ‸'));
  assert.deepEqual(javaLanguage.complete(context, cursor, ' '), []);
  assert.ok(javaLanguage.complete(context, cursor).length > 0);
});

test('offers the constants of a switch, and the elements and values of an annotation', () => {
  assert.deepEqual(labels('enum E { ON, OFF; void m(E e) { switch (e) { case ‸: } } }'), ['ON', 'OFF']);
  const annotated = (text: string) =>
    `${described('@library /test/lib')}import jdk.test.lib.*;\nclass A { static class Node { static String ADD; }\n${text}\nvoid m() {} }`;
  assert.equal(labels(annotated('@R‸'))[0], 'Rule');
  assert.ok(!labels(annotated('@To‸')).includes('Tools'));
  assert.match(choose(annotated('@Rule(‸)'), 'counts'), /@Rule\(counts = \)/);
  assert.deepEqual(labels(annotated('@Rule(counts = {Node.‸})')), ['ADD']);
});

test('offers flags in a string that is meant for a JVM', () => {
  assert.equal(
    choose(inMain('run("-XX:+Use‸", "A");'), 'UseFastPath'),
    inMain('run("-XX:+UseFastPath", "A");'),
  );
  assert.equal(choose(inMain('run("-Xint -XX:‸'), 'RingSize'), inMain('run("-Xint -XX:RingSize='));
});

test('a chosen class brings its import, and the tags that the test then needs', () => {
  const chosen = (typed: string, label: string, ...tags: string[]) =>
    choose(inMain(`${typed}‸`, described(...tags)), label);
  const expected = (name: string, ...tags: string[]) =>
    inMain(name.replace(/.*\./, ''), `${described(...tags)}import ${name};\n\n`);
  assert.equal(chosen('Li', 'List'), expected('java.util.List'));
  assert.equal(
    chosen('To', 'Tools', '@run driver A'),
    expected('jdk.test.lib.Tools', '@library /test/lib', '@run driver A'),
  );
  assert.equal(
    chosen('To', 'Tools', '@library /test/lib'),
    expected('jdk.test.lib.Tools', '@library /test/lib'),
  );
  assert.equal(chosen('Da', 'Date'), expected('java.sql.Date', '@modules java.sql'));
  assert.equal(
    chosen('Un', 'Unsafe'),
    expected('jdk.internal.misc.Unsafe', '@modules java.base/jdk.internal.misc'),
  );
  assert.equal(
    chosen('Me', 'Memory'),
    expected('jdk.test.lib.Memory', '@library /test/lib', '@modules java.base/jdk.internal.misc'),
  );
  assert.equal(
    chosen('WB', 'WhiteBox', '@run main/othervm A'),
    expected(
      'jdk.test.whitebox.WhiteBox',
      '@library /test/lib',
      '@build jdk.test.whitebox.WhiteBox',
      '@run driver jdk.test.lib.helpers.ClassFileInstaller jdk.test.whitebox.WhiteBox',
      '@run main/othervm A',
    ),
  );
  assert.equal(chosen('He', 'Helper'), inMain('Helper', described()));
  assert.equal(chosen('Str', 'String'), inMain('String', described()));
  assert.ok(!labels(inMain('Hi‸', described())).includes('Hidden'));
});

test('an import goes where it belongs, with the line ends of the file', () => {
  const imported = (header: string) =>
    choose(`${header}class A { Li‸ all; }`, 'List').replace('class A { List all; }', '');
  assert.equal(imported('package a;\r\n\r\n'), 'package a;\r\n\r\nimport java.util.List;\r\n\r\n');
  assert.equal(
    imported('import a.B; // why\nimport z.Y;\n'),
    'import a.B; // why\nimport java.util.List;\nimport z.Y;\n',
  );
  assert.equal(imported('import static a.B.c;\n'), 'import java.util.List;\nimport static a.B.c;\n');
  assert.equal(imported('/** About A. */\n'), 'import java.util.List;\n\n/** About A. */\n');
  assert.equal(imported('import java.util.*;\n'), 'import java.util.*;\n');
});

test('completes an import, and adds its library', () => {
  assert.deepEqual(labels(`${described()}import jdk.test.‸`), ['lib', 'whitebox']);
  assert.equal(
    choose(`${described()}import jdk.test.lib.T‸;`, 'Tools'),
    `${described('@library /test/lib')}import jdk.test.lib.Tools;`,
  );
  assert.deepEqual(labels('import static java.lang.String.‸'), ['valueOf']);
});

test('a class that does not resolve has a quick fix', () => {
  const header = `${described('@library /test/lib')}import jdk.test.lib.Tools;\n\n`;
  editor.fix(
    inMain('To‸ols.run();', described()),
    inMain('Tools.run();', header),
    /^Import jdk.test.lib.Tools$/,
  );
  editor.fix(
    inMain('Tools.run();', `${described()}import jdk.te‸st.lib.Tools;\n\n`),
    inMain('Tools.run();', header),
    /@library/,
  );
  const { context, cursor } = editor.open(inMain('To‸ols.run();', header));
  assert.deepEqual(javaLanguage.actions(context, { start: cursor, end: cursor }), []);
});

test('signature help follows the arguments', () => {
  const active = (code: string) => {
    const { context, cursor } = editor.open(
      inMain(code, `${described('@library /test/lib')}import jdk.test.lib.*;\n`),
    );
    const help = javaLanguage.signatures(context, cursor);
    if (!help) return undefined;
    const { label, parameters, activeParameter } = help.overloads[help.activeOverload];
    return `${label} | ${label.slice(parameters[activeParameter].start, parameters[activeParameter].end)}`;
  };
  assert.equal(active('args[0].repeat(‸'), 'String repeat(int times) | int times');
  assert.equal(active('args[0].repeat("a", ‸)'), 'String repeat(String between, int times) | int times');
  assert.equal(
    active('args[0].repeat("a‸", 1);'),
    'String repeat(String between, int times) | String between',
  );
  assert.equal(active('Tools.run("a", String.valueOf(1), ‸'), 'String run(String... args) | String... args');
  assert.equal(active('Tools.run(String.valueOf(‸));'), 'String valueOf(int number) | int number');
  assert.equal(active('Tools.run()‸;'), undefined);
});

test('of a class with tens of thousands of fields, offers those that start as the word does', () => {
  const fields = Array.from({ length: 30_000 }, (_, n) => `int f${n};`).join('\n');
  const typed = (word: string) =>
    editor.completions(`class A { void m() { use(this.${word}‸); }\n${fields} }`);
  assert.equal(typed('').length, 1000);
  assert.ok(typed('').every(({ isOfPartialList }) => isOfPartialList));
  assert.deepEqual(
    typed('F29999').map(({ label }) => label),
    ['f29999'],
  );
});

test('in a long body, offers the same names as in a short one', () => {
  const calls = 'System.out.println("a");\n'.repeat(1000);
  for (const code of [
    'int near; # x‸ # int later;',
    '# args[0].‸\n #',
    '# use(() -> { String inner; # inner.‸ });',
    'do use(); while (!(this instanceof String s)); # s.‸',
    '# for (int n = 0; more(); next()) { # x‸ }',
    'String s; # use(1, s.‸',
  ]) {
    const short = labels(inMain(code.replaceAll('#', '')));
    assert.notDeepEqual(short, [], code);
    assert.deepEqual(labels(inMain(code.replaceAll('#', calls))), short, code);
  }
});
