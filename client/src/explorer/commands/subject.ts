import fs from 'node:fs';
import * as vscode from 'vscode';
import { UserError } from '../../../../server/src/core/errors';
import { pathOf } from '../../paths';
import { entryOf, type Entry } from '../checkout-tree';
import { specFilesOf } from '../configurations';
import type { ExplorerParts } from '../parts';
import { resultFilesOf } from '../report';

/** The tests that a command is about: those that were clicked, else the one at the cursor. */
export async function subjectsOf(
  { tree }: ExplorerParts,
  args: readonly unknown[],
): Promise<[Entry, ...Entry[]]> {
  const [first, ...others] = args.flatMap((each) => entryOf(each as vscode.TestItem) ?? []);
  if (first) return [first, ...others];
  const editor = vscode.window.activeTextEditor;
  const item =
    editor &&
    (await tree.activeCheckout()?.itemAt(pathOf(editor.document.uri), editor.selection.active.line));
  const entry = entryOf(item);
  if (!entry)
    throw new UserError(
      'This command needs a test. Put the cursor in one, or right-click one in the Test Explorer.',
    );
  return [entry];
}

const names = { jtr: '.jtr file', workFolder: 'work folder', report: 'HTML report' };

/** The files of a test's last result in this window, else of the newest in the checkout's build folder. */
export async function resultFileOf(
  parts: ExplorerParts,
  args: readonly unknown[],
  kind: keyof typeof names,
): Promise<{ entry: Entry; file: string }> {
  const [entry] = await subjectsOf(parts, args);
  const last = resultFilesOf(entry.item);
  const isCurrent = last?.jtr !== undefined && fs.existsSync(last.jtr);
  const files = isCurrent
    ? last
    : await entry.tree.catalog.ask('newestResult', entry.node.id, specFilesOf(entry.tree));
  const file = files?.[kind];
  if (file && fs.existsSync(file)) return { entry, file };
  const lack = `${entry.node.label} has no ${names[kind]}.`;
  if (!files) throw new UserError(`${lack} Run it first.`);
  if (kind === 'workFolder' && !file) {
    throw new UserError(
      `${lack} jtreg keeps only the files that a failed test wrote, unless JTREG has RETAIN=all.`,
    );
  }
  throw new UserError(`${lack} jtreg writes it when the run ends.`);
}
