import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tagsLanguage } from '../../../../server/src/jtreg/tags/language';
import { described, inA, inFile, summary } from './fixture';

const complete = (marked: string, label: string, after: string) =>
  inA.complete(described(marked), label, described(after));
const labels = (marked: string) => inA.completions(described(marked)).map(({ label }) => label);
const hover = (marked: string) => inA.hover(described(marked)) ?? '';
const definitions = (marked: string) => inA.definitions(described(marked)).join(' ');

test('completes tags', () => {
  complete('@‸', '@requires', '@requires');
  complete('@summary a\n@ru‸', '@run', '@summary a\n@run');
  complete('@summary a\n‸', '@bug', '@summary a\n@bug');
  complete('@comp‸/fail A.java', '@compile', '@compile/fail A.java');
  inA.complete('/*\n * @t‸\n */', '@test', '/*\n * @test\n */');
  inFile('a/run.sh').complete('# @‸', '@test', '# @test');
});

test('completes actions, their options and values', () => {
  assert.deepEqual(labels('@run ‸').slice(0, 4), ['main', 'junit', 'testng', 'driver']);
  assert.deepEqual(labels('@run driver/‸ A'), ['timeout', 'fail']);
  assert.deepEqual(labels('@run driver/fail/‸ A'), ['timeout']);
  complete('@run ju‸/othervm A', 'junit', '@run junit/othervm A');
  complete('@run main/othervm/ti‸ A', 'timeout', '@run main/othervm/timeout= A');
  complete('@compile/fail/ref=‸ A.java', 'A.out', '@compile/fail/ref=A.out A.java');
  complete('@run main/java.security.policy==‸', 'A.policy', '@run main/java.security.policy==A.policy');
  assert.deepEqual(labels('@run applet/manual=‸'), ['yesno', 'done']);
});

test('completes while the comment is open, on one line, and with the cursor at its end', () => {
  inA.complete('/* @test\n * @run ‸\nclass A {}', 'main', '/* @test\n * @run main\nclass A {}');
  inA.complete('/* @test @run main ‸*/', 'A', '/* @test @run main A*/');
  inFile('a/run.sh').complete(
    '# @test\r\n# @run shell ‸\r\n',
    'run.sh',
    '# @test\r\n# @run shell run.sh\r\n',
  );
});

test('completes the classes that the test can reach, its own first', () => {
  assert.equal(labels('@run main ‸')[0], 'A');
  assert.ok(!labels('@run main ‸').includes('FileInstaller'));
  complete('@run main Pa‸', 'Packaged', '@run main p.Packaged');
  complete('@build A q.‸', '*', '@build A q.*');
  complete('@clean ‸', 'Helper', '@clean Helper');
  complete('@run main/othervm -Xint\n     ‸', 'A', '@run main/othervm -Xint\n     A');
  const library = '@library /test/lib /mods\n@run driver ';
  complete(`${library}jdk.test.lib.Fi‸`, 'FileInstaller', `${library}jdk.test.lib.FileInstaller`);
  complete(`${library}Fi‸`, 'FileInstaller', `${library}jdk.test.lib.FileInstaller`);
  complete(`${library}jdk.‸`, 'test', `${library}jdk.test`);
  complete(`${library}m/r.‸`, 'InModule', `${library}m/r.InModule`);
  complete(
    `${library}ClassFileInstaller Wh‸`,
    'WhiteBox',
    `${library}ClassFileInstaller jdk.test.whitebox.WhiteBox`,
  );
});

test('completes files, libraries, keys and modifiers', () => {
  assert.equal(labels('@compile ‸')[0], 'A.java');
  complete('@compile -Werror q/‸', 'Deep.java', '@compile -Werror q/Deep.java');
  complete('@compile -XD‸ A.java', '-XDrawDiagnostics', '@compile -XDrawDiagnostics A.java');
  complete('@library ‸', '/test/lib', '@library /test/lib');
  complete('@library /test/l‸', 'lib', '@library /test/lib');
  complete('@library ../‸', 'mods', '@library ../mods');
  assert.deepEqual(labels('@key headful ‸'), ['slow-io']);
  complete('@modules a/b:‸', '+open', '@modules a/b:+open');
});

test('completes properties and their values', () => {
  complete('@requires os.fa‸', 'os.family', '@requires os.family');
  complete('@requires vm.debug & (!‸)', 'site.kind', '@requires vm.debug & (!site.kind)');
  complete('@requires os.family == ‸', '"mac"', '@requires os.family == "mac"');
  complete('@requires os.family != "‸"', '"mac"', '@requires os.family != "mac"');
  complete('@requires vm.gc == "Se‸ & vm.debug', '"Serial"', '@requires vm.gc == "Serial" & vm.debug');
  complete('@requires vm.opt.‸', 'RingSize', '@requires vm.opt.RingSize');
  assert.deepEqual(labels('@requires vm.opt.final.‸'), ['UseFastPath']);
});

test("completes launcher options, and flags from HotSpot's declarations", () => {
  const line = (option: string) => `@run main/othervm ${option} A`;
  complete(line('-Xm‸'), '-Xmx', line('-Xmx'));
  complete(line('-XX:‸'), 'RingSize', line('-XX:RingSize='));
  complete(line('-XX:Use‸'), 'UseFastPath', line('-XX:+UseFastPath'));
  complete(line('-XX:-‸'), 'UseFastPath', line('-XX:-UseFastPath'));
  complete(line('-Da=${‸'), 'test.src', line('-Da=${test.src}'));
  assert.ok(!labels(line('-XX:+‸')).includes('RingSize'));
  const ringSize = inA.completions(described(line('-XX:‸'))).find(({ label }) => label === 'RingSize');
  assert.equal(ringSize.detail, 'size_t, default SCALE(2, 4*K), product');
  assert.equal(ringSize.documentation, 'Bytes of the ring');
});

test('offers nothing in prose, arguments and code', () => {
  for (const marked of ['@summary a ‸', '@summary a\n  ‸', '@bug ‸', '@run main A ‸', '@requires vm.debug ‸'])
    assert.deepEqual(labels(marked), [], marked);
  for (const marked of ['class A {\n/** @‸ */ }', 'class A {\nj‸', '/** @param a @‸ */'])
    assert.deepEqual(inA.completions(marked), [], marked);
});

test('each snippet makes a test that checks clean', () => {
  const snippets = inA.completions('package p;\n\njt‸');
  assert.deepEqual(
    snippets.map(({ label }) => label.replace('jtreg-', '')),
    ['main', 'junit', 'testng', 'driver', 'compile-fail'],
  );
  for (const { text } of snippets) {
    const filled = `package p;\n\n${text.replace(/\$\{\d:([^}]*)\}|\$0/g, '$1')}`;
    assert.match(filled, /@run \w+ p\.A\n|ref=A\.out/);
    assert.equal(summary(filled), '');
  }
  assert.doesNotMatch(inA.completions('‸\npublic class A {}')[0].text, /class/);
});

test('explains each kind of word', () => {
  assert.match(inA.hover('/* @te‸st id=a */ /* @test */'), /This test is `test\/jdk\/a\/A.java#a`/);
  assert.match(hover('@lib‸rary q'), /external\.lib\.roots/);
  assert.match(hover('@library /test/l‸ib'), /packages: `test\/lib`/);
  assert.match(hover('@run dri‸ver A'), /Options: `\/timeout=seconds`, `\/fail`/);
  assert.match(hover('@compile/fail/re‸f=A.out A.java'), /golden file/);
  assert.match(hover('@run main q.De‸ep'), /test\/jdk\/a\/q\/Deep\.java/);
  assert.match(hover('@run main ${test.ma‸in.class}'), /Here it is `A`/);
  assert.match(hover('@run main/othervm -Xm‸x1g A'), /largest size/);
  assert.match(hover('@run main/othervm -XX:+Veri‸fyRing A'), /bool, default false, develop[^]*vm\.debug/);
  assert.match(hover('@requires os.fam‸ily == "mac"'), /`linux`, `windows`/);
  assert.match(hover('@key head‸ful'), /display/);
  assert.match(hover('@bug 800‸0001'), /browse\/JDK-8000001/);
  assert.equal(hover('@summary ma‸in'), '');
});

test('text from the checkout stays text in a hover', () => {
  assert.ok(
    hover('@run main/othervm -XX:+UseFa‸stPath A').endsWith(
      'Takes the \\*fast\\* path, \\(if there is one\\)',
    ),
  );
});

test('goes to definitions', () => {
  assert.equal(definitions('@run main p.Pack‸aged'), 'test/jdk/a/Packaged.java:2');
  assert.equal(definitions('@build q.‸*'), 'test/jdk/a/q/Deep.java:2');
  assert.equal(definitions('@compile/ref=A.o‸ut A.java'), 'test/jdk/a/A.out');
  assert.equal(definitions('@run shell ru‸n.sh'), 'test/jdk/a/run.sh');
  assert.equal(definitions('@library /mo‸ds'), 'test/jdk/mods/m/module-info.java:1');
  assert.equal(definitions('@key slow‸_io'), 'test/jdk/TEST.ROOT:1');
  assert.equal(definitions('@requires vm.de‸bug'), 'test/ext/Props.java:2');
  assert.equal(definitions('@requires vm.gc.‸Z'), 'test/ext/Props.java:3');
  assert.equal(definitions('@requires site.k‸ind'), 'test/jdk/TEST.ROOT:5');
  assert.equal(definitions('@run main/othervm -XX:Ring‸Size=1 A'), 'src/hotspot/share/runtime/globals.hpp:6');
});

test('links bugs to the address of the setting', () => {
  const { context } = inA.open(described('@bug 8000001 12\n@ignore JDK-8000002 for now'));
  const settings = { ...context.settings, bugUrl: 'https://bugs.example/{id}' };
  assert.deepEqual(
    tagsLanguage.links({ ...context, settings }).map(({ target }) => target),
    ['https://bugs.example/8000001', 'https://bugs.example/8000002'],
  );
});

test('outlines descriptions and actions', () => {
  const { context } = inA.open(
    '/* @test id=a @summary Adds @build B C @run main/othervm -Xint A 1 */ /* @test @run */',
  );
  assert.deepEqual(
    tagsLanguage
      .outline(context)
      .map(({ name, detail, children }) => [
        name,
        detail,
        ...children.map((each) => `${each.name}|${each.detail}`),
      ]),
    [
      ['@test #a', 'Adds', '@build|B C', '@run main/othervm A|-Xint 1'],
      ['@test #id1', undefined, '@run|undefined'],
    ],
  );
});
