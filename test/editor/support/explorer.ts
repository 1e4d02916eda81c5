import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { activated, eventually, gesture, uriOf, workbench } from './editor';

export async function controller(): Promise<vscode.TestController> {
  return (await activated()).explorer.controller;
}

export function childrenOf(items: vscode.TestItemCollection) {
  return [...items].map(([, item]) => item);
}

/** The item of a test id in the first checkout, or in that at `root`. It waits for the item to exist. */
export async function itemOf(id: string, root?: string): Promise<vscode.TestItem> {
  const { explorer } = await activated();
  return eventually(async () => {
    const item = await explorer.itemOf(root ?? childrenOf(explorer.controller.items)[0]?.id, id);
    if (!item) throw new Error(`The tree has no ${id}`);
    return item;
  });
}

/** The tree below an item, as a user sees it who expands `depth` levels: `label:line (description)`. */
export async function treeOf(item: vscode.TestItem, depth = Infinity, indent = ''): Promise<string> {
  if (item.canResolveChildren && depth > 0) await (await controller()).resolveHandler!(item);
  const lines: string[] = [];
  for (const child of depth > 0 ? childrenOf(item.children).sort(asShown) : []) {
    const line = child.range ? `:${child.range.start.line + 1}` : '';
    lines.push(`${indent}${child.label}${line}${child.description ? ` (${child.description})` : ''}\n`);
    lines.push(await treeOf(child, depth - 1, `${indent}  `));
  }
  return lines.join('');
}

function asShown(a: vscode.TestItem, b: vscode.TestItem) {
  const byLine =
    !a.sortText &&
    a.uri?.path === b.uri?.path &&
    a.range &&
    b.range &&
    a.range.start.line - b.range.start.line;
  return byLine || (a.sortText ?? a.label).localeCompare(b.sortText ?? b.label);
}

/** Takes away a template's first line end and its indentation. */
export function snapshot([text]: TemplateStringsArray) {
  const indent = /^\n( *)/.exec(text)![1];
  return `${text
    .slice(1)
    .replaceAll(new RegExp(`^${indent}`, 'gm'), '')
    .trimEnd()}\n`;
}

/** Within a run, VS Code replaces one of these only by a later one. */
const finalStates = ['passed', 'skipped', 'failed', 'errored'];

/** What VS Code was told about one run. */
export class RunLog {
  readonly states = new Map<vscode.TestItem, string>();
  readonly messages = new Map<vscode.TestItem, vscode.TestMessage[]>();
  readonly coverage: vscode.FileCoverage[] = [];
  output = '';
  ended = false;

  constructor(readonly run: vscode.TestRun) {
    const watch = (name: string, note: (...args) => unknown) => {
      const original = run[name].bind(run);
      run[name] = (...args) => (note(...args), original(...args));
    };
    for (const state of ['enqueued', 'started', 'passed', 'skipped', 'failed', 'errored']) {
      watch(state, (item, messages) => {
        if (finalStates.indexOf(state) < finalStates.indexOf(this.states.get(item)!)) return;
        this.states.set(item, state);
        this.messages.set(item, typeof messages === 'object' ? [messages].flat() : []);
      });
    }
    watch('appendOutput', (text) => (this.output += text.replaceAll('\r\n', '\n')));
    watch('addCoverage', (file) => this.coverage.push(file));
    watch('end', () => (this.ended = true));
  }

  /** A line for each test, by id: `state id (description)`, and for a failure `at file:line`. */
  get text() {
    const lines = [...this.states]
      .sort(([a], [b]) => (a.id < b.id ? -1 : 1))
      .map(([item, state]) => {
        const at = this.messages.get(item)?.[0]?.location;
        const place = at ? ` at ${at.uri.path.split('/').at(-1)}:${at.range.start.line + 1}` : '';
        return `${state} ${item.id}${item.description ? ` (${item.description})` : ''}${place}\n`;
      });
    return lines.join('');
  }

  messageOf(id: string) {
    return [...this.messages].find(([item]) => item.id === id)![1][0];
  }
}

/** Does something that starts a run, and gives that run's log as soon as it has begun. */
export async function started(act: () => unknown): Promise<RunLog> {
  const tests = await controller();
  const create = tests.createTestRun;
  return new Promise((resolve, reject) => {
    tests.createTestRun = (...args) => {
      tests.createTestRun = create;
      const log = new RunLog(create(...args));
      resolve(log);
      return log.run;
    };
    Promise.resolve().then(act).catch(reject);
  });
}

export function ended(log: RunLog): Promise<RunLog> {
  return eventually(
    () => (log.ended ? log : Promise.reject(new Error(`Still running:\n${log.text}${log.output}`))),
    280,
  );
}

export async function logOf(act: () => unknown) {
  return ended(await started(act));
}

/** Starts one of the explorer's profiles on some ids, as VS Code does. */
export async function start(
  ids: string[],
  {
    profile = 'make test',
    exclude = [] as string[],
    token = new vscode.CancellationTokenSource().token,
    continuous = false,
  } = {},
) {
  const chosen = await eventually(async () => {
    const found = (await activated()).explorer.parts.profiles.all.find(({ label }) => label === profile);
    return found ?? Promise.reject(new Error(`There is no profile ${profile}`));
  });
  const itemsOf = (some: string[]) => Promise.all(some.map((id) => itemOf(id)));
  const request = new vscode.TestRunRequest(await itemsOf(ids), await itemsOf(exclude), chosen, continuous);
  await chosen.runHandler(request, token);
}

export function run(...args: Parameters<typeof start>) {
  return logOf(() => start(...args));
}

/** The run buttons beside the lines of the active editor. */
export async function gutterIcons() {
  return (await workbench()).locator('.editor-instance .testing-run-glyph');
}

/** Clicks the first run button of the active editor, and gives the log of that run when it has ended. */
export async function runFromGutter() {
  let log: RunLog | undefined;
  const click = async () => (await gutterIcons()).first().click();
  void started(() => undefined).then((begun) => (log = begun));
  await gesture(click, () => assert.ok(log, 'The click started no run.'));
  return ended(log!);
}

/** Writes a file of the workspace behind the editor's back. */
export function write(file: string, text: string) {
  fs.mkdirSync(path.dirname(uriOf(file).fsPath), { recursive: true });
  fs.writeFileSync(uriOf(file).fsPath, text);
}

/** Replaces the text of the input box or picker, once there is one. */
export async function type(text: string) {
  await (await workbench()).locator('.quick-input-widget:visible .quick-input-box input').fill(text);
}

export async function answer(text: string) {
  await type(text);
  await (await workbench()).keyboard.press('Enter');
}

/** The rows of the open picker, each on one line. */
export async function pickerRows() {
  const rows = await (await workbench()).locator('.quick-input-widget:visible .quick-input-list-rows').all();
  const texts = rows.map((row) => row.locator('.label-name, .label-description').allInnerTexts());
  return (await Promise.all(texts)).map((parts) =>
    parts
      .map((part) => part.trim())
      .filter(Boolean)
      .join(' | '),
  );
}
