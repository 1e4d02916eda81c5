import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { activated, eventually, findingsOf, notifications, open, openWithText } from './support/editor';
import { serverPids } from './support/processes';

suite('in a folder that is no JDK', () => {
  test('opening a Java file starts no server', async () => {
    await open('Cart.java');
    assert.equal(await activated(), undefined);
    assert.deepEqual(serverPids(), []);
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
