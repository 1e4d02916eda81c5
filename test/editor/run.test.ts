import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { activated, eventually, notifications, open, screenshot, uriOf, workbench } from './support/editor';
import {
  answer,
  ended,
  itemOf,
  logOf,
  run,
  runFromGutter,
  snapshot,
  start,
  started,
  write,
} from './support/explorer';

const sample = 'test/jdk/sample';

suite('running tests', () => {
  teardown(() => vscode.commands.executeCommand('notifications.clearAll'));

  test('a click on the gutter icon runs the test through make, and shows the failure at its line', async () => {
    await vscode.commands.executeCommand('workbench.view.testing.focus');
    await open(`${sample}/Fails.java`);
    const log = await runFromGutter();
    assert.equal(log.text, `failed ${sample}/Fails.java at Fails.java:13\n`);
    assert.match(log.output, /^\$ \S*make test .*TEST=\S*test\/jdk\/sample\/Fails.java/);
    const { message, stackTrace } = log.messageOf(`${sample}/Fails.java`);
    assert.match(String(message), /RuntimeException/);
    assert.deepEqual(
      stackTrace!.slice(0, 2).map(({ uri }) => uri?.path.split('/').at(-1)),
      ['Asserts.java', 'Fails.java'],
    );
    await (
      await workbench()
    )
      .locator('.editor-instance .testing-run-glyph.codicon-testing-failed-icon')
      .waitFor();
  });

  test('a folder gives each test and method its result, and says why one was skipped', async () => {
    const log = await run([sample], {
      exclude: [
        `${sample}/TimesOut.java`,
        `${sample}/TwoActions.java`,
        `${sample}/testng`,
        `${sample}/Fails.java`,
      ],
    });
    assert.equal(
      log.text,
      snapshot`
        failed test/jdk/sample/Ids.java#large at Ids.java:17
        passed test/jdk/sample/Ids.java#small
        passed test/jdk/sample/Passes.java
        skipped test/jdk/sample/filtered/Ignored.java (It is marked @ignore 8000002 until the fix is in)
        skipped test/jdk/sample/filtered/Manual.java (It is a manual test, and make runs only automatic ones.)
        skipped test/jdk/sample/filtered/ProblemListed.java (Problem-listed in test/jdk/ProblemList.txt:3: 8000001 generic-all)
        skipped test/jdk/sample/filtered/Requires.java (Not met here: @requires os.processors > 100000)
        skipped test/jdk/sample/filtered/SkipsItself.java (Skipped: jtreg.SkippedException: no printer is attached)
        failed test/jdk/sample/junit/Arithmetic.java at Arithmetic.java:22
        passed test/jdk/sample/junit/Arithmetic.java?adds
        failed test/jdk/sample/junit/Arithmetic.java?divides at Arithmetic.java:22
        passed test/jdk/sample/junit/Arithmetic.java?doubles
        passed test/jdk/sample/junit/Arithmetic.java?doubles[1] (1)
        passed test/jdk/sample/junit/Arithmetic.java?doubles[2] (2)
        skipped test/jdk/sample/junit/Arithmetic.java?rounds (Skipped: not written yet)
        passed test/jdk/sample/shell/Version.sh`,
    );
    await open(`${sample}/junit/Arithmetic.java`);
    await vscode.commands.executeCommand('workbench.action.closePanel');
    const page = await workbench();
    await page.mouse.move(348, 600);
    await page.mouse.down();
    await page.mouse.move(560, 600);
    await page.mouse.up();
    await page.mouse.move(900, 760);
    for (const id of ['filtered/Requires.java', 'Ids.java#large', 'junit/Arithmetic.java?divides'])
      await vscode.commands.executeCommand('vscode.revealTestInExplorer', await itemOf(`${sample}/${id}`));
    await page.locator('.test-explorer .monaco-list-row', { hasText: 'Not met here' }).waitFor();
    await page.locator('.test-explorer .monaco-list-row', { hasText: 'divides' }).waitFor();
    await page.locator('.editor-instance .codicon-testing-failed-icon').first().waitFor();
    await screenshot('run');
  });

  test('one id, one method and some gtests run alone', async () => {
    const log = await run([
      `${sample}/Ids.java#small`,
      `${sample}/junit/Arithmetic.java?adds`,
      'gtest:Ring.wraps',
      'gtest:Ring.grows',
      'gtest:Ring.large_pages',
    ]);
    assert.equal(
      log.text,
      snapshot`
        failed gtest:Ring.grows at test_ring.cpp:27
        skipped gtest:Ring.large_pages (Skipped: no large pages here)
        passed gtest:Ring.wraps
        passed test/jdk/sample/Ids.java#small
        passed test/jdk/sample/junit/Arithmetic.java?adds`,
    );
    const { expectedOutput, actualOutput } = log.messageOf('gtest:Ring.grows');
    assert.deepEqual([expectedOutput, actualOutput], ['5', '4']);
  });

  test('a group sums up its tests, which get their results in their folders', async () => {
    const log = await run(['group:tier2'], { exclude: ['test/jdk'] });
    assert.equal(
      log.text,
      snapshot`
        skipped group:tier2:test/jdk
        failed group:tier2:test/langtools
        failed test/langtools/tools/javac/DoesNotCompile.java (does not compile) at DoesNotCompile.java:8
        failed test/langtools/tools/javac/StaleGolden.java at StaleGolden.out:1`,
    );
  });

  test('a crash links to its hs_err file, and a special test has its result', async () => {
    const crashes = 'test/hotspot/jtreg/crash/Crashes.java';
    const log = await run([crashes, 'special:make:keywords']);
    assert.match(log.text, /^passed special:make:keywords\n(failed|errored) \S+Crashes.java \(crashed\)/);
    const file = log.messageOf(crashes).stackTrace!.at(-1)!.uri.fsPath;
    assert.match(fs.readFileSync(file, 'utf8'), /A fatal error has been detected/);
  });

  test('Repeat runs as often as asked', async () => {
    const log = await logOf(() =>
      Promise.all([start(['gtest:Ring.wraps'], { profile: 'Repeat…' }), answer('3')]),
    );
    assert.equal(log.text, 'passed gtest:Ring.wraps\n');
    assert.deepEqual(
      log.output.match(/^Round.*|^Running test/gm),
      [1, 2, 3].flatMap((round) => [`Round ${round} of 3`, 'Running test']),
    );
  });

  test('Until failure stops at the first failure', async () => {
    const counter = JSON.stringify(uriOf('rounds').fsPath);
    write(
      'test/hotspot/gtest/test_flaky.cpp',
      `#include <fstream>
       #include "unittest.hpp"
       TEST(Flaky, third) { std::ofstream out(${counter}, std::ios::app); out << 'x'; EXPECT_LT(out.tellp(), 3); }`,
    );
    const log = await run(['gtest:Flaky.'], { profile: 'Until failure' });
    assert.equal(log.text, 'failed gtest:Flaky.third at test_flaky.cpp:3\n');
    assert.deepEqual(log.output.match(/^Round.*/gm), ['Round 1', 'Round 2', 'Round 3']);
  });

  test('a profile from the settings brings its target and variables, and a bad one is named', async () => {
    const profiles = [
      { name: 'Typo', target: 'tset' },
      { name: 'Twice', target: 'test-only', variables: { GTEST: 'REPEAT=2' } },
    ];
    await vscode.workspace.getConfiguration('jdkLens').update('profiles', profiles);
    const log = await run(['gtest:Ring.wraps'], { profile: 'Twice' });
    assert.equal(log.text, 'passed gtest:Ring.wraps\n');
    assert.match(log.output, /^\$ \S*make test-only .*GTEST='?REPEAT=2/);
    assert.match((await notifications()).join(), /'Typo' .* "tset".* Did you mean test\?/);
  });

  test('a test that passes when make retries it is green, though the server dies meanwhile', async () => {
    const marker = uriOf('tried').fsPath;
    write(`${sample}/retried/Flaky.sh`, `# @test\n[ -f '${marker}' ] || { touch '${marker}'; exit 1; }\n`);
    await vscode.workspace
      .getConfiguration('jdkLens')
      .update('profiles', [{ name: 'Retry', variables: { JTREG: 'RETRY_COUNT=1' } }]);
    const log = await started(() => start([`${sample}/retried`], { profile: 'Retry' }));
    await eventually(() => assert.match(log.output, /Running test/));
    (await activated()).lens.client._serverProcess.kill('SIGKILL');
    assert.equal((await ended(log)).text, `passed ${sample}/retried/Flaky.sh\n`);
  });

  test('a continuous run repeats the tests that a saved source bears on', async () => {
    const watching = new vscode.CancellationTokenSource();
    await start(['gtest:all'], { continuous: true, token: watching.token });
    try {
      const editor = await open('src/hotspot/share/utilities/ring.cpp');
      await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '\n'));
      const log = await logOf(() => editor.document.save());
      assert.match(log.text, /^passed gtest:RingSize.after_1$/m);
      assert.doesNotMatch(log.text, /Flaky/);
    } finally {
      watching.cancel();
    }
  });

  test('cancelling leaves nothing green', async () => {
    write(
      `${sample}/Hangs.java`,
      `/* @test @run main/othervm Hangs */
      public class Hangs { public static void main(String[] args) throws Exception {
        java.nio.file.Files.writeString(java.nio.file.Path.of(System.getProperty("test.src"), "pid"), "" + ProcessHandle.current().pid());
        Thread.sleep(600_000);
      } }`,
    );
    const log = await started(() => start([`${sample}/Hangs.java`]));
    const pid = await eventually(() =>
      Number(/\d+/.exec(fs.readFileSync(uriOf(`${sample}/pid`).fsPath, 'utf8'))![0]),
    );
    await vscode.commands.executeCommand('testing.cancelRun');
    assert.equal((await ended(log)).text, `skipped ${sample}/Hangs.java (The run was cancelled.)\n`);
    await eventually(() => assert.throws(() => process.kill(pid, 0)));
  });

  test('a failed build is reported as one, at the line of its error', async () => {
    const source = uriOf('src/hotspot/share/utilities/ring.cpp').fsPath;
    const text = fs.readFileSync(source, 'utf8');
    fs.writeFileSync(source, `\nint broken(;\n${text}`);
    try {
      const log = await run([`${sample}/Passes.java`]);
      assert.equal(log.text, `errored ${sample}/Passes.java at ring.cpp:2\n`);
      await eventually(async () => assert.match((await notifications()).join(), /build failed/i));
    } finally {
      fs.writeFileSync(source, text);
    }
  });
});
