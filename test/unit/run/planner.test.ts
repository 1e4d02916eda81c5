import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { findCheckout } from '../../../server/src/checkout/find';
import { UserError } from '../../../server/src/core/errors';
import { testsBelow } from '../../../server/src/jtreg/finder/list';
import { makeLineOf } from '../../../server/src/run/execute/command';
import { planRun } from '../../../server/src/run/plan/planner';
import { probeRunning } from '../../../server/src/run/plan/probe';
import type { RunRequest } from '../../../server/src/run/request';
import { seeded } from '../../support/property';
import { checkoutWith, copySampleJdk, javaHome, jtregHome, writeTree } from '../../support/tree';

const sample = 'test/jdk/sample';
const checkout = findCheckout(copySampleJdk())!;

/** The make lines of a request, with each file that they name replaced by its content. */
async function linesOf(request: RunRequest, where = checkout) {
  const line = await makeLineOf(planRun(where, request));
  return line
    .replace(
      /\/[^\s@:=%]*\/[\da-f]{12}\.\w+/g,
      (file) => `<${fs.readFileSync(file, 'utf8').trim().replaceAll('\n', ' | ')}>`,
    )
    .replaceAll(' CONF_NAME=sample', '')
    .split('; ');
}

function sampleWith(files: Record<string, string>, removed?: string) {
  const root = writeTree(files, copySampleJdk());
  if (removed) fs.rmSync(path.join(root, removed), { recursive: true });
  return findCheckout(root)!;
}

function refuses(request: Partial<RunRequest>, message: RegExp, where = checkout) {
  assert.throws(
    () => planRun(where, { include: [`${sample}/Passes.java`], ...request }),
    (error) => error instanceof UserError && (assert.match(error.message, message), true),
  );
}

test('one file, folder, group or gtest suite is the line that one would type', async () => {
  assert.deepEqual(await linesOf({ include: [`${sample}/Passes.java`] }), [
    `make test TEST=${sample}/Passes.java`,
  ]);
  assert.deepEqual(await linesOf({ include: ['sample/junit/', `${sample}/junit/Arithmetic.java?adds`] }), [
    `make test TEST=${sample}/junit`,
  ]);
  assert.deepEqual(await linesOf({ include: ['jdk:tier1'], target: 'test-only' }), [
    'make test-only TEST=test/jdk:tier1',
  ]);
  assert.deepEqual(await linesOf({ include: ['gtest:Ring.'] }), ['make test TEST=gtest:Ring.']);
});

test('a suite with options of its own gets a make of its own, which builds nothing', async () => {
  const include = [`${sample}/Passes.java`, `${sample}/Fails.java`, 'test/langtools', 'gtest:Ring.wraps'];
  assert.deepEqual(await linesOf({ include }), [
    "make test TEST='gtest:all test/langtools' GTEST=OPTIONS=--gtest_filter=Ring.wraps",
    `make test-only TEST=${sample}/Passes.java JTREG=OPTIONS=@<"${sample}/Fails.java">`,
  ]);
});

test("adds to the user's own options, wherever they are", async () => {
  const include = [`${sample}/Ids.java#small`];
  const list = '-exclude:<sample/Ids.java#large 0000000 generic-all>';
  assert.deepEqual(await linesOf({ include, variables: { JTREG: 'OPTIONS=-ea;JOBS=2' } }), [
    `make test TEST=${sample}/Ids.java JTREG='OPTIONS=-ea%20${list};JOBS=2'`,
  ]);
  assert.deepEqual(await linesOf({ include, variables: { JTREG_OPTIONS: '-ea' } }), [
    `make test TEST=${sample}/Ids.java JTREG_OPTIONS='-ea ${list}'`,
  ]);
});

test('a benchmark is told from one with a longer name', async () => {
  const name = 'org.openjdk.bench.sample.Sums.sum';
  assert.deepEqual(await linesOf({ include: [`micro:${name}`], variables: { JMH_CLASSPATH: 'jmh.jar' } }), [
    `make test TEST=micro:${name} JMH_CLASSPATH=jmh.jar MICRO='OPTIONS=-e%20${name}[^.]'`,
  ]);
});

test('any mix of selected and excluded tests is exactly what jtreg is given, once for each suite', () => {
  const odd = ['two words.sh', 'a$b.sh', 'plain.sh', 'deep er/x.sh'].map((name) => [
    `test/jdk/odd/${name}`,
    '# @test\n\n# @test\n',
  ]);
  const mixed = sampleWith(Object.fromEntries(odd));
  const ids = mixed.testRoots.flatMap((root) => [...testsBelow(mixed, root)].map(({ name }) => name));
  const under = (word: string) =>
    ids.filter((id) => id === word || id.startsWith(`${word}/`) || id.startsWith(`${word}#`));
  const words = fc.array(
    fc.constantFrom(...new Set(ids.flatMap((id) => [id, id.split('#')[0], path.dirname(id)]))),
    { maxLength: 8 },
  );
  fc.assert(
    fc.property(words, words, (include, exclude) => {
      const wanted = ids.filter(
        (id) => include.flatMap(under).includes(id) && !exclude.flatMap(under).includes(id),
      );
      if (wanted.length === 0) return refuses({ include, exclude }, /^No test is selected/, mixed);
      const plan = planRun(mixed, { include, exclude });
      const parts = plan.launches.flatMap((launch) => launch.parts).filter((part) => part.kind === 'jtreg');
      const given = parts.flatMap(({ word, specs, suite, unwanted }) => {
        assert.match(word + unwanted.join(''), /^[\w./]+(\S+)?$/);
        assert.doesNotMatch(word, /[$#]/);
        return [word, ...specs].flatMap(under).filter((id) => !unwanted.includes(id.slice(suite.length + 1)));
      });
      assert.deepEqual(new Set(given), new Set(wanted));
      assert.deepEqual(plan.tests.toSorted(), wanted.toSorted());
      assert.equal(new Set(parts.map(({ suite }) => suite)).size, parts.length);
    }),
    seeded(),
  );
});

test('words that make would evaluate are refused by name', () => {
  const include = ['gtest:$(shell id)', 'micro:a|b', 'special:make:`id`'];
  const { launches, settled } = planRun(checkout, { include });
  assert.deepEqual(
    [launches, settled.map(({ id, cause }) => `${id} ${cause}`)],
    [[], include.map((id) => `${id} refused`)],
  );
  refuses({}, /would evaluate the "\$" in .*a\$b/, findCheckout(copySampleJdk('a$b'))!);
});

test('names the cause and the remedy of what is missing', () => {
  refuses({}, /no make\/RunTests.gmk. Open a whole JDK/, checkoutWith({ 'TEST.ROOT': '' }));
  refuses(
    {},
    /no build configuration. Run 'bash configure' in it, or set jdkLens.jdkHome/,
    sampleWith({}, 'build'),
  );
  refuses(
    {},
    /several build configurations. Choose one of: other, sample/,
    sampleWith({ 'build/other/spec.gmk': '' }),
  );
  refuses({ configuration: 'gone' }, /no build configuration gone. Choose one of: sample/);
  refuses({ settings: { makePath: '/no/make' } }, /jdkLens.make.path names \/no\/make, which is no program/);
  refuses({ settings: { launcher: ['no-such-launcher'] } }, /jdkLens.make.launcher names no-such-launcher/);
  refuses(
    { target: 'test-prebuilt', settings: { jdkHome: '/no/jdk' } },
    /jdkLens.jdkHome names \/no\/jdk, which has no bin\/java/,
  );
  refuses({ target: 'jcov-test' }, /no JCov. Run 'bash configure --with-jcov/);
  refuses({ include: ['gtest:all'], target: 'test-only' }, /launcher of sample is not built/);
  refuses({ include: ['tier11'] }, /tier1/);
  refuses({ include: [`${sample}/Ids.java#gone`] }, /Ids.java holds no test with the id gone/);
  refuses({ variables: { TEST: 'tier1' } }, /TEST comes from the selected tests/);
  refuses({ variables: { '--eval': 'x' } }, /not the name of a make variable/);
});

test('with no make or no jtreg on the PATH, says how to get them', (context) => {
  const { env } = process;
  context.after(() => (process.env = env));
  const bare = sampleWith({ 'build/sample/spec.gmk': '' });
  process.env = { PATH: writeTree() };
  refuses({}, /make was not found on the PATH. Install GNU make, or set jdkLens.make.path/, bare);
  refuses(
    { settings: { makePath: process.execPath } },
    /jtreg was not found. Install it, then set jdkLens.jtregHome/,
    bare,
  );
  const { launches } = planRun(bare, {
    include: ['tier1'],
    settings: { makePath: process.execPath, jtregHome },
  });
  assert.equal(launches[0].variables.JT_HOME, jtregHome);
});

test('what does not need a missing harness still runs', () => {
  const bare = sampleWith({ 'build/sample/spec.gmk': `JT_HOME := ${jtregHome}` });
  const { launches, settled, warnings } = planRun(bare, {
    include: ['gtest:Ring.wraps', `${sample}/Passes.java`],
  });
  assert.deepEqual(
    launches.flatMap(({ parts }) => parts.map(({ word }) => word)),
    [`${sample}/Passes.java`],
  );
  assert.deepEqual(warnings, [
    "The configuration sample has no googletest. Run 'bash configure --with-gtest=FOLDER'.",
  ]);
  assert.deepEqual(
    settled.map(({ status, summary }) => [status, summary]),
    [['skipped', warnings[0]]],
  );
});

test('uses the older names of the targets in an older checkout', async () => {
  const old = sampleWith({ 'make/Main.gmk': 'run-test:\nexploded-run-test:\n' });
  assert.deepEqual(await linesOf({ include: ['test/jdk'], target: 'test-only' }, old), [
    'make run-test-only TEST=test/jdk',
  ]);
});

test('the probe says what was found, and how to get the rest', async () => {
  const report = async (...args: Parameters<typeof probeRunning>) =>
    (await probeRunning(...args))
      .map(({ name, found, detail }) => `${found ? '+' : '-'} ${name}: ${detail}`)
      .join('\n');
  assert.match(
    await report(checkout),
    /^\+ Build configurations: sample \(slowdebug, server\)\n\+ JDK.*\n\+ make: GNU Make \d.*\n\+ jtreg: \d+\.\d.*\n\+ googletest/,
  );
  const lacking = sampleWith({ 'test/jdk/TEST.ROOT': 'requiredVersion=99+1' }, 'build');
  const text = await report(lacking, { jdkHome: javaHome(), jtregHome, makePath: process.execPath });
  assert.match(text, /^- make: .* is not GNU make/m);
  assert.match(text, /^- jtreg: .* older than the 99 that test\/jdk\/TEST.ROOT requires/m);
  assert.match(text, /^- googletest: .*jdkLens.testImage/m);
});
