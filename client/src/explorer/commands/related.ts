import path from 'node:path';
import * as vscode from 'vscode';
import { UserError } from '../../../../server/src/core/errors';
import { pathOf } from '../../paths';
import type { ExplorerParts } from '../parts';

/** Offers the tests that bear on a file, each with its reason. The close ones are ticked, else the best. */
export async function runRelatedTests({ tree, profiles }: ExplorerParts, clicked?: unknown): Promise<void> {
  const uri = clicked instanceof vscode.Uri ? clicked : vscode.window.activeTextEditor?.document.uri;
  await tree.checkouts();
  const checkout = uri && tree.checkoutOf(pathOf(uri));
  if (!uri || !checkout) throw new UserError('Open a source file of the checkout first.');
  const name = path.basename(pathOf(uri));
  const options = { location: vscode.ProgressLocation.Window, title: `Finding the tests of ${name}` };
  const related = await vscode.window.withProgress(options, () =>
    checkout.catalog.ask('related', pathOf(uri)),
  );
  if (related.length === 0) {
    throw new UserError(
      `No test is named after ${name}, lies in its package or uses it. Try JDK Lens: Run Selection.`,
    );
  }
  const items = related.map(({ label, reason, ids, close }, index) => ({
    label: label.replaceAll('$(', '\\$('),
    description: `${ids.length > 1 ? `${ids.length} tests: ` : ''}${reason}`,
    picked: close || (index === 0 && !related.some((each) => each.close)),
    ids,
  }));
  const title = `Run Tests Related to ${name}`;
  const chosen = await vscode.window.showQuickPick(items, {
    title,
    canPickMany: true,
    matchOnDescription: true,
  });
  const tests = await checkout.itemsOf(chosen?.flatMap(({ ids }) => ids) ?? []);
  if (tests.length > 0) await profiles.runItems(tests);
}

/** The line above a library class passes the URI of its file. */
export async function runTestsUsing({ tree, profiles }: ExplorerParts, uri?: unknown): Promise<void> {
  const file = typeof uri === 'string' ? pathOf(vscode.Uri.parse(uri)) : '';
  await tree.checkouts();
  const checkout = tree.checkoutOf(file);
  if (!checkout) throw new UserError('Click the line above a library class of the checkout.');
  const tests = await checkout.itemsOf(await checkout.catalog.ask('testsUsing', file));
  if (tests.length > 0) await profiles.runItems(tests);
}
