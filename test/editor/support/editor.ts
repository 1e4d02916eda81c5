import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { chromium, type Page } from 'playwright-core';
import * as vscode from 'vscode';

/** What the extension's `activate` gave: `{ lens, explorer }`. */
export function activated() {
  return vscode.extensions.getExtension('jdk-lens.jdk-lens')!.activate();
}

/** A file of the window's first folder. */
export function uriOf(file: string) {
  return vscode.Uri.file(path.resolve(vscode.workspace.workspaceFolders![0].uri.fsPath, file));
}

export async function open(file: string) {
  await activated();
  return vscode.window.showTextDocument(uriOf(file));
}

/** Opens a file and replaces its text without saving. Puts the cursor at `‸`, and gives the editor. */
export async function openWithText(file: string, marked: string) {
  const editor = await open(file);
  const all = new vscode.Range(0, 0, editor.document.lineCount, 0);
  await editor.edit((edit) => edit.replace(all, marked.replace('‸', '')));
  const cursor = editor.document.positionAt(Math.max(0, marked.indexOf('‸')));
  editor.selection = new vscode.Selection(cursor, cursor);
  // Keys reach the window by another way than the selection, and would overtake it. A command takes the same way.
  await vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
  return editor;
}

/** Where a text first stands in a document. */
export function positionOf(document: vscode.TextDocument, text: string) {
  const offset = document.getText().indexOf(text);
  if (offset < 0) throw new Error(`${document.fileName} does not hold ${text}`);
  return document.positionAt(offset);
}

/** A file's findings, each as `line severity rule`. */
export function findingsOf(uri: vscode.Uri) {
  return vscode.languages
    .getDiagnostics(uri)
    .filter(({ source }) => source === 'JDK Lens')
    .map(
      ({ range, severity, code }) =>
        `${range.start.line + 1} ${['error', 'warning', 'info', 'hint'][severity]} ${typeof code === 'object' ? code.value : code}`,
    );
}

/** Repeats assertions until they hold, and gives their value. When the time is up it throws their last error. */
export async function eventually<T>(attempt: () => T | PromiseLike<T>, seconds = 90): Promise<T> {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(100);
    }
  }
}

let page: Promise<Page> | undefined;

/** The window itself, for real clicks and keys. */
export function workbench() {
  return (page ??= chromium.connectOverCDP(`http://127.0.0.1:${process.env.EDITOR_PORT}`).then((browser) => {
    const [window] = browser.contexts()[0].pages();
    window.setDefaultTimeout(90_000);
    return window;
  }));
}

/** The texts of the notifications that are on screen. */
export async function notifications() {
  return (await workbench()).locator('.notification-list-item-message').allInnerTexts();
}

/** Saves out/screenshots/NAME.png. */
export async function screenshot(name: string) {
  await (
    await workbench()
  ).screenshot({ path: path.join(process.env.JDK_LENS_PROJECT!, 'out/screenshots', `${name}.png`) });
}

/**
 * VS Code drops a click or a key that meets a redraw. This repeats the gesture while the editor shows no sign of having
 * taken it. `sign` must be the editor's own first reaction, and never what the test is about.
 */
export async function gesture(act: () => Promise<unknown>, sign: () => unknown) {
  for (let attempt = 1; ; attempt++) {
    await act();
    try {
      return await eventually(sign, 15);
    } catch (error) {
      if (attempt === 4) throw error;
    }
  }
}
