import assert from 'node:assert/strict';
import path from 'node:path';
import * as vscode from 'vscode';
import { activated, eventually, findingsOf, notifications, open, openWithText } from './support/editor';
import { serverPids } from './support/processes';

suite('in a folder that is no JDK', () => {
  test('opening a Java file starts no server, and loads next to nothing', async () => {
    await open('Cart.java');
    assert.equal(await activated(), undefined);
    assert.deepEqual(serverPids(), []);
    const dist = path.join(process.env.JDK_LENS_PROJECT!, 'dist');
    const loaded = Object.keys(require.cache).filter((file) => file.startsWith(dist));
    assert.deepEqual(loaded, [path.join(dist, 'extension.js')]);
  });

  test('a command names the cause and the remedy', async () => {
    await vscode.commands.executeCommand('jdkLens.checkSetup');
    await eventually(async () =>
      assert.match((await notifications()).join(), /not in a JDK checkout or a jtreg suite\. Use a folder/),
    );
  });

  test('opening a file of a checkout elsewhere starts the checks', async () => {
    const file = '../sample-jdk/test/jdk/sample/Passes.java';
    const { document } = await openWithText(
      file,
      '/* @test\n * @sumary x\n */\npublic class Passes { public static void main(String[] args) {} }\n',
    );
    await eventually(() => assert.deepEqual(findingsOf(document.uri), ['2 error jtreg/unknown-tag']));
    assert.equal(serverPids().length, 1);
  });
});
