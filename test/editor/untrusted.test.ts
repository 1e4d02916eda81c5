import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { eventually, notifications, open, uriOf } from './support/editor';
import { gutterIcons, run } from './support/explorer';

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
});
