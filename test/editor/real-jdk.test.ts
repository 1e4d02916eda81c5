import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { activated, eventually, open, positionOf, screenshot, uriOf, workbench } from './support/editor';
import {
  childrenOf,
  ended,
  gutterIcons,
  itemOf,
  run,
  runFromGutter,
  started,
  write,
} from './support/explorer';
import { timingStalls } from './support/stalls';

const execute = vscode.commands.executeCommand;
const neighbour = 'test/jdk/java/util/ArrayList/Bug6533203.java';
const addAll = 'test/jdk/java/util/ArrayList/AddAll.java';

/** The copy's files may be hard links into the real checkout. */
function replace(file: string, change: (text: string) => string) {
  const text = fs.readFileSync(uriOf(file).fsPath, 'utf8');
  fs.rmSync(uriOf(file).fsPath);
  write(file, change(text));
}

/** The ids of the tests at or below an item, without their methods. */
function testsBelow(item: vscode.TestItem): string[] {
  const isTest = item.range && /^(test\/[^?]*|gtest:.*)$/.test(item.id);
  return [...(isTest ? [item.id] : []), ...childrenOf(item.children).flatMap(testsBelow)];
}

async function clickRun() {
  const editor = vscode.window.activeTextEditor!;
  const tag = positionOf(editor.document, '@test');
  editor.revealRange(new vscode.Range(tag, tag), vscode.TextEditorRevealType.AtTop);
  return runFromGutter();
}

suite('a real JDK checkout', () => {
  test('an open test has its gutter icon, and the problem-listed tests follow', async () => {
    // Playwright and the editor's own extensions start in this host too, and are not what is timed.
    await workbench();
    for (const name of ['merge-conflict', 'emmet', 'debug-auto-launch'])
      await vscode.extensions.getExtension(`vscode.${name}`)?.activate();
    assert.equal(vscode.extensions.getExtension('jdk-lens.jdk-lens')!.isActive, false);
    const staged = `${uriOf('.').fsPath}-staged`;
    for (const name of fs.readdirSync(staged)) fs.renameSync(`${staged}/${name}`, uriOf(name).fsPath);
    await timingStalls('opening the checkout', async () => {
      await open(addAll);
      await (await gutterIcons()).first().waitFor();
      const suite = await itemOf('test/langtools');
      await eventually(() => assert.notEqual(testsBelow(suite).length, 0), 280);
    });
  });

  test('Run goes through test-prebuilt, and reports a pass', async () => {
    await execute('workbench.view.testing.focus');
    const log = await clickRun();
    assert.equal(log.text, `passed ${addAll}\n`);
    assert.match(log.output, /^\$ \S*make test-prebuilt /);
  });

  test('a test that was broken fails at its line, and its neighbour passes', async () => {
    replace(addAll, (text) => text.replace(/(void main\(.*\{)/, '$1 Integer.parseInt("one");'));
    const { document } = await open(addAll);
    // VS Code does not watch the inside of a folder that was moved into the workspace.
    await execute('workbench.action.files.revert');
    const { line } = await eventually(() => positionOf(document, '"one"'));
    const broken = await run([addAll, neighbour]);
    assert.equal(broken.text, `failed ${addAll} at AddAll.java:${line + 1}\npassed ${neighbour}\n`);
    assert.match(String(broken.messageOf(addAll).message), /NumberFormatException/);
    await screenshot('real-jdk');
  });

  test('the whole tree has exactly the tests that the command lists', async () => {
    await timingStalls('Load All Tests', async () => execute('jdkLens.loadAllTests'));
    const { commandPath } = (await activated()).lens;
    const listed = execFileSync(process.execPath, [commandPath, 'list'], {
      cwd: uriOf('.').fsPath,
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    const shown = new Set(testsBelow(await itemOf('')));
    const missing = listed
      .trim()
      .split('\n')
      .filter((id) => !shown.delete(id));
    assert.deepEqual({ missing, extra: [...shown] }, { missing: [], extra: [] });
  });

  test('Refresh Tests keeps every item', async () => {
    const before = await itemOf(addAll);
    await timingStalls('Refresh Tests with all loaded', async () =>
      (await activated()).explorer.parts.tree.reload(),
    );
    assert.equal(await itemOf(addAll), before);
  });

  test('Run All can be cancelled, and takes the tick from a test that it did not reach', async () => {
    const log = await timingStalls('Run All and Cancel with all loaded', async () => {
      const running = await started(() => execute('testing.runAll'));
      await eventually(() => assert.match(running.output, /Running test 'jtreg:/), 240);
      await execute('testing.cancelRun');
      return ended(running);
    });
    assert.deepEqual(
      [...log.states.values()].filter((state) => state === 'enqueued' || state === 'started'),
      [],
    );
    assert.equal(log.states.get(await itemOf(neighbour)), 'skipped');
  });
});
