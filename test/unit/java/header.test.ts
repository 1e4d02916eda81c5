import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readHeader } from '../../../server/src/java/syntax/header';
import { Lexer } from '../../../server/src/java/syntax/lexer';
import { readExtraDirectives, readModuleInfo } from '../../../server/src/java/syntax/module-info';

const imports = (source: string) =>
  readHeader(source).imports.map(({ kind, name, onDemand }) => `${kind} ${name}${onDemand ? ' *' : ''}`);

test('reads the package and each kind of import', () => {
  const source = `/* import no.Comment; */ @Deprecated(since = ")") package a . b;
    import c.D;; import static c.D.e; import f.*; import module java.sql; import module.G;
    class H { String s = "import no.Text;"; }`;
  assert.equal(readHeader(source).package?.name, 'a.b');
  assert.deepEqual(imports(source), [
    'type c.D',
    'static c.D.e',
    'type f *',
    'module java.sql',
    'type module.G',
  ]);
});

test('a half-typed import does not hide the next one', () => {
  assert.deepEqual(imports('import java.\nimport\nimport a.B\npublic class C {}'), ['type java', 'type a.B']);
});

test('skips a group whatever its strings and comments hold', () => {
  const lexer = new Lexer('{ "}\\"" \'}\' /* } */ // }\r """\n " } \\""" """ \'\\u005c\'\' {} } after');
  assert.ok(lexer.skipGroup());
  assert.equal(lexer.text, 'after');
});

test('skips each kind of group, however many strings it holds', () => {
  for (const [open, close] of ['{}', '()', '[]']) {
    const lexer = new Lexer(
      `${open}${`"${close}", "", // ${close}\n`.repeat(2000)}${open}${close}${close} after`,
    );
    assert.ok(lexer.skipGroup());
    assert.equal(lexer.text, 'after');
    assert.equal(new Lexer(`${open} "${close}"`).skipGroup(), false);
  }
});

test('finds the doc comment of a token', () => {
  const doc = (source: string) => {
    const span = new Lexer(source).doc;
    return span && source.slice(span.start, span.end);
  };
  assert.equal(doc('/** a */ /** b */ // c\n x'), '/** b */');
  assert.equal(doc('/// a\n\n/// b\r\n  /// c\n x'), '/// b\r\n  /// c');
  assert.equal(doc('/**/ ////////\n x'), undefined);
});

test('reads a module declaration', () => {
  const info = readModuleInfo(`import p.Service; /** Doc */ @Deprecated open module m.n {
    requires static transitive a; requires b; exports p; exports q to a, b; opens r;
    uses Service; provides Service.Inner with q.One, q.Two; }`)!;
  assert.deepEqual(
    [info.name, info.open, info.annotations.map(({ name }) => name), !!info.doc],
    ['m.n', true, ['Deprecated'], true],
  );
  assert.deepEqual(
    info.requires.map((each) => `${each.name} ${each.transitive} ${each.static}`),
    ['a true true', 'b false false'],
  );
  assert.deepEqual(
    info.exports.map((each) => [each.name, ...each.to]),
    [['p'], ['q', 'a', 'b']],
  );
  assert.deepEqual([info.opens[0].name, info.uses[0].name], ['r', 'p.Service']);
  assert.deepEqual([info.provides[0].name, ...info.provides[0].with], ['p.Service.Inner', 'q.One', 'q.Two']);
});

test('reads the extra directives of one system', () => {
  assert.deepEqual(readExtraDirectives('// Why.\nexports a.b to c;').exports[0].to, ['c']);
});
