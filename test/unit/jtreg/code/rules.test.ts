// Other shapes of each mistake, and code that only looks like one. The plain shapes are the rules' own examples.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { checkDocument } from '../../../../server/src/check/features';
import { findCheckout } from '../../../../server/src/checkout/find';
import { Document } from '../../../../server/src/core/document';
import { defaultSettings } from '../../../../server/src/core/settings';
import { seeded, textOf } from '../../../support/property';
import { exampleJdk } from '../../../support/rule-examples';
import { copySampleJdk, jdkLens, writeTree } from '../../../support/tree';

const file = 'test/jdk/demo/Demo.java';
const jdkWith = (files = {}) =>
  findCheckout(writeTree({ ...exampleJdk, [file]: '', ...files }, copySampleJdk()));
const jdk = jdkWith();

async function found(text: string, { checkout = jdk, name = file, settings = {} } = {}) {
  const document = new Document(checkout.resolve(name), text);
  const findings = await checkDocument({ document, checkout, settings: { ...defaultSettings, ...settings } });
  return findings
    .filter(({ severity }) => severity !== 'hint')
    .map(({ rule }) => rule.replace(/.*\//, ''))
    .join(' ');
}

const described = (tags: string) => `/* @test\n${tags}\n */\n`;
const inMain = (code: string, tags = '', before = '', more = '') =>
  `${described(tags)}${before}\npublic class Demo {\n  public static void main(String[] args) throws Exception {\n    ${code}\n  }\n${more}\n}`;

function cases(title: string, textOf: (code: string) => string, rows: Record<string, string>) {
  describe(title, () => {
    for (const [code, rules] of Object.entries(rows))
      test(code, async () => assert.equal(await found(textOf(code)), rules));
  });
}

test('a window behind three methods that each call the next 200 times is found without a walk of every path', async () => {
  const method = (name: string, call: string) => `static void ${name}() {\n${`${call};\n`.repeat(200)}}\n`;
  const methods = method('a', 'new Frame()') + method('b', 'a()') + method('c', 'b()');
  const withMain = (code: string) => inMain(code, '@modules java.desktop', 'import java.awt.*;', methods);
  const settings = { rules: { 'jtreg/missing-headful': 'warning' } };
  assert.equal(await found(withMain('c();'), { settings }), 'missing-headful');
  assert.equal(await found(withMain('if (args.length > 0) c();'), { settings }), '');
});

const asserts = (code: string) => inMain(code, '@library /test/lib', 'import jdk.test.lib.Asserts;');
cases('a test that cannot fail', asserts, {
  'if (a) {} else new AssertionError();': 'unthrown-exception',
  'try { run(); } catch (IOException e) { new RuntimeException(e); }': 'unthrown-exception',
  'try { run(); new Error("should have thrown"); } catch (IOException expected) {}': 'unthrown-exception',
  'switch (n) { default: new InternalError("odd"); }': 'unthrown-exception',
  'if (a) new Exception("here").printStackTrace();': '',
  'Object o = switch (n) { default -> new Error("bad"); };': '',
  'try { new TagException(); new TagException("Bad tag"); } catch (IOException e) { throw e; }': '',
  '// if (a) new Error("bad");': '',
  'try { run(); throw new Exception("no exception"); } catch (Exception e) {}': 'swallowed-failure',
  'try { Asserts.assertEquals(1, 2); } catch (Throwable t) { System.out.println(t); }': 'swallowed-failure',
  'try { if (a) throw new Error("wrong"); } catch (Exception e) { e.printStackTrace(); }': '',
  'try { if (a) throw new Error("wrong"); } catch (Error e) { e.printStackTrace(); failed = true; }': '',
  'try { if (a) throw new Error("wrong"); passed = true; } catch (Error e) { e.printStackTrace(); }': '',
  'try { if (a) throw new Error("wrong"); } catch (Error e) { throw e; } catch (Throwable t) {}': '',
  'try { throw new RuntimeException("must be caught"); } catch (RuntimeException e) {}': '',
  'try { run(); } catch (IOException e) { System.err.println("FAILED: " + e); }': 'failure-only-printed',
  'if (a) { System.out.println("Test failed"); } if (a) throw new Error();': '',
  'if (a) { System.out.println("Test failed"); /* ; throw new Error(); */ }': 'failure-only-printed',
  'if (a) { System.out.println("Test failed"); } String code = "{ throw new Error(); }";':
    'failure-only-printed',
  'try { run(); } catch (IOException e) { System.out.println("Test NOT failed."); }': '',
});

const child = (code: string) =>
  inMain(
    code.replace('start(', 'ProcessTools.createTestJavaProcessBuilder('),
    '@library /test/lib\n@run driver Demo',
    'import jdk.test.lib.process.*;',
    'static void odd() { ProcessTools.createTestJavaProcessBuilder("-XX:+VerifyOops"); }',
  );
cases('the flags of a child JVM', child, {
  'start("-XX:+UseParallelGC", "Main");': 'unguarded-collector',
  'start("-XX:UseAVX=2", "-XX:+TieredCompilaton");': 'platform-flag unknown-flag',
  'String[] all = {"-cp", path, "-XX:+PrintInlining"}; start(all);': 'locked-flag',
  'start(List.of("-XX:CompileCommand=compileonly,a.b.C"));': 'bad-compile-command',
  'odd();': 'debug-flag',
  'if (a) odd();': '',
  'if (a) { start("-XX:+VerifyOops"); } odd();': 'debug-flag',
  'if (a) return; odd();': '',
  'boolean debug = Platform.isDebugBuild(); odd();': '',
  'start("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+VerifyOops");': '',
  'start("Main", "-XX:+VerifyOops");': '',
  'start(unlock, "-XX:+PrintInlining");': '',
  'var all = List.of("-XX:+PrintInlining"); all = other(); start(all);': '',
  'run(start("-XX:+VerifyOops")).shouldHaveExitValue(1);': '',
});

cases('the flags of an action', (tags) => inMain('', tags), {
  '@requires vm.flagless\n@run main/othervm -XX:+UseParallelGC Demo': '',
  '@requires vm.gc == null\n@run main/othervm -XX:+UseParallelGC Demo': '',
  '@run main/othervm -XX:-UseParallelGC Demo': '',
  '@requires os.arch == "aarch64" | os.arch == "amd64"\n@run main/othervm -XX:UseAVX=2 Demo': 'platform-flag',
  '@requires os.arch == "amd64" | os.arch == "x86_64"\n@run main/othervm -XX:UseAVX=2 -XX:ObjectAlignmentInBytes=16 Demo':
    '',
  '@run main/othervm -XX:CompileCommand=compileonly,p/Other::m Demo': 'bad-compile-command',
  '@run main/othervm -XX:CompileCommand=CompileOnly,java/lang/String.* -XX:CompileCommand=compileonly,Demo,m Demo':
    '',
  '@run main Demo\nFor more, try -Xlog:gc': '',
});

const ofJUnit = (members: string) =>
  `${described('@run junit Demo')}import org.junit.jupiter.api.*;\nclass Demo { ${members} }`;
cases('what JUnit runs', ofJUnit, {
  '@Test void a() {} @Test static void b() {}': 'ignored-test-method',
  '@Test void a() {} @Nested class In { @RepeatedTest(2) int b() {} }': 'ignored-test-method',
  '@BeforeEach void a() {} void forgotten() {}': 'no-test-method',
  '@TestFactory List<DynamicTest> all() {}': '',
  '@Mine void a() {}': '',
});

test("what an action may ask for, and which main runs, follow the checkout's release", async () => {
  const release = (number: number, jtreg = '8.3+1') => ({
    checkout: jdkWith({
      'make/conf/version-numbers.conf': `DEFAULT_VERSION_FEATURE=${number}`,
      'test/jdk/TEST.ROOT': `requiredVersion=${jtreg}`,
      'test/jdk/demo/a.html': '',
    }),
  });
  const [old, secured, current] = [release(23), release(25, '7.5+1'), release(26)];
  const everywhere = (text: string) => Promise.all([old, secured, current].map((each) => found(text, each)));
  const gone = 'gone-from-release';
  assert.deepEqual(await everywhere(inMain('', '@run main/othervm -Djava.security.manager=allow Demo')), [
    '',
    gone,
    gone,
  ]);
  assert.deepEqual(await everywhere(inMain('', '@run main/othervm -Djava.security.manager=disallow Demo')), [
    '',
    '',
    '',
  ]);
  assert.deepEqual(await everywhere(inMain('', '@run applet a.html')), ['', '', gone]);
  assert.deepEqual(await everywhere(`${described('')}void main() {}`), [
    'unrunnable-main',
    'newer-jtreg',
    '',
  ]);
  assert.deepEqual(
    await everywhere(`${described('')}class Demo { static void main(int n) {} }`),
    Array(3).fill('unrunnable-main'),
  );
});

test("a second @key, the names of @clean and the implied action follow the suite's jtreg", async () => {
  const severities = async (root: string, tags: string) => {
    const checkout = jdkWith({ 'test/jdk/TEST.ROOT': `keys=a b\n${root}` });
    const document = new Document(checkout.resolve(file), inMain('', tags));
    return (await checkDocument({ document, checkout, settings: defaultSettings }))
      .map(({ severity }) => severity)
      .join();
  };
  assert.equal(await severities('requiredVersion=8.1+1', '@key a\n@key b'), 'warning');
  assert.equal(await severities('requiredVersion=8.2+1', '@key a\n@key b'), 'error');
  assert.equal(await severities('requiredVersion=5.1 b1', '@clean Demo*\n@run main Demo'), '');
  assert.equal(await severities('requiredVersion=7+1', '@clean Demo*\n@run main Demo'), 'error');
  assert.equal(await severities('disallowedActions=main', ''), 'error');
});

test('a tool that is asked for through a method of the test needs its module', async () => {
  const tool = 'static Object tool(String name) { return java.util.spi.ToolProvider.findFirst(name); }';
  assert.equal(await found(inMain('tool("jar");', '@modules java.base', '', tool)), 'missing-provider');
  assert.equal(await found(inMain('tool("jar");', '@modules jdk.jartool', '', tool)), '');
});

test('WhiteBox that a superclass imports is built with it, and a wrapping macro declares a flag', async () => {
  const checkout = jdkWith({
    'test/jdk/demo/Base.java': 'import jdk.test.whitebox.WhiteBox; class Base {}',
    'src/hotspot/share/gc/gc_globals.hpp': 'wrapped(product, bool, UseRing, false, "")',
  });
  const tags =
    '@library /test/lib\n@build Demo\n@run driver jdk.test.lib.helpers.ClassFileInstaller jdk.test.whitebox.WhiteBox\n@run main/othervm -XX:+UseRing Demo';
  assert.equal(await found(inMain('', tags).replace('class Demo', '$& extends Base'), { checkout }), '');
  assert.equal(await found(inMain('', tags), { checkout }), 'whitebox-not-built');
});

test('advice is for a file that is new, edited or named, and for any once its level is set', async () => {
  const exits = (year: number) => `/* Copyright (c) 2001, ${year}, Someone. */\n${inMain('System.exit(1);')}`;
  assert.equal(await found(exits(2002)), '');
  assert.equal(await found(exits(new Date().getFullYear())), 'exit-in-test');
  assert.equal(
    await found(exits(2002), { settings: { workedOn: new Set([jdk.resolve(file)]) } }),
    'exit-in-test',
  );
  assert.equal(
    await found(exits(2002), { settings: { rules: { 'jtreg/exit-in-test': 'info' } } }),
    'exit-in-test',
  );
  const { root } = jdkWith({ [file]: exits(2002) });
  assert.deepEqual(
    [file, 'test/jdk/demo'].map((named) => jdkLens(['check', named], root).stdout.includes('exit-in-test')),
    [true, false],
  );
});

test('a problem list may hold the names of classes, and a processor that configure knows', async () => {
  const checkout = jdkWith({ 'make/autoconf/platform.m4': 'VAR_CPU=arm\nVAR_CPU=x86_64' });
  const inList = (line: string) => found(line, { checkout, name: 'test/jdk/ProblemList.txt' });
  assert.equal(await inList('org.demo.core.SomeTest 8000001'), '');
  assert.equal(await inList('sample/Fails.java 8000001 linux-arm,linux-x64'), '');
  assert.equal(await inList('sample/Fails.java 8000001 linux-aarch32'), 'unknown-platform');
});

test('takes any code', async () => {
  const words = [
    'try {',
    '} catch (Exception e) {',
    '}',
    'if (a)',
    'throw',
    'new Error("bad");',
    'System.exit(1);',
    'ProcessTools.createTestJavaProcessBuilder(',
    '"-XX:+VerifyOops"',
    '"-XX:CompileCommand=,"',
    ')',
    ',',
    ';',
    'return',
    '/*',
    '"',
    'System.out.println("Test failed");',
  ];
  await fc.assert(
    fc.asyncProperty(textOf(words), async (code) =>
      assert.doesNotMatch(await found(child(code)), /unchecked-file/),
    ),
    seeded(),
  );
});
