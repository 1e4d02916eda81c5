import path from 'node:path';
import * as vscode from 'vscode';
import { showInformation } from '../../notify';
import type { CheckoutTree } from '../checkout-tree';
import { configurationsOf } from '../configurations';
import type { ExplorerParts } from '../parts';
import { isFailure, Report } from '../report';

/** Shows the results of a run that was made in a terminal or in CI. */
export async function loadResults(parts: ExplorerParts, clicked?: unknown): Promise<void> {
  const given = clicked instanceof vscode.Uri ? clicked : undefined;
  const tree = await parts.tree.chooseCheckout(given);
  const folder = tree && (given?.fsPath ?? (await askFolder(tree)));
  if (!tree || !folder) return;
  const options = { location: vscode.ProgressLocation.Window, title: 'Loading test results' };
  const ids = await vscode.window.withProgress(options, () => tree.catalog.ask('readResults', folder));

  // The request is what Rerun Last Run repeats. Thousands of items in it would stall the window.
  const items = ids.length <= 1000 ? await tree.itemsOf(ids) : [tree.item];
  const request = new vscode.TestRunRequest(items, [], parts.profiles.defaultProfile);
  const run = parts.controller.createTestRun(request, `Results in ${path.basename(folder)}`);
  const report = new Report(run, tree);
  try {
    await report.begin(ids);
    for (let shown = 0; shown < ids.length && !run.token.isCancellationRequested;) {
      const results = await tree.catalog.ask('nextResults', folder);
      if (results.length === 0) break;
      for (const result of results) report.add({ kind: 'result', result });
      shown += results.length;
      await report.shown();
    }
    await report.end();
  } finally {
    run.end();
  }
  const { statuses, unknown } = report;
  const failed = [...statuses.values()].filter(isFailure).length;
  const strangers =
    unknown.length > 0 ? ` Not in this checkout: ${unknown.length}, such as ${unknown[0]}.` : '';
  showInformation(`Loaded results: ${statuses.size}, failed: ${failed}.${strangers}`);
}

async function askFolder(tree: CheckoutTree): Promise<string | undefined> {
  const builds = (await configurationsOf(tree)).map(({ name, folder }) => ({
    label: name,
    description: 'the last run in this configuration',
    folder,
  }));
  const other = {
    label: 'Another folder…',
    description: 'such as an unpacked result bundle of CI',
    folder: undefined,
  };
  const title = 'Load Test Results';
  const chosen = builds.length > 0 ? await vscode.window.showQuickPick([...builds, other], { title }) : other;
  if (chosen !== other) return chosen?.folder;
  const options = { title, defaultUri: tree.item.uri, canSelectFiles: false, canSelectFolders: true };
  return (await vscode.window.showOpenDialog(options))?.[0]?.fsPath;
}
