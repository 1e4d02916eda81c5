import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertSaysAsProgram, Debuggee, onEachJdk, program } from '../../support/debuggee';

/** javac compiles each of these at the line of the stop, and the debugger must print what the JVM prints. */
const expressions = [
  ...[
    'animal.legs',
    '((Animal) animal).legs',
    '((Bird) animal).legs',
    'animal.secret()',
    'animal.kind()',
    'animal.call()',
  ],
  ...[
    'pick(word)',
    'pick((Object) "a")',
    'pick((String) word)',
    'String.valueOf(none)',
    'pick(names.get(0))',
    'pick(null)',
  ],
  ...[
    'pick(raw.get(0))',
    'pick(bounded.get(0))',
    'pick(first(names))',
    'pick(boxed)',
    'pick(+boxed)',
    'sum(names)',
  ],
  ...[
    'true ? 1 : 2.0',
    "yes ? 'a' : 0",
    "yes ? 'a' : count",
    "yes ? 'a' : LIMIT",
    "yes ? 'a' : COMPUTED",
    "yes ? 'a' : fixed",
  ],
  ...[
    'yes ? null : 0',
    'yes ? boxed : 2L',
    'pick(yes ? "s" : 1)',
    "yes ? (byte) 1 : 'a'",
    'yes ? (Object) 1 : 2.0',
  ],
  ...[
    '(int) "\\uD800".charAt(0)',
    'lone.equals("x\\uD800")',
    '(lone + "\\uDC00").codePointAt(1)',
    '"a" + "b" == "ab"',
  ],
  ...[
    'word == "text"',
    'word instanceof Lazy',
    'word instanceof String s && s.length() > 2',
    '!(word instanceof Integer i) || i > 0',
  ],
  ...[
    'new int[] {4, 5}.length',
    'new byte[4].length',
    'Arrays.deepToString(new long[2][3])',
    'new String[2][].getClass()',
  ],
  ...[
    'Arrays.deepToString(new Object[][] {{1, "a"}, {}})',
    'all(1, 2).getClass()',
    'all("a").getClass()',
    'numbers.clone().length',
  ],
  ...[
    'count++ + ++count',
    'count -= 2',
    'small += 300',
    'small -= 300',
    'numbers[0]++ - numbers[0]--',
    'boxed++ + boxed--',
  ],
  'switch (count) { case 1, 2 -> "few"; case LIMIT -> "limit"; default -> "many"; }',
  'switch (State.NEW) { case RUNNABLE -> 1; case NEW -> 2; default -> 3.5; }',
  'pick(switch (names.get(0)) { case "x": case "duke": yield 1; default: yield 2L; })',
  'Objects.toString(switch (count) { case 7 -> 1; default -> 2.0; })',
  ...[
    'void.class',
    'Bird[].class',
    'Lazy.class',
    'Lazy.CONSTANT',
    'new Inner(3).outer()',
    '(float) 0x7fffff4000000001L',
    '2e-3',
  ],
  ...[
    'new ArrayList<>(names).get(0).length()',
    'Map.of("k", names).get("k").get(0).charAt(0)',
    'Optional.of(word).get()',
    'pick(new Holder<>("a").part.get())',
    'pick(new Holder<>("a").new Part().get())',
  ],
  '"""\n    a\\\n     b\n    """.length()',
];

const ofJdk21 = [
  'switch (word) { case Integer i -> "int"; case String s when s.isEmpty() -> "empty"; case String s -> s; default -> "other"; }',
  'switch (none) { case null -> "nothing"; default -> "something"; }',
  '(Object) new Pair(1, "b") instanceof Pair(var a, String b) ? b + a : ""',
];

const main = (all: string[]) => `
import java.lang.Thread.State;
import java.net.*;
import java.util.*;

public class Main {
    static class Animal {
        int legs = 4;
        private String secret() { return "animal"; }
        static String kind() { return "animal"; }
        String call() { return "roar"; }
    }
    static class Bird extends Animal {
        int legs = 2;
        private String secret() { return "bird"; }
        static String kind() { return "bird"; }
        String call() { return "tweet"; }
    }
    static class Lazy {
        static final int CONSTANT = 3;
        static int value = 7;
        static { say("initialised"); }
    }
    public static class Plug {}
    static class Holder<V> {
        V value;
        Part part = new Part();
        Holder(V value) { this.value = value; }
        class Part { V get() { return value; } }
    }
    record Pair(int a, Object b) {}
    class Inner { Inner(int i) {} String outer() { return shadowed; } }

    static final int LIMIT = 7, COMPUTED = Integer.parseInt("7");
    static boolean armed;
    String shadowed = "field";

    static String pick(Object o) { return "Object"; }
    static String pick(CharSequence s) { return "CharSequence"; }
    static String pick(String s) { return "String"; }
    static String pick(long l) { return "long"; }
    static String sum(List<Integer> l) { return "integers"; }
    static String sum(Collection<String> l) { return "strings"; }
    static <T> T first(List<T> list) { return list.get(0); }
    @SafeVarargs static <T> T[] all(T... all) { return all; }
    static void say(Object value) { System.out.println("= " + value); }

    void evaluate(int count, boolean yes) {
        Animal animal = new Bird();
        Object word = "text", none = null;
        String lone = "x\\uD800";
        List<String> names = List.of("duke");
        List raw = names;
        List<? extends CharSequence> bounded = names;
        int[] numbers = {1};
        Integer boxed = 1000;
        byte small = 1;
        final int fixed = 5;
        say("start");
        ${all.map((expression) => `say("" + (${expression}));`).join('\n')}
    }

    void lambda(List<String> names, String shadowed) {
        List.of(names).forEach(each -> {
            say(each.size() + names.size() + this.shadowed);
        });
    }

    static void loaders() throws Exception {
        Plug own = new Plug();
        URL[] urls = {Main.class.getProtectionDomain().getCodeSource().getLocation()};
        Object other = new URLClassLoader(urls, null).loadClass("Main$Plug").getConstructor().newInstance();
        Lazy[] loaded = new Lazy[0];
        say("two");
        say(Lazy.value);
    }

    static void inJdk() {
        Map<Object, Object> map = new HashMap<>();
        map.put("other", 1);
        armed = true;
        map.put(new Main(), 2);
    }

    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "evaluate" -> new Main().evaluate(7, true);
            case "lambda" -> new Main().lambda(List.of("duke"), "local");
            case "loaders" -> loaders();
            case "inJdk" -> inJdk();
        }
    }
}`;

onEachJdk((jdk) => {
  const all = [...expressions, ...(jdk.release >= 21 ? ofJdk21 : [])];
  const compiled = program(jdk, { 'Main.java': main(all) });

  test('goes by declared types, as javac does', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['evaluate']);
    await assertSaysAsProgram(debuggee, all);
  });

  test("a member that only the object's class has is found, and each row's expression gives the row's value", async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['evaluate']);
    await debuggee.run('say("start")');
    assert.equal(await debuggee.shown('word.length() + "" + names.e0'), '"4duke"');
    const { variablesReference } = await debuggee.evaluate('animal');
    const { variables } = await debuggee.adapter.ask('variables', { variablesReference });
    const values = [];
    for (const { evaluateName } of variables) values.push(await debuggee.shown(evaluateName));
    assert.deepEqual(values, ['2', '4']);
  });

  test('a hover calls no method and changes nothing', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['evaluate']);
    await debuggee.run('say("start")');
    const hover = (text: string) => debuggee.shown(text, 0, 'hover');
    assert.deepEqual(
      [await hover('animal.legs + boxed'), await hover('word instanceof Lazy')],
      ['1004', 'false'],
    );
    for (const text of ['animal.call()', '"" + animal', 'new Bird()'])
      assert.match(await hover(text), /A hover calls no method/);
    assert.match(await hover('count++'), /A hover changes no variable/);
    assert.equal(await hover('count'), '7');
  });

  test('in a lambda, variables keep their type arguments, and one that is not captured is not taken for a field', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['lambda']);
    await debuggee.run('say(each.size()');
    assert.equal(await debuggee.shown('pick(each.get(0)) + pick(names.get(0))'), '"StringString"');
    assert.match(await debuggee.shown('shadowed'), /does not capture it/);
  });

  test('classes of one name in two loaders are two classes', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['loaders']);
    await debuggee.run('say("two")');
    assert.deepEqual(
      [await debuggee.shown('other instanceof Plug'), await debuggee.shown('(Object) own instanceof Plug')],
      ['false', 'true'],
    );
    assert.match(await debuggee.shown('(Plug) other'), /ClassCastException.*different loaders/);
  });

  test('a hover runs no initialiser, and the console does', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['loaders']);
    await debuggee.run('say("two")', 'say("initialised")');
    assert.match(await debuggee.shown('Lazy.value', 0, 'hover'), /no code may run here/);
    assert.equal(await debuggee.shown('Lazy.CONSTANT'), '3');
    assert.match(await debuggee.shown('Lazy.value', 0, 'hover'), /not initialised yet/);
    assert.equal(await debuggee.go('continue'), 'static { say("initialised"); }');
    assert.equal(await debuggee.shown('value', 0, 'hover'), '7');

    const other = await Debuggee.start(t, compiled(), ['loaders']);
    await other.run('say("two")');
    assert.equal(await other.shown('Lazy.value'), '7');
  });

  test("a condition in the JDK's code can name a class of the test", async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['inJdk']);
    await debuggee.run('new HashMap<>()');
    await debuggee.adapter.ask('setFunctionBreakpoints', {
      breakpoints: [{ name: 'java.util.HashMap.put', condition: 'Main.armed' }],
    });
    assert.equal(await debuggee.go('continue'), 'HashMap.put');
    const key = (await debuggee.scopes())[0].name === 'Locals' ? 'key' : 'arg0';
    assert.deepEqual(
      [await debuggee.shown(`${key} instanceof Main`), debuggee.adapter.console],
      ['true', []],
    );
  });
});
