import * as vscode from 'vscode';
import type { ExplorerParts } from '../parts';
import { showHtmlReport } from './html-report';
import { resultFileOf } from './subject';

export async function openResult(parts: ExplorerParts, ...args: unknown[]): Promise<void> {
  const { file } = await resultFileOf(parts, args, 'jtr', '.jtr file');
  await vscode.window.showTextDocument(vscode.Uri.file(file));
}

/** A dialog works also on a remote machine, and where build/ is hidden from the Explorer. */
export async function openWorkFolder(parts: ExplorerParts, ...args: unknown[]): Promise<void> {
  const { entry, file } = await resultFileOf(parts, args, 'workFolder', 'work folder');
  const title = `Work Folder of ${entry.node.label}`;
  const chosen = await vscode.window.showOpenDialog({
    title,
    defaultUri: vscode.Uri.file(`${file}/`),
    canSelectMany: true,
  });
  for (const uri of chosen ?? [])
    await vscode.commands.executeCommand('vscode.open', uri, { preview: false });
}

export async function openReport(parts: ExplorerParts, ...args: unknown[]): Promise<void> {
  const [linked] = args;
  await showHtmlReport(
    typeof linked === 'string' ? linked : (await resultFileOf(parts, args, 'report', 'HTML report')).file,
  );
}
