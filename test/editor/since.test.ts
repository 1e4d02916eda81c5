import assert from 'node:assert/strict';
import fs from 'node:fs';
import type { Locator } from 'playwright-core';
import * as vscode from 'vscode';
import {
  activated,
  eventually,
  findingsOf,
  notifications,
  open,
  positionOf,
  screenshot,
  uriOf,
  workbench,
} from './support/editor';

const folder = 'src/jdk.sample/share/classes/jdk/sample';
const [greeter, courier] = [`${folder}/Greeter.java`, `${folder}/Courier.java`];
const faults = ['22 error since/wrong-release', '31 error since/missing-tag', '38 error since/malformed-tag'];

const run = vscode.commands.executeCommand;
const finds = (file: string, expected: string[]) =>
  eventually(() => assert.deepEqual(findingsOf(uriOf(file)), expected));

/** Opens Greeter with the cursor in its wrong release. */
async function atWrongTag() {
  const editor = await open(greeter);
  await finds(greeter, faults);
  const cursor = positionOf(editor.document, '@since 12').translate(0, '@since 1'.length);
  editor.selection = new vscode.Selection(cursor, cursor);
  return editor;
}

/** The editor drops a request that findings overtake, so the command is given until its widget shows. */
function showing(command: string, widget: Locator) {
  return eventually(async () => {
    await (await workbench()).keyboard.press('Escape');
    await run(command);
    await widget.waitFor({ timeout: 5000 });
  });
}

async function chooseQuickFix(title: string) {
  const page = await workbench();
  const row = page.locator('.action-widget .monaco-list-row', { hasText: title });
  await showing('editor.action.quickFix', row);
  while (!/\bfocused\b/.test((await row.getAttribute('class'))!)) await run('selectNextCodeAction');
  await run('acceptSelectedCodeAction');
}

suite('@since', () => {
  teardown(async () => {
    await run('workbench.action.revertAndCloseActiveEditor');
    await run('workbench.action.closePanel');
    await run('notifications.clearAll');
  });

  // The commands come first, because VS Code keeps a file open for a while after its editor is closed.
  test('Check @since in a Module… lists the faults of closed files in the Problems panel', async () => {
    await activated();
    await finds(greeter, []);
    const page = await workbench();
    const done = run('jdkLens.checkModule');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'jdk.sample' }).click();
    assert.deepEqual(await done, { files: 4, errors: 3, others: 0 });
    await finds(greeter, faults);
    await page.locator('.markers-panel').getByText('should be 11').waitFor();
    await eventually(async () =>
      assert.match((await notifications()).join(), /Checked jdk\.sample.*errors: 3/),
    );
  });

  test('Check Changed Files checks what differs from the upstream branch, and nothing else', async () => {
    await activated();
    const { fsPath } = uriOf(courier);
    fs.writeFileSync(fsPath, fs.readFileSync(fsPath, 'utf8').replace('@since 19', '@since 17'));
    fs.writeFileSync(uriOf(`${folder}/Card.java`).fsPath, 'package jdk.sample;\npublic interface Card {}\n');
    assert.deepEqual(await run('jdkLens.checkChangedFiles'), { files: 2, errors: 2, others: 0 });
    await finds(courier, ['6 error since/wrong-release']);
    await finds(`${folder}/Card.java`, ['2 error since/missing-tag']);
    await finds(greeter, []);
  });

  test('Check My Changes leaves out the old findings of a changed file', async () => {
    const { fsPath } = uriOf(greeter);
    const text = fs.readFileSync(fsPath, 'utf8');
    fs.writeFileSync(fsPath, `${text}\n`);
    const { errors } = (await run('jdkLens.checkMyChanges')) as { errors: number };
    fs.writeFileSync(fsPath, text);
    assert.equal(errors, 2);
    await finds(courier, ['6 error since/wrong-release']);
    await finds(greeter, []);
  });

  test('the hover on a wrong tag says which release is right and why', async () => {
    await atWrongTag();
    const hover = (await workbench()).locator('.monaco-hover', { hasText: 'Quick Fix' });
    await showing('editor.action.showHover', hover.locator('strong', { hasText: 'Its tag says' }));
    assert.match(await hover.innerText(), /Greeter\.greet\(List\) was added in JDK 11\.[^]*Its tag says/);
    await screenshot('since');
  });

  test('a quick fix corrects the tag, in the unsaved text', async () => {
    const { document } = await atWrongTag();
    await chooseQuickFix('Change to @since 11');
    await finds(greeter, faults.slice(1));
    assert.equal(document.lineAt(21).text, '     * @since 11');
    assert.ok(document.isDirty);
  });

  test('one quick fix mends the whole file', async () => {
    const { document } = await atWrongTag();
    await chooseQuickFix('Fix all 3 @since tags');
    await finds(greeter, []);
    assert.deepEqual(document.getText().match(/@since\b.*/g), [
      '@since 9',
      '@since 11',
      '@since 21',
      '@since 17',
    ]);
  });

  test('typing a tag offers the right release first', async () => {
    const editor = await atWrongTag();
    const { line } = editor.selection.active;
    await editor.edit((edit) => edit.replace(editor.document.lineAt(line).range, '     * @since'));
    const { end } = editor.document.lineAt(line).range;
    editor.selection = new vscode.Selection(end, end);
    await run('type', { text: ' ' });
    const focused = (await workbench()).locator('.suggest-widget .monaco-list-row.focused');
    await eventually(async () => assert.match(await focused.innerText(), /^11\b/));
    await run('acceptSelectedSuggestion');
    await finds(greeter, faults.slice(1));
  });

  test('the ignore list takes effect at once', async () => {
    await atWrongTag();
    const ignore = (names?: string[]) =>
      vscode.workspace.getConfiguration('jdkLens').update('since.ignore', names, true);
    await ignore(['jdk.sample.Greeter']);
    await finds(greeter, []);
    await ignore(undefined);
    await finds(greeter, faults);
  });
});
