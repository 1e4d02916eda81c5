import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import * as vscode from 'vscode';
import {
  activated,
  eventually,
  gesture,
  notifications,
  open,
  screenshot,
  uriOf,
  workbench,
} from './support/editor';
import { answer, itemOf, logOf, pickerRows, run, snapshot, type, write } from './support/explorer';

const execute = vscode.commands.executeCommand;
const writer = 'test/jdk/sample/Writes.java';

function shell(script: string) {
  const { stdout, stderr } = spawnSync('bash', ['-c', script], { cwd: uriOf('.').fsPath, encoding: 'utf8' });
  return stdout + stderr;
}

function activeFile() {
  return vscode.workspace.asRelativePath(vscode.window.activeTextEditor!.document.uri);
}

async function showsRows(expected: string[]) {
  await eventually(async () => assert.deepEqual(await pickerRows(), expected));
}

async function says(...expected: RegExp[]) {
  await eventually(async () => {
    const shown = await notifications();
    assert.equal(shown.length, expected.length, shown.join('\n'));
    expected.forEach((pattern, at) => assert.match(shown[at], pattern));
  });
}

async function statusBarShows(text: string) {
  const item = (await workbench()).locator('.statusbar-item[id$="jdkLens.configuration"]');
  await eventually(async () => assert.equal((await item.innerText()).trim(), text));
  return item;
}

async function exitCodeOf(definition: object) {
  write(
    '.vscode/tasks.json',
    JSON.stringify({
      version: '2.0.0',
      tasks: [{ type: 'jdk-test', label: JSON.stringify(definition), ...definition }],
    }),
  );
  const task = await eventually(async () => {
    const found = (await vscode.tasks.fetchTasks()).find(({ name }) => name === JSON.stringify(definition));
    assert.ok(found);
    return found;
  });
  const ended = new Promise((resolve) =>
    vscode.tasks.onDidEndTaskProcess(({ exitCode }) => resolve(exitCode)),
  );
  await vscode.tasks.executeTask(task);
  return ended;
}

suiteSetup(activated);
teardown(async () => {
  await execute('workbench.action.closeQuickOpen');
  await execute('notifications.clearAll');
});

suite('commands on results', () => {
  test('a test that has not run has no .jtr file', async () => {
    write(
      writer,
      `/* @test @run main/othervm Writes */
       public class Writes { public static void main(String[] args) throws Exception {
         new java.io.File("trace.txt").createNewFile(); throw new Error("on purpose");
       } }`,
    );
    await execute('jdkLens.openResult', await itemOf(writer));
    await says(/^Writes.java has no .jtr file. Run it first.$/);
  });

  test('the copied make command runs in a terminal, and its results can be opened and loaded', async () => {
    await execute(
      'jdkLens.copyMakeCommand',
      await itemOf(writer),
      await itemOf('test/jdk/sample/Passes.java'),
    );
    assert.match(shell(await vscode.env.clipboard.readText()), /passed: 1; failed: 1/);
    await open(writer);
    await execute('jdkLens.openResult');
    assert.match(activeFile(), /^build\/sample\/test-support\/.*\/sample\/Writes.jtr$/);

    const log = await logOf(() => Promise.all([execute('jdkLens.loadResults'), answer('sample')]));
    assert.equal(log.text, `passed test/jdk/sample/Passes.java\nfailed ${writer} at Writes.java:3\n`);
    await says(/^Loaded results: 2, failed: 1.$/);
  });

  test('the work folder lists what the test wrote', async () => {
    const opened = execute('jdkLens.openWorkFolder', await itemOf(writer));
    await answer('trace');
    await opened;
    await eventually(() => assert.match(activeFile(), /sample\/Writes\/trace.txt$/));
  });

  test('the rerun script of an action repeats it', async () => {
    const copied = execute('jdkLens.copyRerunScript', await itemOf(writer));
    await answer('main');
    await copied;
    assert.match(shell(await vscode.env.clipboard.readText()), /java.lang.Error: on purpose/);
  });

  test('the HTML report opens in the editor, and its links lead to the .jtr file', async () => {
    await execute('jdkLens.openReport', await itemOf(writer));
    const report = (await workbench()).frameLocator('iframe.webview').frameLocator('#active-frame');
    await report.locator('a[href*="failed.html"]').first().click();
    await report.getByRole('link', { name: 'sample/Writes.java' }).click();
    await eventually(() => assert.match(activeFile(), /sample\/Writes.jtr$/));
    await execute('workbench.action.closeAllEditors');
  });
});

suite('choosing tests', () => {
  test('Run Selection checks, mends, completes and remembers a line', async () => {
    const keyboard = (await workbench()).keyboard;
    const log = await logOf(async () => {
      void execute('jdkLens.runSelection');
      await type('test/jdk/sample/Pas');
      await eventually(async () => assert.ok((await pickerRows()).includes('Passes.java')));
      await type('gtest:RingSize GTEST=REPAET=1');
      await eventually(async () => assert.match((await pickerRows())[0], /REPAET.*Did you mean REPEAT/));
      await screenshot('run-selection');
      await keyboard.press('Enter');
      await eventually(async () => assert.equal((await pickerRows())[0], 'gtest:RingSize GTEST=REPEAT=1'));
      await (await workbench()).getByText('Run Selection: 2 tests').waitFor();
      await keyboard.press('Enter');
    });
    assert.equal(log.text, 'passed gtest:RingSize.after_1\npassed gtest:RingSize.after_3\n');
    assert.match(log.output, /GTEST='?REPEAT=1/);
    void execute('jdkLens.runSelection');
    await eventually(async () => assert.equal((await pickerRows())[0], 'gtest:RingSize GTEST=REPEAT=1'));
  });

  test('Run Related Tests says why it chose each, and runs the ticked ones', async () => {
    await open('src/hotspot/share/utilities/ring.cpp');
    const log = await logOf(async () => {
      void execute('jdkLens.runRelatedTests');
      await showsRows(['test/hotspot/gtest/utilities/test_ring.cpp | 11 tests: named after ring']);
      await (await workbench()).keyboard.press('Enter');
    });
    assert.equal(
      log.text,
      snapshot`
        passed gtest:FullRing.keeps_all_vm
        skipped gtest:Ring.DISABLED_shrinks (Its name starts with DISABLED_.)
        passed gtest:Ring.checks_bounds_vm_assert (defined(ASSERT))
        failed gtest:Ring.grows at test_ring.cpp:27
        skipped gtest:Ring.large_pages (Skipped: no large pages here)
        skipped gtest:Ring.on_windows (This build does not have it: it stands under #if defined(_WINDOWS))
        passed gtest:Ring.starts_empty_other_vm
        passed gtest:Ring.wraps
        passed gtest:Ring.wraps_twice_vm
        passed gtest:RingSize.after_1
        passed gtest:RingSize.after_3`,
    );
  });

  test('a jdk-test task fails unless a test passed and none failed', async () => {
    assert.equal(await exitCodeOf({ selection: 'gtest:RingSize', target: 'test-only' }), 0);
    assert.equal(await exitCodeOf({ selection: 'gtest:Ring.grows', target: 'test-only' }), 1);
    assert.equal(await exitCodeOf({ selection: 'teir1' }), 1);
  });
});

suite('coverage', () => {
  test('the lines that JCov counted show in the editor', async () => {
    // JCov cannot be installed from a package, so this target only puts a file in its format where make would.
    write(
      'result.xml',
      `<coverage xmlns="http://java.sun.com/jcov/namespace"><package name="jdk.sample" moduleName="jdk.sample">
       <class name="Greeter" source="Greeter.java">
       <meth name="greet" vmsig="(Ljava/lang/String;)Ljava/lang/String;"><bl s="0" e="6"><methenter s="0" e="6" count="3"/></bl><lt>0=16;</lt></meth>
       <meth name="part" vmsig="(Ljava/lang/String;)Ljava/lang/String;"><bl s="0" e="6"><methenter s="0" e="6" count="0"/></bl><lt>0=32;</lt></meth>
       </class></package></coverage>`,
    );
    const results = '$(OUTPUTDIR)/test-results/jcov-output';
    fs.appendFileSync(
      uriOf('Makefile').fsPath,
      `jcov-test: test\n\tmkdir -p ${results} && cp result.xml ${results}\n`,
    );
    fs.appendFileSync(uriOf('build/sample/spec.gmk').fsPath, 'JCOV_HOME := /opt/jcov\n');
    const log = await run(['test/jdk/sample/shell'], { profile: 'make jcov-test' });
    const [{ uri, statementCoverage }] = log.coverage;
    assert.deepEqual([log.coverage.length, statementCoverage.covered, statementCoverage.total], [1, 1, 2]);
    await vscode.window.showTextDocument(uri);
    await execute('workbench.action.closePanel');
    const page = await workbench();
    await eventually(async () => {
      assert.equal(await page.locator('.coverage-deco-gutter.coverage-deco-hit').count(), 1);
      assert.equal(await page.locator('.coverage-deco-gutter.coverage-deco-miss').count(), 1);
    });
    await screenshot('coverage');
  });
});

suite('what is missing', () => {
  const passes = 'test/jdk/sample/Passes.java';
  const settings = () => vscode.workspace.getConfiguration('jdkLens');

  async function isRefused(message: RegExp) {
    assert.match((await run([passes])).text, /^errored \S+Passes.java\n$/);
    await says(message);
  }

  test('no make', async () => {
    await settings().update('make.path', '/no/such/make');
    await isRefused(/jdkLens.make.path names \/no\/such\/make, which is no program. Correct it/);
    await settings().update('make.path', undefined);
  });

  test('the status bar item picks among configurations; one without jtreg still runs gtests', async () => {
    await statusBarShows('sample');
    const spec = fs.readFileSync(uriOf('build/sample/spec.gmk').fsPath, 'utf8');
    write('build/bare/spec.gmk', `${spec.replaceAll('sample', 'bare')}JT_HOME :=\n`);
    const item = await statusBarShows('Select configuration');
    await gesture(
      () => item.click(),
      async () => assert.notDeepEqual(await pickerRows(), []),
    );
    await showsRows(['bare | slowdebug, server', 'sample | slowdebug, server']);
    await answer('bare');
    await statusBarShows('bare');
    await settings().update('jtregHome', '/no/such/jtreg');
    await isRefused(/jdkLens.jtregHome names \/no\/such\/jtreg, which has no lib\/jtreg.jar. Correct it/);
    const log = await run(['gtest:Ring.wraps']);
    assert.equal(log.text, 'passed gtest:Ring.wraps\n');
    assert.match(log.output, /CONF_NAME=bare/);
    await settings().update('jtregHome', undefined);
  });

  test('no configuration', async () => {
    fs.rmSync(uriOf('build').fsPath, { recursive: true });
    await statusBarShows('No configuration');
    await isRefused(/has no build configuration. Run 'bash configure' in it, or set jdkLens.jdkHome/);
  });
});
