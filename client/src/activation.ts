import path from 'node:path';
import * as vscode from 'vscode';
import { findCheckout, notACheckout } from '../../server/src/checkout/find';
import { showError, showInformation } from './notify';

/** The search stops at the depth of its patterns, so a large folder costs no more than a small one. */
const markersBelow = '{*/TEST.ROOT,*/*/TEST.ROOT,*/*/*/TEST.ROOT,*/make/RunTests.gmk,*/*/make/RunTests.gmk}';

interface Manifest {
  readonly contributes: { readonly commands: readonly { readonly command: string }[] };
}

/**
 * Calls `start` as soon as the window has a checkout. Until then no server runs, and each command says why.
 * Gives what `start` gave, if that was at once.
 */
export async function whenCheckoutIsOpen<T>(
  context: vscode.ExtensionContext,
  start: () => Promise<T>,
): Promise<T | undefined> {
  if (vscode.workspace.textDocuments.some(isInCheckout) || (await foldersHaveCheckout())) return start();

  let started = false;
  const wake = (hasCheckout: boolean): void => {
    if (!hasCheckout || started) return;
    started = true;
    waiting.dispose();
    start().catch((error: unknown) => showError(`JDK Lens could not start: ${String(error)}`));
  };
  const { commands } = (context.extension.packageJSON as Manifest).contributes;
  const waiting = vscode.Disposable.from(
    ...commands.map(({ command }) => vscode.commands.registerCommand(command, explain)),
    vscode.workspace.onDidOpenTextDocument((document) => wake(isInCheckout(document))),
    vscode.workspace.onDidChangeWorkspaceFolders(() => foldersHaveCheckout().then(wake)),
  );
  context.subscriptions.push(waiting);
  return undefined;
}

function explain(): void {
  showInformation(`This window's folder ${notACheckout}`);
}

function isInCheckout({ uri }: vscode.TextDocument): boolean {
  return uri.scheme === 'file' && findCheckout(path.dirname(uri.fsPath)) !== undefined;
}

async function foldersHaveCheckout(): Promise<boolean> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.some(({ uri }) => findCheckout(uri.fsPath))) return true;
  return folders.length > 0 && (await vscode.workspace.findFiles(markersBelow, null, 1)).length > 0;
}
