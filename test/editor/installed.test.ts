import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { eventually, gesture, open, openWithText, uriOf, workbench } from './support/editor';

suite('the installed .vsix', () => {
  test('is bundled, with its WebAssembly files', () => {
    const { extensionPath } = vscode.extensions.getExtension('jdk-lens.jdk-lens')!;
    assert.match(extensionPath, /extensions.jdk-lens\.jdk-lens-\d/);
    const files = fs.readdirSync(extensionPath, { recursive: true, encoding: 'utf8' });
    assert.deepEqual(
      files.filter((file) => /node_modules|\.ts$/.test(file)),
      [],
    );
    assert.equal(files.filter((file) => file.endsWith('.wasm')).length, 2);
  });

  for (const [name, state] of [
    ['Passes', 'passed'],
    ['Fails', 'failed'],
  ]) {
    test(`a click beside ${name}.java runs it`, async () => {
      await open(`test/jdk/sample/${name}.java`);
      const page = await workbench();
      const button = page.locator('.testing-run-glyph.codicon-testing-run-icon');
      await gesture(
        () => button.click(),
        async () => assert.equal(await button.count(), 0),
      );
      await page.locator(`.testing-run-glyph.codicon-testing-${state}-icon`).waitFor({ timeout: 240_000 });
      assert.ok(fs.existsSync(uriOf('build/sample/test-results').fsPath));
    });
  }

  test('typing `@run ` offers the actions', async () => {
    await openWithText(
      'test/jdk/sample/Ids.java',
      '/*\n * @test\n * @run‸\n */\npublic class Ids { public static void main(String[] args) {} }\n',
    );
    const page = await workbench();
    await vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
    await page.keyboard.type(' ');
    const offered = page.locator('.suggest-widget .label-name');
    await eventually(async () => assert.ok((await offered.allInnerTexts()).includes('driver')));
    await page.keyboard.press('Escape');
  });

  test('hovering a wrong @since tells the right release, and the fix writes it', async () => {
    const [file] = await vscode.workspace.findFiles('src/**/Greeter.java');
    const { document } = await open(file.fsPath);
    const wrong = () =>
      vscode.languages
        .getDiagnostics(file)
        .filter(({ code }) => Object(code).value === 'since/wrong-release');
    const [{ range, message }, ...others] = await eventually(() => (assert.ok(wrong().length > 0), wrong()));
    const [, release] = /should be (\d+)$/.exec(message)!;

    const [hover] = await vscode.commands.executeCommand<vscode.Hover[]>(
      'vscode.executeHoverProvider',
      file,
      range.start,
    );
    assert.match((hover.contents[0] as vscode.MarkdownString).value, new RegExp(`\\b${release}\\b`));
    const [fix] = await vscode.commands.executeCommand<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      file,
      range,
    );
    await vscode.workspace.applyEdit(fix.edit!);
    assert.match(document.lineAt(range.start.line).text, new RegExp(`@since ${release}\\b`));
    await eventually(() => assert.equal(wrong().length, others.length));
  });
});
