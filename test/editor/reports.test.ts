import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { activated, eventually, notifications, uriOf } from './support/editor';
import { answer, pickerRows, write } from './support/explorer';

const execute = vscode.commands.executeCommand;

suiteSetup(activated);

suite('what the commands report', () => {
  test('a name in a result file makes no link in a notification', async () => {
    const name = '[click](command:workbench.action.quit).java';
    write(
      'bundle/A.jtr',
      `#Test Results (version 2)\n$root=/ci/test/jdk\nexecStatus=Passed.\ntest=${name}\n\ntest result: Passed.\n`,
    );
    await execute('jdkLens.loadResults', uriOf('bundle'));
    await eventually(async () =>
      assert.match((await notifications()).join(), /such as test\/jdk\/\[click\] \(command:workbench/),
    );
  });

  test('Check Setup describes the chosen configuration', async () => {
    const spec = fs.readFileSync(uriOf('build/sample/spec.gmk').fsPath, 'utf8');
    write('build/second/spec.gmk', spec.replaceAll('sample', 'second'));
    const chosen = execute('jdkLens.selectConfiguration');
    await eventually(async () => assert.equal((await pickerRows()).length, 2));
    await answer('second');
    await chosen;
    await execute('jdkLens.checkSetup');
    assert.match(vscode.window.activeTextEditor!.document.getText(), /JDK under test .*build\/second\.$/m);
  });
});
