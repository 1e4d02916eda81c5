import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import {
  eventually,
  findingsOf,
  gesture,
  open,
  openWithText,
  positionOf,
  screenshot,
  uriOf,
  workbench,
} from './support/editor';

const run = vscode.commands.executeCommand;

function write(file: string, text: string) {
  fs.mkdirSync(uriOf(`${file}/..`).fsPath, { recursive: true });
  fs.writeFileSync(uriOf(file).fsPath, text);
}

function shows(editor: vscode.TextEditor, ...expected: string[]) {
  return eventually(() => assert.deepEqual(findingsOf(editor.document.uri).sort(), expected));
}

/** Applies the action with this title, of those on offer at a text. */
async function act({ document }: vscode.TextEditor, text: string, title: string) {
  const at = positionOf(document, text);
  const action = await eventually(async () => {
    const offered = await run<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      document.uri,
      new vscode.Range(at, at),
    );
    return (
      offered.find((each) => each.title === title) ??
      assert.fail(offered.map((each) => each.title).join('; '))
    );
  });
  assert.ok(await vscode.workspace.applyEdit(action.edit));
}

/** Types as a user does, and takes the suggestion that this brings up. */
async function pick(typed: string, label: string) {
  const page = await workbench();
  await run('workbench.action.focusActiveEditorGroup');
  await page.keyboard.type(typed);
  await page.locator('.suggest-widget .monaco-list-row', { hasText: label }).first().dblclick();
}

async function hoverOver(editor: vscode.TextEditor, text: string, expected: RegExp) {
  const at = positionOf(editor.document, text).translate(0, 1);
  editor.selection = new vscode.Selection(at, at);
  await run('editor.action.showHover');
  await (await workbench()).locator('.monaco-hover', { hasText: expected }).first().waitFor();
}

suite('suite files and make commands', () => {
  teardown(async () => {
    while (vscode.window.activeTextEditor) await run('workbench.action.revertAndCloseActiveEditor');
  });

  test('a group file is checked, mended, completed and explained', async () => {
    const text =
      '# Quick tests\ntier1 = \\\n    sample/Pases.java \\\n    sample/shell\n\ntier2 = sample -:tier1 ‸\n';
    const editor = await openWithText('test/jdk/TEST.groups', text);
    assert.equal(editor.document.languageId, 'jtreg-groups');
    await shows(editor, '3 error suite/missing-file');
    await pick('-sample/', 'junit');
    await eventually(() => assert.match(editor.document.getText(), /-:tier1 -sample\/junit\n/));
    await hoverOver(editor, 'tier2', /Group tier2: \d+ tests/);
    await screenshot('suite-groups');
    await act(editor, 'Pases', 'Change to sample/Passes.java');
    await shows(editor);
  });

  test('a problem list and a TEST.ROOT are checked', async () => {
    const list = await openWithText(
      'test/jdk/ProblemList.txt',
      '# Until the fix is in\nsample/Ids.java#id1 8000001 linux-all too large\nsample/Fails.java 8000002,8000003 arm-linux\n',
    );
    await shows(list, '2 warning suite/stale-id', '3 warning suite/unknown-platform');
    await hoverOver(list, 'arm-linux', /Did you mean linux-arm/);
    await screenshot('suite-problem-list');
    const root = await openWithText('test/jdk/TEST.ROOT', 'groups=TEST.groups\nothervm.dir=sample\n');
    assert.equal(root.document.languageId, 'jtreg-properties');
    await shows(root, '2 warning suite/misspelt-property');
  });

  test('a test is added to the problem list, says so, and is removed again', async () => {
    const list = await vscode.workspace.openTextDocument(uriOf('test/jdk/ProblemList.txt'));
    const before = list.getText();
    const editor = await open('test/jdk/sample/Ids.java');
    await act(editor, 'id=large', 'Add this test to ProblemList.txt');
    assert.equal(list.getText(), `${before}sample/Ids.java#large 0000000 generic-all\n`);
    await list.save();
    await open('test/jdk/sample/Ids.java');
    const notice = (await workbench()).getByText('Problem-listed on generic-all in ProblemList.txt');
    await notice.waitFor();
    await screenshot('suite-notice');
    await gesture(
      () => notice.click(),
      () => assert.notEqual(vscode.window.activeTextEditor.document, editor.document),
    );
    assert.equal(vscode.window.activeTextEditor.document, list);
    await eventually(() => assert.equal(vscode.window.activeTextEditor.selection.start.line, 3));
    await act(editor, 'id=large', 'Remove this test from ProblemList.txt');
    assert.equal(list.getText(), before);
    await list.save();
  });

  test("a shell test completes jtreg's variables, and must source its settings", async () => {
    write('test/jdk/sample/shell/settings.sh', 'TOOLS=$TESTJAVA/bin\n');
    const editor = await openWithText(
      'test/jdk/sample/shell/Version.sh',
      '# @test\n\nsh $TESTSRC/settings.sh\necho ‸\n',
    );
    await shows(editor, '1 hint shell/prefer-java', '3 warning shell/not-sourced');
    await pick('$TESTR', 'TESTROOT');
    await eventually(() => assert.match(editor.document.getText(), /echo \$TESTROOT\n/));
    await act(editor, 'sh $', 'Source the script');
    await shows(editor, '1 hint shell/prefer-java');
  });

  test('make commands are checked in tasks and workflows', async () => {
    write('.vscode/tasks.json', '{ "version": "2.0.0" }');
    const task =
      '{\n"label": "quick",\n"type": "shell",\n"command": "make test TEST=\'tier1 ‸\' JTREG=\'JOBS=2,RETAIN=all\'"\n}';
    const editor = await openWithText('.vscode/tasks.json', `{ "version": "2.0.0", "tasks": [${task}] }`);
    await shows(editor, '4 error make/wrong-separator');
    await pick('gtest:', 'FullRing');
    await eventually(() => assert.match(editor.document.getText(), /TEST='tier1 gtest:FullRing' /));
    await hoverOver(editor, 'tier1', /jtreg:test\/jdk:tier1: 3 tests/);
    await screenshot('selections');

    write('.github/workflows/test.yml', 'jobs:\n  test:\n    steps:\n      - run: make test-teir1\n');
    await shows(await open('.github/workflows/test.yml'), '4 error make/unknown-target');
  });

  test('renaming a test updates its tags and its group', async () => {
    const editor = await open('test/jdk/sample/TwoActions.java');
    const page = await workbench();
    const box = page.locator('.explorer-viewlet .monaco-inputbox input');
    // The explorer drops its rename box when it redraws for a new folder, such as those of the test above.
    await eventually(async () => {
      await run('revealInExplorer', editor.document.uri);
      await run('renameFile');
      await box.fill('BothActions.java', { timeout: 5000 });
      await box.press('Enter', { timeout: 5000 });
      await eventually(() => fs.statSync(uriOf('test/jdk/sample/BothActions.java').fsPath), 20);
    });
    // Under test, the editor applies the edits without asking first.
    await eventually(async () => {
      const textOf = async (file: string) => (await vscode.workspace.openTextDocument(uriOf(file))).getText();
      assert.match(await textOf('test/jdk/TEST.groups'), /sample\/BothActions\.java/);
      assert.match(await textOf('test/jdk/sample/BothActions.java'), /@run .*BothActions/);
    });
  });
});
