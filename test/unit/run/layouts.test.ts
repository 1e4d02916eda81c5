// Checkouts and builds that are not laid out as today's mainline on Linux is.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { Checkouts, findCheckout } from '../../../server/src/checkout/find';
import { falseOperandsOf } from '../../../server/src/gtest/preprocessor-condition';
import { readConfigurations } from '../../../server/src/make/configurations';
import { checkTarget } from '../../../server/src/make/syntax/targets';
import { checkValue } from '../../../server/src/make/syntax/values';
import { makeLineOf } from '../../../server/src/run/execute/command';
import { RunLock } from '../../../server/src/run/execute/lock';
import { harnessesOf } from '../../../server/src/run/execute/windows-jvms';
import { planRun } from '../../../server/src/run/plan/planner';
import type { RunRequest } from '../../../server/src/run/request';
import { seeded, textOf } from '../../support/property';
import { mainTest, run } from '../../support/run';
import { copySampleJdk, jdkLens, sampleJdk, writeTree } from '../../support/tree';

const passes = 'test/jdk/sample/Passes.java';
const plan = (root: string, request: RunRequest) => planRun(findCheckout(root)!, request);
const lineOf = async (root: string, request: RunRequest) =>
  (await makeLineOf(plan(root, request))).replace(/ CONF_NAME=\S*sample| JT_HOME=[^\s;]+/g, '');
const sampleSpec = fs.readFileSync(path.join(sampleJdk, 'build/sample/spec.gmk'), 'utf8');
const specFor = (top: string, folder: string, more = '') => ({
  'spec.gmk': `TOPDIR := ${top}\n${sampleSpec}OUTPUTDIR := ${folder}\n${more}`,
});

test('a worktree inside a checkout is its own, whichever is met first', () => {
  const outer = copySampleJdk();
  const inner = path.join(outer, '.worktrees/fix');
  fs.cpSync(sampleJdk, inner, { recursive: true });
  for (const order of [
    [outer, inner],
    [inner, outer],
  ]) {
    const checkouts = new Checkouts();
    assert.deepEqual(
      order.map((root) => checkouts.of(path.join(root, 'test/jdk/sample'))!.root),
      order,
    );
  }
});

test('a link to a suite finds the libraries and the make of its checkout', () => {
  const root = copySampleJdk();
  const outside = writeTree();
  fs.symlinkSync(path.join(root, 'test/jdk'), path.join(outside, 'suite'));
  assert.equal(
    jdkLens(['check', 'suite/sample/filtered/SkipsItself.java'], outside).stdout,
    'No findings.\n',
  );
  assert.match(
    jdkLens(['run', 'suite/sample/Passes.java'], outside).stdout,
    /^passed test\/jdk\/sample\/Passes\.java$/m,
  );
});

test('a configuration beside the root is found, one elsewhere is taken from the setting, and one of another checkout is not', async () => {
  const root = copySampleJdk();
  const [beside, foreign, far] = [path.join(root, '../out'), path.join(root, '../builds/other'), writeTree()];
  for (const folder of [beside, far]) writeTree(specFor(root, folder), folder);
  writeTree(specFor('/another/jdk', foreign), foreign);
  const specFiles = [path.join(far, 'spec.gmk')];
  assert.deepEqual(
    readConfigurations(findCheckout(root)!, specFiles).map(({ name }) => name),
    ['sample', path.basename(far), 'out'],
  );
  const { result } = await run(root, {
    include: [passes],
    configuration: path.basename(far),
    settings: { specFiles },
  });
  assert.equal(result(passes).status, 'passed');
  assert.ok(result(passes).files!.jtr!.startsWith(far));
});

test("open/ and closed/ share the build of their custom root, and closed/ is checked against OpenJDK's modules", async () => {
  const open = copySampleJdk('open');
  const top = path.dirname(open);
  fs.rmSync(path.join(open, 'build'), { recursive: true });
  writeTree(specFor(open, `${top}/build/x`, `WORKSPACE_ROOT := ${top}\n`), `${top}/build/x`);
  writeTree(
    {
      Makefile: '',
      'closed/test/jdk/TEST.ROOT': '',
      'closed/test/jdk/A.java': mainTest('A', '', '@modules jdk.sampel'),
    },
    top,
  );
  assert.deepEqual(
    new Checkouts().around(top).map(({ root }) => path.basename(root)),
    ['closed', 'open'],
  );
  const line = (await lineOf(open, { include: [passes, 'test/jdk/sample/Fails.java'] })).replaceAll(
    top,
    'TOP',
  );
  assert.match(
    line,
    /^make -C TOP test TEST=TOP\/open\/test\/jdk\/sample\/Passes\.java SPEC=TOP\/build\/x\/spec\.gmk CUSTOM_ROOT=TOP /,
  );
  assert.equal(
    fs.readFileSync(/@(\S+)/.exec(line)![1].replace('TOP', top), 'utf8'),
    '"open/test/jdk/sample/Fails.java"\n',
  );
  assert.match(
    await lineOf(`${top}/closed`, { include: ['test/jdk/A.java'] }),
    /TEST=\S+\/closed\/test\/jdk\/A\.java /,
  );
  assert.match(jdkLens(['check', 'closed'], top).stdout, /Did you mean jdk\.sample\?/);
});

test('the docs are built in the first launch, and the tests of make get their own targets', async () => {
  const root = copySampleJdk();
  fs.appendFileSync(path.join(root, 'make/common/FindTests.gmk'), 'JTREG_TESTROOTS += $(TOPDIR)/test/docs\n');
  writeTree(
    {
      'make/Main.gmk': 'test: $(TEST_DEPS)',
      'test/docs/TEST.ROOT': '',
      'test/docs/A.java': mainTest('A'),
      'test/docs/B.java': mainTest('B'),
    },
    root,
  );
  const include = [passes, 'test/docs/A.java', 'test/docs/B.java', 'make:keywords', 'make'];
  const lines = (await lineOf(root, { include, variables: { TEST_DEPS: 'demos' } }))
    .replace(/ JTREG=[^\s;]+/, '')
    .split('; ');
  assert.deepEqual(lines, [
    `make test TEST=${passes} TEST_DEPS='demos docs-jdk'`,
    'make test-only TEST=test/docs/A.java TEST_DEPS=demos',
    'make test-make-keywords TEST_DEPS=demos',
    'make test-make TEST_DEPS=demos',
  ]);
  assert.doesNotMatch(await lineOf(root, { include: [passes] }), /TEST_DEPS/);
});

test('the makefiles of JDK 11 have other targets and selections, and announce gtests in another way', async () => {
  const root = copySampleJdk();
  writeTree(
    {
      'make/Main.gmk': 'run-test:\nexploded-run-test:\ntest-hotspot-gtest:\n',
      'make/RunTests.gmk': 'define ParseSpecialTestSelection\n  special\nendef\n',
      'build/sample/spec.gmk': 'BUILD_GTEST := true\n',
    },
    root,
  );
  const checkout = findCheckout(root)!;
  assert.equal(
    await lineOf(root, { include: ['gtest:Ring'], target: 'exploded-test' }),
    'make exploded-run-test TEST=gtest:Ring',
  );
  const mended = (target: string) =>
    checkTarget(checkout, target)
      .map(({ fixes }) => fixes![0].edits[0].text)
      .join();
  assert.deepEqual(
    ['test-tier1', 'exploded-test', 'run-test-tier1', 'test', 'test-hotspot-gtest'].map(mended),
    ['run-test-tier1', 'exploded-run-test', '', '', ''],
  );
  const rules = (word: string) =>
    checkValue(checkout, 'TEST', word, 'make')
      .map(({ rule }) => rule)
      .join();
  assert.deepEqual(['micro', 'make-keywords', 'special:make'].map(rules), [
    'make/unknown-selection',
    'make/unknown-selection',
    '',
  ]);
});

test('JDK 8, a JDK with a blank in its path and a Windows JDK under WSL are refused by name', () => {
  const forest = writeTree({
    'common/autoconf/configure': '',
    'jdk/src/share/classes/A.java': '',
    'jdk/test/TEST.ROOT': '',
  });
  assert.throws(
    () => plan(path.join(forest, 'jdk/test'), { include: ['./'] }),
    /is a JDK 8, which is not supported/,
  );
  const jdks = writeTree({ 'Program Files/jdk/bin/java': '', 'windows/bin/java.exe': '' });
  const prebuilt = (name: string) => () =>
    plan(sampleJdk, {
      include: [passes],
      target: 'test-prebuilt',
      settings: { jdkHome: path.join(jdks, name) },
    });
  assert.throws(prebuilt('Program Files/jdk'), /split .*Program Files.* at its blank/);
  if (process.platform === 'linux') assert.throws(prebuilt('windows'), /is a JDK for Windows/);
});

test("a cancel on Windows picks the run's own JVMs", () => {
  const process = (ProcessId: number, Name: string, CommandLine: string | null) => ({
    ProcessId,
    Name,
    CommandLine,
  });
  const all = [
    process(1, 'java.exe', 'java -jar jtreg.jar -workDir:c:\\JDK\\build\\x\\test-support\\jtreg_a'),
    process(
      2,
      'gtestLauncher.exe',
      'gtestLauncher --gtest_output=xml:c:/jdk/build/x/test-results/gtest_all/gtest.xml',
    ),
    process(3, 'java.exe', 'java -jar jtreg.jar -workDir:c:\\jdk\\build\\x2\\test-support\\jtreg_a'),
    process(4, 'notepad.exe', 'notepad c:\\jdk\\build\\x\\test-support\\a.jtr'),
    process(5, 'java.exe', null),
  ];
  for (const folder of ['C:\\jdk\\build\\x', '/mnt/c/jdk/build/x'])
    assert.deepEqual(harnessesOf(folder, all), [1, 2]);
});

test('of many waiters only one takes an abandoned lock, and an owner that was replaced leaves the new lock', async () => {
  const file = path.join(writeTree(), 'lock');
  const abandon = () => fs.utimesSync(file, 1, 1);
  for (let round = 0; round < 50; round++) {
    fs.writeFileSync(file, '1 elsewhere');
    abandon();
    const waiters = Array.from({ length: 8 }, async (_, at) => {
      for (let turn = 0; turn < at; turn++) await fs.promises.stat('.');
      return RunLock.tryToTake(file);
    });
    const taken = (await Promise.all(waiters)).flatMap((lock) => lock ?? []);
    await Promise.all(taken.map((lock) => lock.release()));
    assert.equal(taken.length, 1);
  }
  const first = (await RunLock.tryToTake(file))!;
  abandon();
  const second = (await RunLock.tryToTake(file))!;
  await first.release();
  assert.ok(fs.existsSync(file));
  await second.release();
  assert.ok(!fs.existsSync(file));
});

test('a gtest that a build leaves out is given only a cause that is true', () => {
  const root = copySampleJdk();
  fs.appendFileSync(
    path.join(root, 'build/sample/spec.gmk'),
    'JVM_FEATURES_server := serialgc\nOPENJDK_TARGET_OS := linux\n',
  );
  const feature = (name: string, macro: string) =>
    `ifneq ($(call check-jvm-feature, ${name}gc), true)\n  FLAGS += -DINCLUDE_${macro}=0\n  JVM_EXCLUDE_PATTERNS += gc/${name}\nendif\n`;
  const under = (name: string, condition: string) => `#if ${condition}\nTEST(Left, ${name}) {}\n#endif\n`;
  writeTree(
    {
      'make/hotspot/lib/JvmFeatures.gmk': feature('z', 'ZGC') + feature('serial', 'SERIALGC'),
      'test/hotspot/gtest/gc/z/test_z.cpp': under('a', '!defined(PRODUCT)'),
      'test/hotspot/gtest/test_left.cpp':
        under('b', 'defined(ASSERT) && INCLUDE_ZGC && INCLUDE_SERIALGC') +
        under('c', 'defined(_WINDOWS) || UNKNOWN') +
        under('d', '!defined(PRODUCT)'),
    },
    root,
  );
  assert.deepEqual(
    plan(root, { include: ['gtest:Left'] }).launches[0].parts[0].tests.map(({ absence }) => absence),
    [
      'The configuration sample lacks the JVM feature zgc.',
      'This build does not have it: it stands under #if INCLUDE_ZGC',
      undefined,
      undefined,
    ],
  );
});

test('an operand of a condition is called false only if JavaScript finds the whole condition so', () => {
  const values = { ON: 1, OFF: 0, GONE: false } as const;
  fc.assert(
    fc.property(textOf(['ON', 'OFF', 'GONE', 'ANY', ' && ', ' || ', '!', '(', ')', ' == '], 12), (text) => {
      if (falseOperandsOf(text, (name) => values[name]).length === 0 || !/^[A-Z&|!()= ]+$/.test(text)) return;
      for (const any of [0, 1]) {
        let truth: unknown = false;
        try {
          truth = new Function('ON', 'OFF', 'GONE', 'ANY', `return ${text}`)(1, 0, 0, any);
        } catch {
          // No compiler takes this condition either.
        }
        assert.ok(!truth, text);
      }
    }),
    seeded(3000),
  );
});
