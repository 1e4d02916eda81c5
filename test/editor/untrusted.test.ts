import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { activated, eventually, notifications, open, uriOf } from './support/editor';
import { gutterIcons, itemOf, logOf, run } from './support/explorer';

suite('an untrusted workspace', () => {
  test('has its tree and gutter icons', async () => {
    assert.equal(vscode.workspace.isTrusted, false);
    await open('test/jdk/sample/Ids.java');
    await eventually(async () => assert.equal(await (await gutterIcons()).count(), 2));
  });

  test('runs nothing, and says why', async () => {
    assert.equal((await run(['gtest:Ring.wraps'])).text, 'errored gtest:Ring.wraps\n');
    await eventually(async () =>
      assert.match(
        (await notifications()).join(),
        /not trusted. Trust it with Workspaces: Manage Workspace Trust/,
      ),
    );
    assert.deepEqual(fs.readdirSync(uriOf('build/sample').fsPath), ['spec.gmk']);
  });

  test('verifies no modules', async () => {
    const { moduleVerifier } = await activated();
    const request = new vscode.TestRunRequest(
      [await itemOf('test/jdk/sample/Passes.java')],
      [],
      moduleVerifier,
    );
    const log = await logOf(() =>
      moduleVerifier.runHandler(request, new vscode.CancellationTokenSource().token),
    );
    assert.match(log.output, /^Verifying @modules runs the tests, and this workspace is not trusted/);
    assert.equal(log.states.size, 0);
  });
});
