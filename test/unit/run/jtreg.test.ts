import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { findCheckout } from '../../../server/src/checkout/find';
import { makeLineOf } from '../../../server/src/run/execute/command';
import { planRun } from '../../../server/src/run/plan/planner';
import { loadResults } from '../../../server/src/run/stored/load';
import { rerunScripts } from '../../../server/src/run/stored/rerun';
import { mainTest, run, statusesOf } from '../../support/run';
import { copySampleJdk, javaHome, jtregHome, writeTree } from '../../support/tree';

const sample = 'test/jdk/sample';

describe('every suite of the sample', () => {
  const root = copySampleJdk();
  let all: Awaited<ReturnType<typeof run>>;
  const placeOf = (id: string) => {
    const { location } = all.result(id).failures[0];
    return location && fs.readFileSync(location.path, 'utf8').split('\n')[location.line].trim();
  };
  before(async () => {
    writeTree(
      {
        [`${sample}/filtered/NeedsModule.java`]: mainTest('NeedsModule', '', '@modules no.such.module'),
        [`${sample}/filtered/OtherSystem.java`]: mainTest(
          'OtherSystem',
          '',
          '@requires os.processors > 0\n@requires os.family == "aix"',
        ),
        [`${sample}/BadTag.java`]: mainTest('BadTag', '', '@run nonsense'),
        [`${sample}/Lies.java`]: mainTest(
          'Lies',
          `System.out.println("Passed: sample/filtered/Manual.java\\nresult: Passed.\\ntest result: Passed. Fine");
    new IllegalStateException("expected").printStackTrace();
    throw new RuntimeException("timed out", new java.io.IOException("the cause"));`,
        ),
      },
      root,
    );
    all = await run(root, { include: ['test/'] });
  });

  test('each test gets the status that jtreg gave it, from one make', () => {
    assert.deepEqual(all.statuses, {
      'test/hotspot/jtreg/crash/Crashes.java': 'failed: crash',
      'test/hotspot/jtreg/runtime/SerialCollector.java': 'passed',
      [`${sample}/BadTag.java`]: 'errored',
      [`${sample}/Fails.java`]: 'failed',
      [`${sample}/Ids.java#large`]: 'failed',
      [`${sample}/Ids.java#small`]: 'passed',
      [`${sample}/Lies.java`]: 'failed',
      [`${sample}/Passes.java`]: 'passed',
      [`${sample}/TimesOut.java`]: 'errored: timeout',
      [`${sample}/TwoActions.java`]: 'passed',
      [`${sample}/filtered/Ignored.java`]: 'skipped: filtered',
      [`${sample}/filtered/Manual.java`]: 'skipped: filtered',
      [`${sample}/filtered/NeedsModule.java`]: 'skipped: filtered',
      [`${sample}/filtered/OtherSystem.java`]: 'skipped: filtered',
      [`${sample}/filtered/ProblemListed.java`]: 'skipped: filtered',
      [`${sample}/filtered/Requires.java`]: 'skipped: filtered',
      [`${sample}/filtered/SkipsItself.java`]: 'skipped: filtered',
      [`${sample}/junit/Arithmetic.java`]: 'failed',
      [`${sample}/junit/Arithmetic.java?adds`]: 'passed',
      [`${sample}/junit/Arithmetic.java?divides`]: 'failed',
      [`${sample}/junit/Arithmetic.java?doubles`]: 'passed',
      [`${sample}/junit/Arithmetic.java?doubles[1]`]: 'passed',
      [`${sample}/junit/Arithmetic.java?doubles[2]`]: 'passed',
      [`${sample}/junit/Arithmetic.java?rounds`]: 'skipped: filtered',
      [`${sample}/shell/Version.sh`]: 'passed',
      [`${sample}/testng/Strings.java`]: 'failed',
      [`${sample}/testng/Strings.java?joins`]: 'passed',
      [`${sample}/testng/Strings.java?measures`]: 'passed',
      [`${sample}/testng/Strings.java?trims`]: 'failed',
      'test/jdk/tools/sincechecker/modules/jdk.sample/CheckSince.java': 'failed',
      'test/langtools/tools/javac/Diagnostic.java': 'passed',
      'test/langtools/tools/javac/DoesNotCompile.java': 'failed: compilation',
      'test/langtools/tools/javac/StaleGolden.java': 'failed',
    });
    assert.equal(all.end, 'finished');
    assert.equal(all.output.match(/^\$ make /gm)?.length, 1);
    assert.deepEqual(all.notices, []);
  });

  test('results come while jtreg still runs, and a test is announced before its result', () => {
    const timesOut = (kind: string) =>
      all.events.findIndex((event) => event.kind === kind && JSON.stringify(event).includes('TimesOut.java'));
    const fails = all.events.findIndex(
      (event) => event.kind === 'result' && event.result.id === `${sample}/Fails.java`,
    );
    assert.ok(timesOut('started') >= 0 && timesOut('started') < timesOut('result'));
    assert.ok(fails < timesOut('output'));
  });

  test('an exception shows at the line of the test, with its stack and its two values', () => {
    const [{ message, stack, expected, actual }] = all.result(`${sample}/Fails.java`).failures;
    assert.equal(message, 'java.lang.RuntimeException: assertEquals expected: 5 but was: 4');
    assert.match(placeOf(`${sample}/Fails.java`)!, /assertEquals\(5/);
    assert.deepEqual([expected, actual], ['5', '4']);
    assert.deepEqual(stack![0], {
      label: 'jdk.test.lib.Asserts.assertEquals',
      location: { path: path.join(root, 'test/lib/jdk/test/lib/Asserts.java'), line: 7 },
    });
  });

  test('the exception is the one that ended the test, with its cause', () => {
    const [{ message }] = all.result(`${sample}/Lies.java`).failures;
    assert.equal(message, 'java.lang.RuntimeException: timed out\nCaused by: java.io.IOException: the cause');
  });

  test('a failed method shows at its own line', () => {
    assert.equal(placeOf(`${sample}/junit/Arithmetic.java?divides`), 'assertEquals(3, 5 / 2);');
    const [{ expected, actual }] = all.result(`${sample}/testng/Strings.java?trims`).failures;
    assert.deepEqual([expected, actual], ['ab', 'a b']);
  });

  test('a javac error shows at its line and column', () => {
    const [{ message, location }] = all.result('test/langtools/tools/javac/DoesNotCompile.java').failures;
    assert.match(message, /^incompatible types/);
    assert.equal(
      fs.readFileSync(location!.path, 'utf8').split('\n')[location!.line][location!.character!],
      '"',
    );
  });

  test('a golden file is compared with the output', () => {
    const [{ expected, actual }] = all.result('test/langtools/tools/javac/StaleGolden.java').failures;
    assert.equal(
      expected,
      fs.readFileSync(path.join(root, 'test/langtools/tools/javac/StaleGolden.out'), 'utf8'),
    );
    assert.equal(actual, expected!.replace(':7:', ':8:'));
  });

  test('a crash leads to its hs_err file', () => {
    const { failures, files } = all.result('test/hotspot/jtreg/crash/Crashes.java');
    assert.match(failures[0].message, /^The JVM crashed: .*OutOfMemory/);
    assert.match(fs.readFileSync(files!.crashLog!, 'utf8'), /S U M M A R Y/);
  });

  test('a skipped test says why', () => {
    const reasons = [
      'Ignored',
      'Manual',
      'NeedsModule',
      'OtherSystem',
      'ProblemListed',
      'Requires',
      'SkipsItself',
    ].map((name) => all.result(`${sample}/filtered/${name}.java`).summary);
    assert.deepEqual(reasons, [
      'It is marked @ignore 8000002 until the fix is in',
      'It is a manual test, and make runs only automatic ones.',
      'The JDK under test lacks the module no.such.module.',
      'Not met here: @requires os.family == "aix"',
      'Problem-listed in test/jdk/ProblemList.txt:3: 8000001 generic-all',
      'Not met here: @requires os.processors > 100000',
      'Skipped: jtreg.SkippedException: no printer is attached',
    ]);
    assert.equal(all.result(`${sample}/junit/Arithmetic.java?rounds`).summary, 'Skipped: not written yet');
  });

  test("a result names its files, and an action's script runs it again", async () => {
    const { jtr, report } = all.result(`${sample}/Fails.java`).files!;
    assert.ok(fs.existsSync(report!));
    const scripts = await rerunScripts(jtr!);
    assert.equal(scripts.at(-1)!.action, 'main Fails');
    const { stderr } = spawnSync('bash', ['-c', scripts.at(-1)!.script], { encoding: 'utf8' });
    assert.match(stderr, /expected: 5 but was: 4/);
  });

  test('the build folder loads to the same results', async () => {
    const loaded = await loadResults(findCheckout(root)!, path.join(root, 'build/sample'));
    const sorted = (results: typeof loaded) => results.toSorted((a, b) => (a.id < b.id ? -1 : 1));
    assert.deepEqual(sorted(loaded), sorted(all.results));
  });

  test("a bundle from another machine loads, and points into this checkout's files", async () => {
    const bundle = writeTree();
    for (const half of ['test-results', 'test-support']) {
      fs.cpSync(path.join(root, 'build/sample', half), path.join(bundle, 'linux-x64', half), {
        recursive: true,
      });
    }
    const other = findCheckout(copySampleJdk())!;
    fs.cpSync(path.join(root, 'test/jdk'), other.resolve('test/jdk'), { recursive: true });
    const loaded = await loadResults(other, bundle);
    assert.deepEqual(statusesOf(loaded), all.statuses);
    const { failures } = loaded.find(({ id }) => id === `${sample}/Fails.java`)!;
    assert.equal(failures[0].location?.path, other.resolve(sample, 'Fails.java'));
  });

  test('a .jtr that is cut anywhere is never a pass', async () => {
    const text = fs.readFileSync(all.result(`${sample}/Passes.java`).files!.jtr!, 'utf8');
    const checkout = findCheckout(root)!;
    for (let end = 0; end < text.lastIndexOf('test result:'); end += 97) {
      const [result] = await loadResults(checkout, writeTree({ 'sample/Passes.jtr': text.slice(0, end) }));
      assert.deepEqual([result.id, result.status], [`${sample}/Passes.java`, 'errored']);
      assert.match(result.summary, /cut short/);
    }
  });

  test('a .jtr reads the same with other line ends and encodings', async () => {
    const text = fs.readFileSync(all.result(`${sample}/Fails.java`).files!.jtr!, 'utf8');
    const checkout = findCheckout(root)!;
    for (const content of [
      ...['\r\n', '\r', '  \n'].map((end) => text.replaceAll('\n', end)),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
    ]) {
      const [{ failures }] = await loadResults(checkout, writeTree({ 'sample/Fails.jtr': content }));
      assert.deepEqual(failures, all.result(`${sample}/Fails.java`).failures);
    }
  });

  test('an earlier pass is not taken when jtreg does not start', async () => {
    const { statuses, result } = await run(root, {
      include: ['test/hotspot/jtreg'],
      variables: { JTREG: 'OPTIONS=-no-such-option' },
    });
    assert.deepEqual(Object.values(statuses), ['errored: not-reached', 'errored: not-reached']);
    assert.match(result('test/hotspot/jtreg/runtime/SerialCollector.java').summary, /no-such-option/);
  });
});

/** The tests of which jtreg has left a result. */
function ranIn(root: string, configuration = 'sample') {
  const names = fs.readdirSync(path.join(root, 'build', configuration, 'test-support'), {
    recursive: true,
  }) as string[];
  return names.flatMap((name) => (name.endsWith('.jtr') ? path.basename(name, '.jtr') : [])).sort();
}

test('runs exactly the chosen methods, ids and files in one start of jtreg', async () => {
  const root = copySampleJdk();

  const { statuses, starts, result } = await run(root, {
    include: [
      `${sample}/junit/Arithmetic.java?adds`,
      `${sample}/Ids.java#small`,
      `${sample}/testng/Strings.java?trims`,
      `${sample}/filtered/Manual.java`,
    ],
    variables: { JTREG: 'VERBOSE=nopass;OPTIONS=-Dchosen=yes' },
  });
  assert.deepEqual(statuses, {
    [`${sample}/junit/Arithmetic.java?adds`]: 'passed',
    [`${sample}/Ids.java#small`]: 'passed',
    [`${sample}/testng/Strings.java?trims`]: 'failed',
    [`${sample}/filtered/Manual.java`]: 'skipped: filtered',
  });
  assert.equal(starts, 1);
  assert.deepEqual(ranIn(root), ['Arithmetic', 'Ids_small', 'Strings']);
  const { output, files } = result(`${sample}/junit/Arithmetic.java?adds`);
  assert.doesNotMatch(output!, /divides/);
  assert.match(fs.readFileSync(files!.jtr!, 'utf8'), /-Dchosen=yes/);
});

test('leaves out what is excluded, and the copied make line does the same in a terminal', async () => {
  const root = copySampleJdk();
  // A line for another platform must not undo the exclusion.
  fs.appendFileSync(
    path.join(root, 'test/jdk/ProblemList.txt'),
    'sample/filtered/SkipsItself.java 8000009 aix-all\n',
  );
  const plan = planRun(findCheckout(root)!, {
    include: [`${sample}/filtered/`, `${sample}/Ids.java`],
    exclude: [`${sample}/filtered/SkipsItself.java`, `${sample}/Ids.java#large`],
    variables: { JTREG: 'KEYWORDS=!a & !b' },
  });
  const { stdout } = spawnSync('bash', ['-c', await makeLineOf(plan)], { cwd: root, encoding: 'utf8' });
  assert.deepEqual(ranIn(root), ['Ids_small'], stdout);
});

test('runs two methods of one test through the whole test, and reports only on them', async () => {
  const include = ['adds', 'divides'].map((method) => `${sample}/junit/Arithmetic.java?${method}`);
  const { statuses, notices } = await run(copySampleJdk(), { include });
  assert.deepEqual(statuses, { [include[0]]: 'passed', [include[1]]: 'failed' });
  assert.match(notices.join(), /all of its methods run/);
});

test('runs odd names behind a link, under spaces and accents, with no configuration, and evaluates nothing', async () => {
  const real = copySampleJdk('café (old) jdk');
  const root = path.join(writeTree(), 'my link');
  fs.symlinkSync(real, root);
  fs.rmSync(path.join(real, 'build'), { recursive: true });
  const script = (code: number) => `# @test\n# @run shell plain.sh ${code}\n`;
  const odd = {
    [`${sample}/odd/Dollar$Sign.java`]: mainTest('Dollar$Sign', 'throw new Error("here");'),
    [`${sample}/odd/two words.sh`]: script(0),
    [`${sample}/odd/it's "quoted" (twice).sh`]: script(1),
    [`${sample}/odd/$(shell touch evaluated).sh`]: script(0),
    [`${sample}/odd/\`touch evaluated\`;é.sh`]: script(0),
    [`${sample}/odd/what#now?.sh`]: script(0),
  };
  writeTree({ ...odd, [`${sample}/odd/plain.sh`]: 'exit $1\n' }, real);
  const { statuses, result, output } = await run(root, {
    include: Object.keys(odd),
    settings: { jdkHome: javaHome(), jtregHome },
  });
  const ids = Object.keys(odd);
  assert.deepEqual(
    ids.map((id) => statuses[id]),
    ['failed', 'passed', 'failed', 'passed', 'passed', 'errored: refused'],
    output,
  );
  assert.match(output, /^\$ make test-prebuilt /);
  assert.equal(ranIn(real, 'run-test-prebuilt').length, 5);
  assert.match(result(ids[5]).summary, /what#now\?\.sh/);
  assert.equal(result(ids[0]).failures[0].location?.path, path.join(root, ids[0]));
  assert.deepEqual(
    (fs.readdirSync(real, { recursive: true }) as string[]).filter(
      (name) => path.basename(name) === 'evaluated',
    ),
    [],
  );
});

test('a test that passes when make retries it has passed', async () => {
  const root = copySampleJdk();
  const mark = JSON.stringify(path.join(root, 'tried'));
  writeTree({ [`${sample}/Flaky.sh`]: `# @test\ntest -f ${mark} || { touch ${mark}; exit 1; }\n` }, root);
  const { statuses, output } = await run(root, {
    include: [`${sample}/Flaky.sh`],
    target: 'exploded-test',
    variables: { JTREG: 'RETRY_COUNT=1' },
  });
  assert.match(output, /TEST RESULT: Failed/);
  assert.deepEqual(statuses, { [`${sample}/Flaky.sh`]: 'passed' });
});

test('a selection that is all filtered out is skipped, also when the report lists nothing', async () => {
  const include = ['ProblemListed', 'Requires'].map((name) => `${sample}/filtered/${name}.java`);
  const { results } = await run(copySampleJdk(), { include, variables: { JTREG: 'REPORT=executed' } });
  assert.deepEqual(
    results.map(({ status }) => status),
    ['skipped', 'skipped'],
  );
  assert.match(results[0].summary, /ProblemList.txt:3/);
  assert.match(results[1].summary, /@requires os.processors > 100000/);
});
