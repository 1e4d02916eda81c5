import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { activated, eventually, findingsOf, open, positionOf, screenshot } from './support/editor';
import { ended, itemOf, logOf, snapshot, started } from './support/explorer';

async function verify(id: string, token = new vscode.CancellationTokenSource().token) {
  const { moduleVerifier } = await activated();
  await moduleVerifier.runHandler(new vscode.TestRunRequest([await itemOf(id)], [], moduleVerifier), token);
}

suite('@modules', () => {
  test('the run profile gives each test its verdict', async () => {
    await open('test/jdk/modules/Lacks.java');
    const log = await logOf(() => verify('test/jdk/modules'));
    assert.equal(
      log.text,
      snapshot`
        errored test/jdk/modules/Broken.java at Broken.java:2
        passed test/jdk/modules/Declares.java
        skipped test/jdk/modules/Elsewhere.java
        failed test/jdk/modules/Lacks.java at Lacks.java:2`,
      log.output,
    );
    assert.match(
      String(log.messageOf('test/jdk/modules/Lacks.java').message),
      /^Needs java.logging. Add: @modules java.logging\n/,
    );
    assert.match(log.output, /Elsewhere.java did not run: .*os.processors < 1/);
    await screenshot('modules');
  });

  test('a cancelled run leaves no test green', async () => {
    const cancellation = new vscode.CancellationTokenSource();
    const log = await started(() => verify('test/jdk/modules/Declares.java', cancellation.token));
    await eventually(() => assert.match(log.output, /Verifying 1 test/));
    cancellation.cancel();
    assert.equal((await ended(log)).text, 'skipped test/jdk/modules/Declares.java\n');
  });

  test('a quick fix declares the module', async () => {
    const { document } = await open('test/jdk/modules/Lacks.java');
    await eventually(() => assert.deepEqual(findingsOf(document.uri), ['6 warning modules/missing-module']));
    const at = positionOf(document, 'java.util.logging');
    const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      document.uri,
      new vscode.Range(at, at),
    );
    await vscode.workspace.applyEdit(
      actions.find(({ title }) => title === 'Add java.logging to @modules')!.edit!,
    );
    assert.equal(document.lineAt(2).text, ' * @modules java.base java.logging');
    await eventually(() => assert.deepEqual(findingsOf(document.uri), []));
  });
});
