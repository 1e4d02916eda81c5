import * as vscode from 'vscode';
import { showError, withCancellableProgress } from '../../notify';
import type { ExplorerParts } from '../parts';
import { setUpCpp } from './compile-commands';
import { copyMakeCommand, copyRerunScript } from './copy';
import { loadResults } from './load-results';
import { openReport, openResult, openWorkFolder } from './open';
import { runRelatedTests, runTestsUsing } from './related';
import { runSelection } from './selection';

/** VS Code passes what was clicked: test items, or a file. */
type Command = (parts: ExplorerParts, ...args: unknown[]) => Promise<void>;

const commands: Readonly<Record<string, Command>> = {
  selectConfiguration,
  loadAllTests,
  typeInTerminal,
  runSelection,
  runRelatedTests,
  runTestsUsing,
  setUpCpp,
  loadResults,
  openResult,
  openWorkFolder,
  openReport,
  copyMakeCommand,
  copyRerunScript,
};

export function registerCommands(parts: ExplorerParts): vscode.Disposable {
  const registered = Object.entries(commands).map(([name, command]) =>
    vscode.commands.registerCommand(`jdkLens.${name}`, (...args: unknown[]) =>
      command(parts, ...args).catch((error: unknown) => {
        if (!(error instanceof vscode.CancellationError)) showError(error);
      }),
    ),
  );
  // A view without rows shows its welcome text, which says why the filter may find nothing.
  const hint = vscode.window.registerTreeDataProvider<vscode.TreeItem>('jdkLens.filterHint', {
    getChildren: () => [],
    getTreeItem: (item) => item,
  });
  return vscode.Disposable.from(hint, ...registered);
}

async function selectConfiguration({ tree, configurations }: ExplorerParts, root?: unknown): Promise<void> {
  const checkout = await tree.chooseCheckout(root instanceof vscode.Uri ? root : undefined);
  if (checkout) await configurations.pick(checkout);
}

/** The filter of the Test Explorer finds only what is loaded. */
async function loadAllTests({ tree }: ExplorerParts): Promise<void> {
  await withCancellableProgress('Loading all tests', async (progress, token) => {
    for (const checkout of await tree.checkouts())
      await checkout.expandAll(token, (count) =>
        progress.report({ message: `${count.toLocaleString('en-US')} so far` }),
      );
    if (!token.isCancellationRequested)
      await vscode.commands.executeCommand('setContext', 'jdkLens.hasLoadedAll', true);
  });
}

/** The line is typed and not run, since configure mostly needs options of the user's own. */
async function typeInTerminal({ tree }: ExplorerParts, line?: unknown): Promise<void> {
  const checkout = await tree.chooseCheckout();
  if (!checkout || typeof line !== 'string' || !/^[\w =-]+$/.test(line)) return;
  const terminal = vscode.window.createTerminal({ cwd: checkout.root });
  terminal.show();
  terminal.sendText(line, false);
}
