import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { UserError } from '../../../../server/src/core/errors';
import type { SelectionLine } from '../../../../server/src/protocol/tests';
import type { CheckoutTree } from '../checkout-tree';
import type { ExplorerParts } from '../parts';
import { mergeRecipes } from '../recipe';

const title = 'Run Selection';
const historyLength = 20;

interface Row extends vscode.QuickPickItem {
  /** The line that the row stands for. */
  readonly line?: string;
  /** To accept it runs its line, rather than putting it into the box. */
  readonly runs?: boolean;
}

/** Runs a line such as `tier1 JTREG="JOBS=2"`: the one given, as by a key binding, else one that the user types. */
export async function runSelection({ tree, profiles, state }: ExplorerParts, given?: unknown): Promise<void> {
  const checkout = await tree.chooseCheckout();
  if (!checkout) return;
  const key = `selections:${checkout.root}`;
  const history = state.get<string[]>(key, []);
  const text = (typeof given === 'string' ? given : await askLine(checkout, history))?.trim();
  if (text === undefined) return;
  const line = await checkout.catalog.ask('readLine', text);
  const error = line.problems.find(({ severity }) => severity === 'error');
  if (error) throw new UserError(error.message);
  await state.update(key, [text, ...history.filter((each) => each !== text)].slice(0, historyLength));
  const recipe = mergeRecipes(profiles.recipeOf(undefined), line);
  await profiles.runWords(checkout, line.words, { ...recipe, configuration: line.configuration });
}

function askLine({ catalog }: CheckoutTree, history: readonly string[]): Promise<string | undefined> {
  const picker = vscode.window.createQuickPick<Row>();
  picker.title = title;
  picker.placeholder = 'What TEST= takes, and control variables: tier1 gtest:LogTagSet JTREG="JOBS=4"';
  // Not in the stable API, and ignored where it is unknown. Without it the rows are sorted by how well they match.
  Object.assign(picker, { sortByLabel: false });
  let shown: string | undefined;

  const update = async (text: string): Promise<void> => {
    picker.busy = true;
    const line = await catalog.ask('readLine', text).catch(() => undefined);
    if (text !== picker.value) return;
    picker.items = rowsOf(text, line, history);
    picker.busy = false;
    shown = text;
    picker.title = title;
    // To count takes a look at each test, so it waits for a pause in the typing.
    await pause(300);
    if (text !== picker.value || !line?.words.length) return;
    const ids = await catalog.ask('testIds', { include: line.words }).catch(() => undefined);
    if (ids && text === picker.value)
      picker.title = `${title}: ${ids.length} ${ids.length === 1 ? 'test' : 'tests'}`;
  };

  return new Promise((resolve) => {
    picker.onDidChangeValue(update);
    picker.onDidAccept(() => {
      // Enter may come before the rows of the last keystroke.
      const row: Row | undefined =
        shown === picker.value ? picker.selectedItems[0] : { label: '', line: picker.value, runs: true };
      if (row?.line === undefined) return;
      if (row.runs) {
        resolve(row.line);
        picker.hide();
      } else {
        picker.value = row.line;
      }
    });
    picker.onDidTriggerItemButton(({ item }) => (picker.value = item.line ?? ''));
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
    void update('');
  });
}

function rowsOf(text: string, line: SelectionLine | undefined, history: readonly string[]): Row[] {
  const problems = text.trim() === '' ? [] : (line?.problems ?? []);
  const completions = line?.completions ?? [];
  const canRun = text.trim() !== '' && !problems.some(({ severity }) => severity === 'error');
  const section = (label: string, rows: readonly Row[]): Row[] =>
    rows.length > 0 ? [{ label, kind: vscode.QuickPickItemKind.Separator }, ...rows] : [];
  const edit = { iconPath: new vscode.ThemeIcon('edit'), tooltip: 'Edit' };
  const earlier = history.filter((each) => each !== text.trim() && each.includes(text.trim()));
  const rows: Row[] = [
    ...(canRun ? [{ label: `$(play) ${text}`, line: text, runs: true }] : []),
    ...problems.map(({ severity, message, mended }) => ({
      label: `$(${severity === 'hint' ? 'info' : severity}) ${message}`,
      line: mended,
    })),
    ...section(
      'recently run',
      earlier.map((each) => ({ label: `$(history) ${each}`, line: each, runs: true, buttons: [edit] })),
    ),
    ...section(
      'completions',
      completions.map(({ label, detail, completed }) => ({ label, description: detail, line: completed })),
    ),
  ];
  return rows.map((row) => ({ ...row, alwaysShow: true }));
}
