import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import fc from 'fast-check';
import { Document } from '../../../server/src/core/document';
import { stringsOf } from '../../../server/src/java/syntax/annotations';
import type { Declaration } from '../../../server/src/java/syntax/declaration';
import { methodOutlineOf, outlineOf, readOutline } from '../../../server/src/java/syntax/outline';
import { loadJavaParser, withSyntaxTree } from '../../../server/src/java/syntax/parser';
import { rawSpelling, signatureOf, type TypeName } from '../../../server/src/java/syntax/signatures';
import { seeded, textOf } from '../../support/property';

before(loadJavaParser);

const flat = (declarations: readonly Declaration[]): Declaration[] =>
  declarations.flatMap((each) => [each, ...flat(each.members)]);
const outline = (source: string) =>
  flat(readOutline(source).types).map(({ kind, name }) => `${kind} ${name}`);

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
  const docs = readOutline(source).types[0].members.map(({ doc }) => doc && source.slice(doc.start, doc.end));
  assert.deepEqual(docs, ['/** a */', '/** new */', undefined]);
});

test('a head that is not Java does not spoil its neighbours', () => {
  const { members } = readOutline('class A { <T> void a(T t); <T> void b(T, t t t); <T> void c(T[] t); }')
    .types[0];
  const parameters = members.map((member) =>
    signatureOf(member)?.parameters.map(({ type }) => rawSpelling(type)),
  );
  assert.deepEqual(parameters, [['T'], undefined, ['T[]']]);
});

const spelt = ({ name, args, dimensions, isLowerBound }: TypeName): string =>
  name +
  (isLowerBound ? '-' : '') +
  (args.length > 0 ? `<${args.map(spelt).join()}>` : '') +
  '[]'.repeat(dimensions);

test('keeps the arguments of annotations, the names of parameters, generic types and the span of each body', () => {
  const source = `class A<T extends B & C<T>> extends D<T> implements E {
    @Source({"x", "y"}) @Other(name = "n") <U> Map<? super U, T[]> m(final int count, String... rest) throws F { run(); }
    List<int[]> a = make(1, 2), b[];
  }`;
  const [type] = readOutline(source).types;
  const [method, a, b] = type.members;
  const textOf = ({ body }: Declaration) => body && source.slice(body.start, body.end);
  assert.deepEqual(
    method.annotations.map((each) => [stringsOf(each), stringsOf(each, 'name')]),
    [
      [['x', 'y'], []],
      [[], ['n']],
    ],
  );
  const { parameters, isVarargs, type: returned, throws } = signatureOf(method)!;
  assert.deepEqual(
    parameters.map(({ name, type }) => `${spelt(type)} ${name}`),
    ['int count', 'String[] rest'],
  );
  assert.ok(source.startsWith('rest)', method.headStart + parameters[1].offset));
  assert.deepEqual([isVarargs, spelt(returned!), throws.map(spelt)], [true, 'Map<?-<U>,T[]>', ['F']]);
  assert.deepEqual(
    [a, b].map((field) => spelt(signatureOf(field)!.type!)),
    ['List<int[]>', 'List<int[]>[]'],
  );
  assert.deepEqual([method, a, b].map(textOf), ['{ run(); }', 'make(1, 2)', undefined]);
  const { typeParameters, supertypes, superclass } = signatureOf(type)!;
  assert.deepEqual(
    [typeParameters[0].bounds.map(spelt), supertypes.map(spelt), superclass!.name],
    [['B', 'C<T>'], ['D<T>', 'E'], 'D'],
  );
});

test('a head is valid just where tree-sitter finds it so, and has the parameters that tree-sitter finds', () => {
  const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((each) => each.join(''));
  const type = joined(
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
      'A<',
      'A<B,>',
      'a.',
    ),
    fc.constantFrom('', '', '[]', '[][]', ' []'),
  );
  const parameter = joined(
    fc.constantFrom('', 'final '),
    type,
    fc.constantFrom(' x', '\n  y', ' z[]', ' x y'),
  );
  const heads = joined(
    fc.constantFrom('', '<T> ', '<T extends A & B> '),
    fc.constantFrom('void', 'List<T>', 'int[]'),
    fc.array(parameter, { maxLength: 3 }).map((all) => ` m(${all.join(', ')})`),
    fc.constantFrom('', ' throws E', '\n throws a.E, F', ' throws'),
  );
  fc.assert(
    fc.property(heads, (head) => {
      const source = `class A { ${head} {} }`;
      const theirs = withSyntaxTree(source, (root) =>
        root.hasError
          ? undefined
          : root.descendantsOfType('formal_parameter').map((node) => node.childForFieldName('name')!.text),
      );
      const ours = signatureOf(readOutline(source).types[0].members[0]);
      assert.deepEqual(
        ours?.parameters.map(({ name }) => name),
        theirs,
      );
    }),
    seeded(500),
  );
});

test('any text gives spans inside it', () => {
  const words = `class |enum |record |@|interface |public |default |A|b |{|}|(|)|<|>|[|]|,|;|=|.|/**|*/|//|'|"""`;
  fc.assert(
    fc.property(textOf(words.split('|'), 60), (rest) => {
      const source = `class A { ${rest}`;
      const { types, unreadable } = readOutline(source);
      const all = flat(types);
      all.forEach(signatureOf);
      for (const { start, end } of [
        ...unreadable,
        ...all.flatMap(({ nameSpan, doc }) => [nameSpan, doc ?? nameSpan]),
      ])
        assert.ok(0 <= start && start <= end && end <= source.length);
    }),
    seeded(1000),
  );
});

test('a brief outline leaves out only a long run of plain fields', () => {
  const fields = Array.from({ length: 20_000 }, (_, at) => `  private long f${at};\n`).join('');
  const document = new Document('/A.java', `class A {\n${fields}  void m() {}\n  int last = 1;\n}`);
  assert.deepEqual(
    methodOutlineOf(document)!.types[0].members.map(({ name }) => name),
    ['m', 'last'],
  );
  assert.equal(outlineOf(document).types[0].members.length, 20_002);
});
