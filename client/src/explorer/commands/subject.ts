import * as vscode from 'vscode';
import type { ResultFiles } from '../../../../server/src/make/run/events';
import { UserError } from '../../../../server/src/text/errors';
import { entryOf, type Entry } from '../checkout-tree';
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
    editor && (await tree.activeCheckout()?.itemAt(editor.document.fileName, editor.selection.active.line));
  const entry = entryOf(item);
  if (!entry)
    throw new UserError(
      'This command needs a test. Put the cursor in one, or right-click one in the Test Explorer.',
    );
  return [entry];
}

/** The files of a test's last result in this window, else of the newest in the checkout's build folder. */
export async function resultFileOf(
  parts: ExplorerParts,
  args: readonly unknown[],
  kind: keyof ResultFiles,
  name: string,
): Promise<{ entry: Entry; file: string }> {
  const [entry] = await subjectsOf(parts, args);
  const files = resultFilesOf(entry.item) ?? (await entry.tree.catalog.ask('newestResult', entry.node.id));
  const file = files?.[kind];
  const isThere = (path: string): Thenable<boolean> =>
    vscode.workspace.fs.stat(vscode.Uri.file(path)).then(Boolean, () => false);
  if (file && (await isThere(file))) return { entry, file };
  const remedy = file ? `A later run has removed ${file}. Run the test again.` : 'Run it first.';
  throw new UserError(`${entry.node.label} has no ${name}. ${remedy}`);
}
