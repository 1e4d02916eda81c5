import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { assertSaysAsProgram, Debuggee, onEachJdk, program } from '../../support/debuggee';

/** What the Variables view shows for the value of each expression. */
const descriptions = {
  '"a\\tb\\"é😀"': '"a\\tb\\"é😀"',
  "'\\n'": "'\\n'",
  'Long.MIN_VALUE': '-9223372036854775808',
  '0.1f': '0.1',
  '1e10': '1.0E10',
  'new StringBuilder("ab")': 'StringBuilder "ab"',
  'Thread.State.NEW': 'NEW',
  'String.class': 'java.lang.String.class',
  'new Error("no")': 'Error "no"',
  'new Point(1, "p")': 'Main$Point[x=1, name="p"]',
  'Optional.of(3)': 'Optional[3]',
  'new int[][] {{1}, null}': 'int[2][] {int[1], null}',
  'List.of()': 'ImmutableCollections$ListN(0)',
  'List.of(1)': 'ImmutableCollections$List12(1) {1}',
  'Map.of("k", 1)': 'ImmutableCollections$Map1(1) {"k"=1}',
  'new ArrayList<>(three)': 'ArrayList(3) {1, 2, 3}',
  'new LinkedList<>(three)': 'LinkedList(3) {1, 2, 3}',
  'new ArrayDeque<>(three)': 'ArrayDeque(3) {1, 2, 3}',
  'new HashSet<>(three)': 'HashSet(3) {1, 2, 3}',
  'new TreeSet<>(three)': 'TreeSet(3) {1, 2, 3}',
  'new LinkedHashSet<>(List.of(3, 1))': 'LinkedHashSet(2) {3, 1}',
  'Collections.unmodifiableList(three)': 'Collections$UnmodifiableRandomAccessList(3) {1, 2, 3}',
  'new ConcurrentHashMap<>(Map.of(1, 2, 3, 4))': 'ConcurrentHashMap(2) {1=2, 3=4}',
  'new Thread("real") { String name = "own"; }': 'Main$2 "real"',
  'new ArrayList<>(three) { int size = 1; }': 'Main$3(3) {1, 2, 3}',
  'new TreeMap<>(Map.of("b", 2, "a", 1))': 'TreeMap(2) {"a"=1, "b"=2}',
};

/** javac compiles each of these too, and the debugger must give what the JVM gives. */
const expressions = [
  ...['count + 1', 'count / 2', '-count % 4', 'count / 2.0', 'count * 1.1f', '1 / 0.0', '0.1 + 0.2', '1e-5'],
  ...[
    'Integer.MAX_VALUE + 1',
    'Integer.MAX_VALUE + 1L',
    '-2147483648',
    '0xFFFFFFFF',
    '0b101 + 017',
    '0x1.8p1',
  ],
  ...['1 << 33', '1L << 33', '-8 >>> 28', '-8 >> 1', '~count', 'count & 3 | 8 ^ 1', 'true ^ false'],
  ...["'a' + 1", "(char) ('a' + 1)", '(byte) 200', '(int) 1e20', '(long) Double.NaN', '(short) -1.9'],
  ...['count > 3 && !text.isEmpty()', 'nothing == null || nothing.isEmpty()', 'count > 9 ? "many" : "few"'],
  ...[
    'text + count + 1',
    '1 + 2 + text',
    '"" + nothing + 1.0f + three',
    'text == "duke"',
    '"\\u0041\\101\\0"',
  ],
  ...['numbers[1] + numbers.length', 'numbers[count - 5]', 'boxed + 1', 'boxed == 1000', 'three.get(0) * 2'],
  ...['text.substring(1, 3).toUpperCase()', 'text.charAt(0)', 'three.contains(2)', 'three.stream().count()'],
  ...[
    'Math.max(count, 8L)',
    'Math.abs(-1.5)',
    'max(1, 2)',
    'String.format("%d-%s", count, text)',
    'List.of(1, 2)',
  ],
  ...['pick(1)', 'pick(1L)', 'pick(boxed)', 'pick(text)', "pick('c')", 'pick(1, 2)'],
  ...['field', 'this.field', 'super.field', 'shared', 'Main.shared', 'name()', 'super.name()', 'Lazy.value'],
  ...['new Point(2, text).x()', 'new StringBuilder(text).reverse()', 'java.util.BitSet.class', 'int[].class'],
  ...[
    'three instanceof Collection',
    'three instanceof Set',
    '(Object) numbers instanceof int[]',
    'int.class',
  ],
  ...['Thread.State.NEW.ordinal()', 'Map.entry(1, 2).getValue()', 'java.time.Duration.ofSeconds(61)'],
  ...[
    'three.toArray().length',
    'numbers.getClass()',
    'new Object() == null',
    'Map.Entry.class',
    '(Object) count',
  ],
];

const main = `
import static java.lang.Math.max;
import java.util.*;
import java.util.concurrent.*;

class Base {
    String field = "base";
    String name() { return "Base"; }
}

public class Main extends Base {
    record Point(int x, String name) {}
    static class Lazy { static int value = Integer.parseInt("5"); }

    static int shared = 11;
    static final List<Integer> three = Arrays.asList(1, 2, 3);
    String field = "own";

    String name() { return "Main"; }
    static String pick(int i) { return "int"; }
    static String pick(long l) { return "long"; }
    static String pick(Object o) { return "Object"; }
    static String pick(CharSequence s) { return "CharSequence"; }
    static String pick(int... all) { return "varargs"; }
    static void say(Object value) { System.out.println("= " + value); }

    void evaluate(int count) {
        String text = "duke", nothing = null;
        int[] numbers = {10, 20, 30};
        Integer boxed = 1000;
        say("start");
        ${expressions.map((expression) => `say(${expression});`).join('\n')}
    }

    void change() {
        int count = 1;
        long[] large = new long[100_000];
        large[99_999] = 7;
        Map<String, Point> points = new HashMap<>(Map.of("o", new Point(0, "origin")));
        say(count + " " + large[0] + " " + field + " " + shared);
    }

    void capture(int captured) {
        new Object() {
            void run() {
                say(captured + field);
            }
        }.run();
    }

    static void describe() {
        Object[] all = {${Object.keys(descriptions).join(',\n')}};
        say(all.length);
    }

    public static void main(String[] args) {
        switch (args[0]) {
            case "evaluate" -> new Main().evaluate(7);
            case "change" -> new Main().change();
            case "capture" -> new Main().capture(5);
            case "describe" -> describe();
        }
    }
}`;

onEachJdk((jdk) => {
  const compiled = program(jdk, { 'Main.java': main });

  test('shows strings, boxes, records and collections readably', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['describe']);
    await debuggee.run('say(all.length)');
    assert.deepEqual(
      await debuggee.rows(await debuggee.evaluate('all')),
      Object.values(descriptions).map((text, at) => `[${at}] = ${text}`),
    );
  });

  test('evaluates as javac and the JVM do', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['evaluate']);
    await assertSaysAsProgram(debuggee, expressions);
  });

  test('knows the classes of a module import, and of the modules that it requires', async (t) => {
    const code = 'public class Main { public static void main(String[] a) {\nSystem.out.println("here"); } }';
    const built = program(jdk, { 'Main.java': code })();
    // The javac at hand may be too old for the import, and the class file does not depend on it.
    fs.writeFileSync(
      `${built.folder}/Main.java`,
      `import module java.sql; import module java.base; import java.util.Date; ${code}`,
    );
    const debuggee = await Debuggee.start(t, built);
    await debuggee.run('"here"');
    assert.equal(await debuggee.shown('List.of(1, 2).size()'), '2');
    assert.equal(await debuggee.shown('Level.class.getName()'), '"java.util.logging.Level"');
    assert.equal(await debuggee.shown('Date.class.getName()'), '"java.util.Date"');
    assert.match(await debuggee.shown('VM.initLevel()'), /VM is not known/);
  });

  test('says why an expression has no value, and goes on', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['evaluate']);
    await debuggee.run('say("start")', 'static String pick(int i)');
    for (const [expression, message] of Object.entries({
      cuont: /cuont is not known in this frame. Did you mean.*count/,
      'nothing.length()': /because nothing is null/,
      'numbers[3]': /Index 3 is out of bounds for length 3/,
      'count / 0': /by zero/,
      'text.charAt(9)': /StringIndexOutOfBoundsException/,
      'text.charAt("x")': /No one overload takes \(String\). There are: \(int\)/,
      'count = "x"': /String cannot be converted to int/,
      'text = three': /List<Integer> cannot be converted to String/,
      'three = null': /static and final/,
      'new Number()': /InstantiationException/,
      'x -> x': /cannot evaluate this lambda/,
      'three.forEach(System.out::println)': /cannot evaluate this method reference/,
      'new Object() {}': /cannot evaluate this anonymous class/,
      '1); (2': /is not a Java expression/,
      ['('.repeat(300) + '1' + ')'.repeat(300)]: /deeper than the limit of 200/,
    })) {
      assert.match(await debuggee.shown(expression), message);
    }
    assert.equal(await debuggee.shown('pick(count)'), '"int"', 'a breakpoint does not stop a call');
    assert.equal(await debuggee.shown('args[0]', 1), '"evaluate"');
  });

  test('lists locals, fields and statics, pages arrays, and sets each kind', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['change']);
    await debuggee.run('say(count + " "');
    const [locals, statics] = await debuggee.scopes();
    assert.deepEqual(await debuggee.rows(locals), [
      'this = Main',
      'count = 1',
      'large = long[100000] {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, …}',
      'points = HashMap(1) {"o"=Main$Point}',
    ]);
    assert.deepEqual(await debuggee.rows(statics), ['shared = 11', 'three = Arrays$ArrayList(3) {1, 2, 3}']);
    const [self, large] = [await debuggee.evaluate('this'), await debuggee.evaluate('large')];
    assert.deepEqual(await debuggee.rows(self), ['field = "own"', 'field (Base) = "base"']);
    assert.equal(large.indexedVariables, 100_000);
    assert.deepEqual(await debuggee.rows(large, { filter: 'indexed', start: 99_998, count: 100 }), [
      '[99998] = 0',
      '[99999] = 7',
    ]);
    assert.deepEqual(await debuggee.rows(await debuggee.evaluate('points')), [
      '[0] = "o" → Main$Point[x=0, name="origin"]',
      'fields = ',
    ]);

    for (const [{ variablesReference }, name, value] of [
      [locals, 'count', 'count + 1'],
      [large, '[0]', '3'],
      [self, 'field', '"new"'],
      [statics, 'shared', '12'],
    ] as const) {
      await debuggee.adapter.ask('setVariable', { variablesReference, name, value });
    }
    await debuggee.go('continue');
    await debuggee.exitCode;
    assert.match(debuggee.output, /^= 2 3 new 12$/m);
  });

  test('an anonymous class sees what it captured, and its outer instance', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['capture']);
    await debuggee.run('say(captured');
    assert.deepEqual(await debuggee.rows((await debuggee.scopes())[0]), ['this = Main$1', 'captured = 5']);
    assert.equal(await debuggee.shown('captured + field + Main.this.name()'), '"5ownMain"');
  });
});
