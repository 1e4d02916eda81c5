import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { activated, eventually, findingsOf, openWithText, screenshot, workbench } from './support/editor';
import { run } from './support/explorer';
import { serverPids } from './support/processes';

async function setupReport() {
  await activated();
  await vscode.commands.executeCommand('jdkLens.checkSetup');
  return vscode.window.activeTextEditor!.document.getText();
}

suite('setup', () => {
  test('Check Setup says what was found', async () => {
    const report = await setupReport();
    await screenshot('setup');
    assert.match(report, /^✓ Test suites +test\/hotspot\/jtreg, test\/jdk, test\/langtools$/m);
    for (const name of ['Build configurations', 'make', 'jtreg', 'googletest', 'Native debugger'])
      assert.match(report, new RegExp(`^✓ ${name} +\\S`, 'm'));
  });

  test('Check Setup follows a setting, and says how to get what is missing', async () => {
    const settings = vscode.workspace.getConfiguration('jdkLens');
    await setupReport();
    await settings.update('make.path', '/no/such/make');
    try {
      await eventually(() =>
        assert.match(
          vscode.window.activeTextEditor!.document.getText(),
          /^✗ make +.*jdkLens\.make\.path names \/no\/such\/make/m,
        ),
      );
    } finally {
      await settings.update('make.path', undefined);
    }
  });

  test('a message about a setting has a button that opens it, also in a remote window', async () => {
    const page = await workbench();
    const settings = vscode.workspace.getConfiguration('jdkLens');
    await settings.update('make.path', '/no/such/make');
    await run(['test/jdk/sample/Passes.java']);
    await settings.update('make.path', undefined);
    await page.locator('.notification-list-item .monaco-button', { hasText: 'Open Setting' }).click();
    await page.locator('.settings-editor .setting-item-contents[data-key="jdkLens.make.path"]').waitFor();
    await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  });

  test('the Test Explorer says that its filter sees only loaded tests, until all are', async () => {
    await vscode.commands.executeCommand('workbench.view.extension.test');
    const hint = (await workbench()).locator('.welcome-view-content', { hasText: 'The filter sees only' });
    await hint.waitFor();
    await screenshot('filter-hint');
    await hint.getByText('Load all tests').click();
    await hint.waitFor({ state: 'hidden' });
  });

  test('the walkthrough opens with all its steps', async () => {
    // A newer editor answers the very first such command with its own walkthrough.
    for (let time = 0; time < 2; time++)
      await vscode.commands.executeCommand('workbench.action.openWalkthrough', 'jdk-lens.jdk-lens#start');
    const steps = (await workbench()).locator('.getting-started-step .step-title');
    await eventually(async () =>
      assert.deepEqual(await steps.allInnerTexts(), [
        'Check your setup',
        'Run a test',
        'Write jtreg tags',
        'Mend a wrong @since',
        'Debug a test',
      ]),
    );
    await screenshot('walkthrough');
  });

  test('a killed server is started again, and checks the unsaved text', async () => {
    const file = 'test/jdk/sample/Passes.java';
    const editor = await openWithText(
      file,
      '/* @test\n * @sumary x\n */\npublic class Passes { public static void main(String[] args) {} }\n',
    );
    const { document } = editor;
    await eventually(() => assert.deepEqual(findingsOf(document.uri), ['2 error jtreg/unknown-tag']));
    // The edit comes as the server dies, or at some point of its restart.
    for (const [round, pause] of [0, 20, 100, 400].entries()) {
      const [pid] = serverPids();
      process.kill(pid, 'SIGKILL');
      await delay(pause);
      await editor.edit((edit) => edit.insert(new vscode.Position(1, 0), ' *\n'));
      await eventually(async () => {
        assert.equal(serverPids().filter((other) => other !== pid).length, 1);
        assert.deepEqual(findingsOf(document.uri), [`${round + 3} error jtreg/unknown-tag`]);
      });
    }
  });
});
