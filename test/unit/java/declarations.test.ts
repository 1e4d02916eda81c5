import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import fc from 'fast-check';
import { type Declaration, readDeclarations } from '../../../server/src/java/declarations';
import { loadJavaParser } from '../../../server/src/java/parser';
import { parseSignatures, signaturesOf } from '../../../server/src/java/signatures';
import { seeded, textOf } from '../../support/property';

before(loadJavaParser);

const flat = (declarations: readonly Declaration[]): Declaration[] =>
  declarations.flatMap((each) => [each, ...flat(each.members)]);
const outline = (source: string) =>
  flat(readDeclarations(source).types).map(({ kind, name }) => `${kind} ${name}`);

test('reads each kind of declaration, and nothing inside bodies', () => {
  const source = `public non-sealed class A<T> {
    static { class Local {} }
    Map<K, V> a = new HashMap<K, V>() { int inner; }, b[] = {x < y, z > w};
    <U> A(U u) {}
    record record(int record) { record {} }
    java.util.List<int[]> record(@B(c = ")") int record) { return null; }
    enum E { X(1) { void y() {} }, Z, ; int z; }
    @interface N { String[] value() default {"}"}; }
  }`;
  assert.deepEqual(outline(source), [
    'class A',
    'field a',
    'field b',
    'constructor A',
    'record record',
    'constructor record',
    'method record',
    'enum E',
    'constant X',
    'constant Z',
    'field z',
    'annotation N',
    'method value',
  ]);
});

test('a doc comment belongs to what follows it, across annotations and plain comments', () => {
  const source = 'class A { /** a */ // b\n @C int x; /** old */ /** new */ int y; int z; }';
  const docs = readDeclarations(source).types[0].members.map(
    ({ doc }) => doc && source.slice(doc.start, doc.end),
  );
  assert.deepEqual(docs, ['/** a */', '/** new */', undefined]);
});

test('a head that is not Java does not spoil its neighbours', () => {
  const { members } = readDeclarations(
    'class A { <T> void a(T t); <T> void b(T, t t t); <T> void c(T[] t); }',
  ).types[0];
  assert.deepEqual(
    signaturesOf(members).map((each) => each?.parameters),
    [[{ name: 'T', dimensions: 0 }], undefined, [{ name: 'T', dimensions: 1 }]],
  );
});

test('plain heads are read as tree-sitter reads them', () => {
  const type = fc
    .tuple(
      fc.constantFrom(
        'int',
        'T',
        'a.b.C',
        'List<T>',
        'Map<K, ? extends V[]>',
        'A<B<C>>',
        'A<B>.C',
        'Ünï',
        '@N T',
      ),
      fc.constantFrom('', '[]', '[][]', ' []'),
    )
    .map((parts) => parts.join(''));
  const parameter = fc
    .tuple(fc.constantFrom('', 'final '), type, fc.constantFrom(' x', '\n  y', ' z[]', '... rest'))
    .map((parts) => parts.join(''));
  const heads = fc
    .tuple(
      fc.option(type),
      fc.array(parameter, { maxLength: 3 }),
      fc.constantFrom('', ' throws E', '\n throws a.E, F'),
    )
    .map(([returns, parameters, rest]) => `${returns ?? ''} m(${parameters.join(', ')})${rest}`);
  fc.assert(
    fc.property(heads, (head) => {
      const { members } = readDeclarations(`class m { ${head} {} }`).types[0];
      assert.ok(parseSignatures(members)[0], head);
      assert.deepEqual(signaturesOf(members), parseSignatures(members));
    }),
    seeded(500),
  );
});

test('plain heads of types are read as tree-sitter reads them', () => {
  const type = fc.constantFrom('B', 'a.b.C', 'Map<K, ? extends V[]>', 'A<B<C>>', 'A<B>.C', 'Ünï', '@N T');
  const clause = (keyword: string, maxLength: number) =>
    fc
      .array(type, { maxLength })
      .map((types) => (types.length > 0 ? `\n ${keyword} ${types.join(', ')}` : ''));
  const heads = fc.oneof(
    fc.tuple(fc.constantFrom('class A', 'class A<T>'), clause('extends', 1), clause('implements', 3)),
    fc.tuple(fc.constant('interface A'), clause('extends', 3)),
    fc.tuple(fc.constant('enum A'), clause('implements', 3)),
  );
  fc.assert(
    fc.property(heads, (head) => {
      const { types } = readDeclarations(`${head.join('')} {}`);
      assert.ok(parseSignatures(types)[0], head.join(''));
      assert.deepEqual(signaturesOf(types), parseSignatures(types));
    }),
    seeded(500),
  );
});

test('any text gives spans inside it', () => {
  const words = `class |enum |record |@|interface |public |default |A|b |{|}|(|)|<|>|[|]|,|;|=|.|/**|*/|//|'|"""`;
  fc.assert(
    fc.property(textOf(words.split('|'), 60), (rest) => {
      const source = `class A { ${rest}`;
      const { types, unreadable } = readDeclarations(source);
      const all = flat(types);
      signaturesOf(all);
      for (const { start, end } of [
        ...unreadable,
        ...all.flatMap(({ nameSpan, doc }) => [nameSpan, doc ?? nameSpan]),
      ])
        assert.ok(0 <= start && start <= end && end <= source.length);
    }),
    seeded(1000),
  );
});
