import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import {
  eventually,
  findingsOf,
  gesture,
  notifications,
  open,
  openWithText,
  positionOf,
  screenshot,
  uriOf,
  workbench,
} from './support/editor';
import { answer, pickerRows, ended, run, write, type RunLog, started } from './support/explorer';
import { completeTo } from './support/typing';

const file = 'test/jdk/sample/Fresh.java';
const asserts = 'test/lib/jdk/test/lib/Asserts.java';

test('a test that is written by completion gets its import and its library, and passes', async () => {
  write(file, '');
  const { document } = await openWithText(
    file,
    '/*\n * @test\n * @run main Fresh\n */\n\npublic class Fresh {\n    public static void main(String[] args) {\n        ‸\n    }\n}\n',
  );
  await completeTo('Asserts', 'Asserts');
  await eventually(() =>
    assert.match(
      document.getText(),
      /@library \/test\/lib\n \* @run main Fresh\n \*\/\n\nimport jdk.test.lib.Asserts;/,
    ),
  );
  await completeTo('.assertEq', 'assertEquals');
  const page = await workbench();
  await page.keyboard.type('(0, ', { delay: 30 });
  await page.locator('.parameter-hints-widget.visible .parameter.active').waitFor();
  await completeTo('args.len', 'length');
  await screenshot('navigation');
  await page.keyboard.type(');');
  await eventually(() => assert.match(document.getText(), /Asserts.assertEquals\(0, args.length\);\n/));
  await document.save();
  await eventually(() => assert.deepEqual(findingsOf(document.uri), []));
  assert.equal((await run([file])).text, `passed ${file}\n`);
});

test('Go to Definition opens the library, whose class lists its references and runs its tests', async () => {
  const editor = await open(file);
  const position = positionOf(editor.document, 'assertEquals');
  editor.selection = new vscode.Selection(position, position);
  await vscode.commands.executeCommand('editor.action.revealDefinition');
  await eventually(() => assert.equal(vscode.window.activeTextEditor.document.uri.path, uriOf(asserts).path));
  const { document } = vscode.window.activeTextEditor;
  const references = await vscode.commands.executeCommand<vscode.Location[]>(
    'vscode.executeReferenceProvider',
    document.uri,
    positionOf(document, 'Asserts {'),
  );
  assert.equal(references.filter(({ uri }) => uri.path.endsWith('Fresh.java')).length, 2);

  const lens = (await workbench()).locator('.codelens-decoration a', {
    hasText: /Run the \d+ tests that use this class/,
  });
  let log: RunLog | undefined;
  void started(() => undefined).then((begun) => (log = begun));
  await gesture(
    () => lens.click(),
    () => assert.ok(log),
  );
  assert.match((await ended(log)).text, new RegExp(`^passed ${file}$`, 'm'));
});

test("a finding's link opens the section of its rule", async () => {
  const { document } = await openWithText(file, '/* @test @bug x */');
  const [{ code }] = await eventually(() => {
    assert.deepEqual(findingsOf(document.uri), ['1 error jtreg/bad-bug']);
    return vscode.languages.getDiagnostics(document.uri);
  });
  await vscode.commands.executeCommand('vscode.open', code.target);
  await eventually(() => {
    const { document: page, selection } = vscode.window.activeTextEditor;
    assert.equal(page.lineAt(selection.active.line).text, '### jtreg/bad-bug');
  });
});

test('make writes the compile commands, once the user has agreed', async () => {
  const written = uriOf('build/sample/compile_commands.json').fsPath;
  const done = vscode.commands.executeCommand('jdkLens.setUpCpp');
  await eventually(async () => assert.match((await pickerRows()).join(), /^Run make/));
  assert.ok(!fs.existsSync(written));
  await answer('');
  await done;
  assert.ok(JSON.parse(fs.readFileSync(written, 'utf8')).some(({ file }) => file.endsWith('ring.cpp')));
  await eventually(async () => assert.match((await notifications()).join(), /Wrote .*compile_commands.json/));
});
