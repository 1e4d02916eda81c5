import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { before, suite, test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import type { ModulesVerdict } from '../../../server/src/protocol/verdicts';
import { javaHome, jdkLens, jtregHome, projectRoot, writeTree } from '../../support/tree';

const tools = ['--jdk', javaHome(), '--jtreg', jtregHome];

/** Files by path, from `path: [tags, statements]`. */
function sources(tests: Record<string, [string, string]>) {
  return Object.fromEntries(
    Object.entries(tests).map(([name, [tags, body]]) => [
      `${name}.java`,
      `/*\n * @test\n${tags && ` * ${tags}\n`} */\npublic class ${path.basename(name)} {\n` +
        `    public static void main(String[] args) throws Exception { ${body} }\n}\n`,
    ]),
  );
}

function verify(root: string, selection: string[], jtregOptions: string[] = []) {
  const result = jdkLens(
    ['verify-modules', ...selection, ...tools, '--format', 'json', '--', ...jtregOptions],
    root,
  );
  assert.ok(result.stdout, result.stderr);
  const verdicts: ModulesVerdict[] = JSON.parse(result.stdout);
  return { ...result, verdicts, brief: verdicts.map(briefOf) };
}

function briefOf({ test, verdict, missing }: ModulesVerdict) {
  return [test, verdict, ...missing].join(' ');
}

const logs = 'java.util.logging.Logger.getGlobal();';
const parses = 'javax.xml.namespace.QName.valueOf("a");';
const compiles = 'javax.tools.ToolProvider.getSystemJavaCompiler().getSourceVersions();';
const reflects = 'Class.forName("java.util.prefs" + ".Preferences");';

suite('verify-modules gives each test its verdict', () => {
  const root = writeTree({
    'TEST.ROOT': '',
    'inherits/TEST.properties': 'modules = java.logging\n',
    ...sources({
      Plain: ['', ''],
      Declares: ['@modules java.logging java.base/jdk.internal.misc', logs],
      Api: ['', logs],
      Service: ['@modules java.compiler', compiles],
      SilentService: [
        '',
        'java.nio.file.spi.FileSystemProvider.installedProviders().stream().filter(p -> p.getScheme().equals("jar")).findAny().get();',
      ],
      Reflection: ['', reflects],
      Two: ['', logs + parses],
      Broken: ['', 'throw new AssertionError("always");'],
      Driver: ['@run driver Driver', logs],
      Elsewhere: ['@requires os.family == "none"', logs],
      BadCondition: ['@requires vm.opt.UseG1GC', ''],
      Unknown: ['@modules java.nothing', ''],
      NoApi: ['@modules jdk.internal.vm.ci', ''],
      'inherits/Enough': ['', logs],
      'inherits/TooLittle': ['', logs + parses],
      'inherits/Hides': ['@modules java.xml', logs + parses],
    }),
    'Junit.java': `/* @test\n * @run junit Junit */ public class Junit { @org.junit.jupiter.api.Test void a() {} }`,
    'TestNg.java': `/* @test\n * @run testng TestNg */ public class TestNg { @org.testng.annotations.Test public void a() {} }`,
    'TestNgLacks.java': `/* @test\n * @run testng TestNgLacks */ public class TestNgLacks { @org.testng.annotations.Test public void a() throws Exception { ${reflects} } }`,
    'Unlinked.java':
      '/* @test\n * @run testng Unlinked */ public class Unlinked { @org.testng.annotations.Test public void a() {} public java.util.prefs.Preferences b() { return null; } }',
    'Compiles.java':
      '/* @test\n * @compile Compiles.java */ class Compiles { java.util.logging.Level level; }',
    'Script.sh': '# @test\n"$TESTJAVA/bin/java" --list-modules | grep -q java.logging\n',
  });
  let result: ReturnType<typeof verify>;
  before(() => (result = verify(root, ['.'])));
  const verdictOf = (name: string) => result.verdicts.find(({ test }) => test === name)!;

  for (const [title, expected] of [
    ['nothing but java.base', 'Plain.java ok'],
    ['a module that is declared', 'Declares.java ok'],
    ['a missing API module', 'Api.java missing-modules java.logging'],
    ['the provider of a service', 'Service.java missing-modules jdk.compiler'],
    [
      'a provider that neither the source nor the failure names',
      'SilentService.java missing-modules jdk.zipfs',
    ],
    ['a module that is reached by reflection', 'Reflection.java missing-modules java.prefs'],
    ['two modules at once', 'Two.java missing-modules java.logging java.xml'],
    ['a test that fails anyway', 'Broken.java fails-anyway'],
    ['a driver, from which jtreg keeps VM options', 'Driver.java missing-modules java.logging'],
    ['a test that only compiles', 'Compiles.java missing-modules java.logging'],
    ['a shell script', 'Script.sh missing-modules java.logging'],
    ['a test for another system', 'Elsewhere.java not-run'],
    ['a condition that jtreg cannot evaluate', 'BadCondition.java not-run'],
    ['a declared module that the JDK lacks', 'Unknown.java not-run'],
    ['a declared module that no JVM resolves by default', 'NoApi.java ok'],
    ['an inherited declaration', 'inherits/Enough.java ok'],
    ['an inherited declaration that is too small', 'inherits/TooLittle.java missing-modules java.xml'],
    ['a tag that hides the inherited declaration', 'inherits/Hides.java missing-modules java.logging'],
    ['a class that TestNG passes over', 'Unlinked.java missing-modules java.prefs'],
    ['what JUnit needs', 'Junit.java ok'],
    ['what TestNG needs', 'TestNg.java ok'],
    ['what a TestNG test needs itself', 'TestNgLacks.java missing-modules java.prefs'],
  ]) {
    test(title, () => assert.equal(briefOf(verdictOf(expected.split(' ')[0])), expected));
  }

  test('with what is declared, what is unneeded, and why', () => {
    assert.deepEqual(verdictOf('Declares.java'), {
      test: 'Declares.java',
      verdict: 'ok',
      declared: ['java.logging', 'java.base'],
      missing: [],
      unneeded: ['java.base/jdk.internal.misc'],
      reason: '',
    });
    assert.deepEqual(verdictOf('inherits/Enough.java').declared, ['java.logging']);
    assert.match(verdictOf('Api.java').reason, /NoClassDefFoundError: java\/util\/logging\/Logger/);
    assert.match(verdictOf('Broken.java').reason, /AssertionError: always/);
    assert.match(verdictOf('Elsewhere.java').reason, /@requires os.family == "none"/);
    assert.match(verdictOf('BadCondition.java').reason, /cannot evaluate its @requires/);
    assert.match(verdictOf('Unknown.java').reason, /java.nothing, which the JDK under test does not have/);
  });

  test('shows its progress, and exits with 1', () => {
    assert.match(result.stderr, /\[22\/22\] /);
    assert.equal(result.status, 1);
  });
});

test('--fix adds the line that the text shows, and keeps what was inherited', () => {
  const root = writeTree({
    'TEST.ROOT': '',
    'a b/TEST.properties': 'modules = java.logging\n',
    ...sources({ 'a b/A': ['@run main A', logs + parses] }),
  });
  const { stdout, status } = jdkLens(['verify-modules', 'a b', '--fix', ...tools], root);
  assert.match(stdout, /^Missing modules. Add: @modules java.logging java.xml\n {2}a b\/A.java\n/);
  assert.match(stdout, /\n1 test: 0 ok, 1 missing-modules, 0 fails-anyway, 0 not-run\n$/);
  assert.equal(status, 1);
  assert.match(
    fs.readFileSync(path.join(root, 'a b/A.java'), 'utf8'),
    /@test\n \* @modules java.logging java.xml\n \* @run main A\n/,
  );
  const again = verify(root, ['a b/A.java']);
  assert.deepEqual([again.brief, again.status], [['a b/A.java ok'], 0]);
});

test('takes groups, ids and the options of jtreg', () => {
  const root = writeTree({
    'TEST.ROOT': 'groups=TEST.groups\nkeys=slow\n',
    'TEST.groups': 'some = Property.java Slow.java\n',
    ...sources({
      Property: ['', 'if (!Boolean.getBoolean("given")) throw new Error();'],
      Slow: ['@key slow', ''],
      Ids: ['*/ /* @test id=second', ''],
    }),
  });
  assert.deepEqual(verify(root, [':some', 'Ids.java#second'], ['-Dgiven=true', '-k:!slow']).brief, [
    'Ids.java#second ok',
    'Property.java ok',
    'Slow.java not-run',
  ]);
});

test('an interrupted run keeps its verdicts, and leaves no JVM behind', async () => {
  const root = writeTree({ 'TEST.ROOT': '' });
  const pidFile = path.join(root, 'pid');
  const hangs = `java.nio.file.Files.writeString(java.nio.file.Path.of(${JSON.stringify(pidFile)}), "" + ProcessHandle.current().pid()); Thread.sleep(Long.MAX_VALUE);`;
  writeTree(sources({ A: ['', ''], B: ['@modules java.logging', logs + hangs] }), root);
  const command = [
    path.join(projectRoot, 'dist/jdk-lens.js'),
    'verify-modules',
    '.',
    '--format',
    'json',
    ...tools,
  ];
  const child = spawn(process.execPath, command, { cwd: root, stdio: ['ignore', 'pipe', 'ignore'] });
  const printed = child.stdout.toArray();
  const pidOfTest = () => (fs.existsSync(pidFile) ? Number(fs.readFileSync(pidFile, 'utf8')) : 0);
  while (child.exitCode === null && !pidOfTest()) await delay(100);
  child.kill('SIGINT');
  assert.deepEqual(await once(child, 'close'), [130, null]);
  const verdicts: ModulesVerdict[] = JSON.parse((await printed).join(''));
  assert.deepEqual(verdicts.map(briefOf), ['A.java ok', 'B.java not-run']);
  assert.match(verdicts[1].reason, /interrupted/);
  // A process that has ended but is not yet reaped has no command line.
  const isAlive = () => spawnSync('ps', ['-o', 'args=', '-p', String(pidOfTest())]).stdout.includes('jtreg');
  for (let tries = 0; tries < 300 && isAlive(); tries++) await delay(100);
  assert.equal(isAlive(), false);
});

test('a wrong call exits with 2 and names the cause', () => {
  const root = writeTree({ 'TEST.ROOT': '', 'Helper.java': 'class Helper {}', ...sources({ A: ['', ''] }) });
  const calls: [string[], RegExp][] = [
    [[], /Name the tests/],
    [['Missing.java', ...tools], /Missing.java/],
    [['Helper.java', ...tools], /selects no jtreg test/],
    [['A.java#none', ...tools], /none/],
    [['A.java', '--jdk', root], /is not a JDK/],
    [['A.java', '--jdk', javaHome(), '--jtreg', root], /is not jtreg's home/],
    [['A.java', '--format', 'xml'], /--format takes text, json/],
    [['A.java', ...tools, '--', '--limit-modules', 'java.base'], /Leave it out/],
    [['A.java', ...tools, '--', '-nonsense'], /-nonsense/],
  ];
  for (const [args, message] of calls) {
    const { status, stdout, stderr } = jdkLens(['verify-modules', ...args], root);
    assert.deepEqual([status, stdout], [2, ''], stderr);
    assert.match(stderr, message);
  }
});
