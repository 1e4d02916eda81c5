// What real JUnit and TestNG runs report, and how their methods are run alone.
import assert from 'node:assert/strict';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { run } from '../../support/run';
import { copySampleJdk, writeTree } from '../../support/tree';

const imports = {
  junit: [
    'java.util.*',
    'java.util.stream.*',
    'org.junit.jupiter.api.*',
    'org.junit.jupiter.params.*',
    'org.junit.jupiter.params.provider.*',
  ],
  testng: ['org.testng.*', 'org.testng.annotations.*'],
};

/** The members stand one to a line, from the third line on. */
function source(
  framework: keyof typeof imports,
  name: string,
  members: string[],
  { head = '', tags = '' } = {},
) {
  const header = `/* @test ${tags} @run ${framework} ${name} */ ${imports[framework].map((each) => `import ${each};`).join(' ')}`;
  return {
    [`test/jdk/f/${name}.java`]: [header, `${head} public class ${name} {`, ...members, '}'].join('\n'),
  };
}

const boom = (word: string) => `{ throw new IllegalStateException("${word}"); }`;
const each = (name: string, provider: string) =>
  `@ParameterizedTest @MethodSource("${provider}") void ${name}(int n) {}`;

const root = writeTree(
  {
    ...source('junit', 'Off', ['@Test void a() {}'], { head: '@Disabled' }),
    ...source('junit', 'Aborts', [
      '@BeforeAll static void up() { Assumptions.abort("no printer"); }',
      '@Test void a() {}',
    ]),
    ...source('junit', 'AlsoMain', ['public static void main(String[] args) {}'], {
      tags: '@run main AlsoMain',
    }),
    ...source('junit', 'SetUp', [`@BeforeAll static void up() ${boom('cold')}`, '@Test void a() {}']),
    ...source('junit', 'TearDown', [
      '@ParameterizedTest @ValueSource(ints = 1) void a(int n) {}',
      `@AfterAll static void down() ${boom('wet')}`,
    ]),
    ...source('junit', 'Providers', [
      `static IntStream none() ${boom('empty')}`,
      'static IntStream some() { return IntStream.of(1, 2); }',
      `static int check(int n) { if (n == 2) ${boom('dry')} return n; }`,
      'static Stream<Integer> half() { return Stream.of(1, 2).map(Providers::check); }',
      each('first', 'none'),
      each('second', 'some'),
      each('third', 'half'),
    ]),
    ...source('junit', 'Twins', [
      '@Test void same() {}',
      `@Nested class In { @Test void same() ${boom('inner')}`,
      '  @Nested class Most { @Test void same(TestInfo info) {} } }',
      'enum Size { S, M, L }',
      '@ParameterizedTest(name = "size {0}") @EnumSource void sized(Size size) { Assertions.assertNotEquals(Size.M, size); }',
      'static Stream<Arguments> arrays() { return Stream.of(Arguments.of(new int[0], new String[0][], 1L)); }',
      '@ParameterizedTest @MethodSource <N extends Number> void arrays(int[] a, String[][] b, N n) {}',
    ]),
    ...source('testng', 'NgSkips', [
      '@BeforeClass public void up() { throw new SkipException("no modem"); }',
      '@Test public void a() {}',
    ]),
    ...source('testng', 'NgEmpty', []),
    ...source('testng', 'NgTearDown', [
      '@Test public void a() {}',
      `@AfterClass public void down() ${boom('torn')}`,
    ]),
    ...source('testng', 'NgProvider', [
      `@DataProvider public Object[][] rows() ${boom('lost')}`,
      '@Test(dataProvider = "rows") public void a(int n) {}',
    ]),
    'test/jdk/f/Assembles.java': '/* @test @compile Bad.jasm */',
    'test/jdk/f/Bad.jasm':
      'class Bad version 52:0 {\n static Method m:"()V" stack 1 locals 0 {\n goto Lost;\n }\n}\n',
  },
  copySampleJdk(),
);
const idOf = (name: string) => `test/jdk/f/${name.replace(/^\w+/, '$&.java')}`;

describe('a whole run', () => {
  let done: Awaited<ReturnType<typeof run>>;
  before(async () => {
    done = await run(root, { include: ['test/jdk/f/'] });
  });

  const cases: [string, string, string?, RegExp?][] = [
    ['Off', 'skipped', undefined, /disabled/],
    ['Aborts', 'skipped', undefined, /no printer/],
    ['AlsoMain', 'passed'],
    ['SetUp', 'failed', 'SetUp.java:3', /cold/],
    ['TearDown', 'failed', 'TearDown.java:4', /wet/],
    ['TearDown?a', 'passed'],
    ['Providers?first', 'failed', 'Providers.java:3', /empty/],
    ['Providers?second', 'passed'],
    ['Providers?third', 'failed', 'Providers.java:5', /dry/],
    ['Twins?same', 'passed'],
    ['Twins?In.same', 'failed', 'Twins.java:4', /inner/],
    ['Twins?In.Most.same', 'passed'],
    ['Twins?sized[1]', 'passed'],
    ['Twins?sized[2]', 'failed', 'Twins.java:7', /size M/],
    ['NgSkips', 'skipped', undefined, /no modem/],
    ['NgEmpty', 'skipped'],
    ['NgTearDown', 'failed', 'NgTearDown.java:4', /torn/],
    ['NgProvider', 'failed', 'NgProvider.java:3', /lost/],
    ['Assembles', 'failed', 'Bad.jasm:4', /Lost/],
  ];
  for (const [name, status, place, words] of cases) {
    test(`${name} has ${status}`, () => {
      const result = done.result(idOf(name));
      const { location, message = result.summary } = result.failures[0] ?? {};
      assert.deepEqual(
        [result.status, location && `${path.basename(location.path)}:${location.line + 1}`],
        [status, place],
      );
      if (words) assert.match(message, words);
    });
  }
});

const alone: [string, Record<string, string>, number][] = [
  ['In.Most.same', { 'In.Most.same': 'passed' }, 1],
  ['sized', { sized: 'failed', 'sized[1]': 'passed', 'sized[2]': 'failed', 'sized[3]': 'passed' }, 3],
  ['sized[2]', { 'sized[2]': 'failed' }, 1],
  ['sized[1]', { 'sized[1]': 'passed' }, 1],
  ['arrays', { arrays: 'passed', 'arrays[1]': 'passed' }, 1],
];
for (const [method, expected, count] of alone) {
  test(`${method} runs alone`, async () => {
    const id = idOf(`Twins?${method}`);
    const { statuses, result } = await run(root, { include: [id] });
    assert.deepEqual(
      statuses,
      Object.fromEntries(Object.entries(expected).map(([name, status]) => [idOf(`Twins?${name}`), status])),
    );
    assert.match(result(id).output!, new RegExp(`JUnit Tests: found ${count},`));
  });
}
