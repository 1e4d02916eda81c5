// Generates Java expressions that compile, over a small class hierarchy with hidden members and overloads.
import fc from 'fast-check';

export const hierarchy = `
    interface Named { default String name() { return "named"; } }
    static class A implements Named {
        static final int K = 65; static int s = 3;
        int n = 1; long wide = 1L << 40; Object any = "a"; A next = this;
        private String own() { return "A.own"; }
        static String kind() { return "A.kind"; }
        String over() { return "A.over"; }
        String meet(A other) { return "A.meet(A)"; }
        A self() { return this; }
        public String toString() { return getClass().getSimpleName(); }
    }
    static class B extends A {
        static int s = 4;
        double n = 2.5; char wide = 'w'; String any = "b";
        private String own() { return "B.own"; }
        static String kind() { return "B.kind"; }
        String over() { return "B.over"; }
        String meet(A other) { return "B.meet(A)"; }
        String meet(B other) { return "B.meet(B)"; }
        B self() { return this; }
        public String name() { return "b"; }
    }
    static class C extends B { byte n = -3; String meet(B other) { return "C.meet(B)"; } }
    static class Box<T> { T item; Box(T item) { this.item = item; } T get() { return item; } }
    ${['byte', 'char', 'int', 'long', 'double', 'boolean', 'Integer', 'Number', 'String', 'Named', 'A', 'B', 'Object'].map((type) => `static String f(${type} x) { return "${type} " + x; }`).join('\n')}
    static String g(long a, Object b) { return "long, Object"; }
    static String g(Object a, Object b) { return "Object, Object"; }
    static String g(Object... all) { return all.length + " of many"; }
    static <T> T id(T value) { return value; }
    static String show(Object value) { return value == null ? "null" : value.getClass().getSimpleName() + " " + value; }`;

export const locals = `
    A a = new A(), ab = new B(), ac = new C(); B b = new B(), bc = new C(); C c = new C();
    Object os = "os", oi = 7, ob = new B(), nil = null; String str = "str";
    boolean yes = true, no = false; byte by = -7; short sh = 300; char ch = 'c'; int i = 5, zero = 0; long l = -9L << 33;
    float fl = 1.5f; double d = -2.25; Integer bi = 1000; Long bl = 5L; Character bc2 = 'z'; Double bd = 0.5; Boolean bz = true;
    int[] ints = {3, 4}; A[] as = {a, ab}; Box<A> boxA = new Box<>(bc); Box<B> boxB = new Box<>(bc); Box<Integer> boxI = new Box<>(9);`;

const words = (text: string) => fc.constantFrom(...text.split(' '));

/** It fills the holes of a template with values of the arbitraries. */
const shape = (parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) =>
  fc.tuple(...holes).map((values) => String.raw(parts, ...values));

export const expressions = fc.letrec<Record<string, string>>((tie) => {
  const [whole, number, truth, text, a, b, any] = ['whole', 'number', 'truth', 'text', 'a', 'b', 'any'].map(
    tie,
  );
  const oneOf = (leaf: fc.Arbitrary<string>, ...others: fc.Arbitrary<string>[]) =>
    fc.oneof({ maxDepth: 3, depthIdentifier: 'java' }, leaf, ...others);
  const choice = (branch: fc.Arbitrary<string>) => [
    shape`(${truth} ? ${branch} : ${branch})`,
    shape`(switch (${words('i zero by ch bi')}) { case 5 -> ${branch}; default -> ${branch}; })`,
  ];
  return {
    whole: oneOf(
      words(
        "by sh ch i l bi bl bc2 0 1 65 70000 2147483647 9007199254740993L 'a' A.K B.s ints[1] boxI.get() c.n",
      ),
      shape`${a}.wide`,
      shape`${b}.wide`,
      shape`${a}.s`,
      shape`${text}.length()`,
      shape`(${whole} ${words('+ - * & | ^ << >> >>>')} ${whole})`,
      shape`(${whole} ${words('/ %')} (${whole} | 1))`,
      shape`(${words('- + ~')}(${whole}))`,
      shape`((${words('byte short char int long')}) +(${number}))`,
      shape`(${words('by sh ch i l')} ${words('+= *= -=')} ${number})`,
      words('(i++) (--by) (ch++) (bi--) (ints[0]++)'),
      ...choice(whole),
    ),
    number: oneOf(
      words('fl d bd 0.1f 2.0 1e19 i ch'),
      whole,
      whole,
      shape`${a}.n`,
      shape`${b}.n`,
      shape`(${number} ${words('+ - *')} ${number})`,
      shape`((${words('float double')}) +(${number}) ${words('/ %')} ${number})`,
      shape`Math.max(${number}, ${number})`,
      ...choice(number),
    ),
    truth: oneOf(
      words('yes no bz true false'),
      shape`(${number} ${words('< <= > >=')} ${number})`,
      shape`(+(${number}) ${words('== !=')} ${number})`,
      shape`(${truth} ${words('&& || ^ &')} ${truth})`,
      shape`(!${truth})`,
      shape`(${a} == ${a})`,
      shape`((Object) (${any}) instanceof ${words('A B C Named String Integer Number Character')})`,
    ),
    text: oneOf(
      words('str "lit" "" b.any'),
      shape`f(${any})`,
      shape`g(${any}, ${any})`,
      shape`g(${any}, ${any}, ${any})`,
      shape`${a}.${words('own() kind() over() name()')}`,
      shape`${b}.${words('own() kind() over() any')}`,
      shape`${a}.meet(${a})`,
      shape`${b}.meet(${a})`,
      shape`${b}.meet(${b})`,
      shape`(${text} + ${any})`,
      shape`(${number} + ${text})`,
      shape`String.valueOf(${any})`,
    ),
    a: oneOf(
      words('a ab ac as[1] boxA.item boxA.get()'),
      shape`((A) ${b})`,
      shape`${a}.next`,
      shape`${a}.self()`,
      shape`id(${a})`,
      shape`(${truth} ? ${a} : ${b})`,
    ),
    b: oneOf(
      words('b bc boxB.get() ((B)ab) ((B)ob)'),
      shape`${b}.self()`,
      shape`new Box<>(${b}).get()`,
      shape`(${truth} ? ${b} : c)`,
    ),
    any: oneOf(
      words('os oi ob nil bi c'),
      whole,
      number,
      truth,
      text,
      a,
      b,
      shape`${a}.any`,
      shape`((Object) (${any}))`,
      shape`(${truth} ? ${any} : ${any})`,
    ),
  };
}).any;
