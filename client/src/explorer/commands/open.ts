import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import type { ExplorerParts } from '../parts';
import { showHtmlReport } from './html-report';
import { resultFileOf } from './subject';

export async function openResult(parts: ExplorerParts, ...args: unknown[]): Promise<void> {
  const { file } = await resultFileOf(parts, args, 'jtr');
  await vscode.window.showTextDocument(vscode.Uri.file(file));
}

/** A list of its files works also on a remote machine, and where build/ is hidden from the Explorer. */
export async function openWorkFolder(parts: ExplorerParts, ...args: unknown[]): Promise<void> {
  const { entry, file: folder } = await resultFileOf(parts, args, 'workFolder');
  const uri = vscode.Uri.file(folder);
  const found = await fs.readdir(folder, { recursive: true, withFileTypes: true });
  const files = found
    .filter((each) => each.isFile())
    .map(({ parentPath, name }) => path.join(parentPath, name));
  const rows = [
    ...files.sort().map((file) => ({
      label: path.relative(folder, file),
      open: () => vscode.commands.executeCommand('vscode.open', vscode.Uri.file(file)),
    })),
    {
      label: '$(terminal) Open in a Terminal',
      open: () => vscode.window.createTerminal({ cwd: uri }).show(),
    },
    {
      label: '$(files) Reveal in the Explorer',
      open: () => vscode.commands.executeCommand('revealInExplorer', uri),
    },
  ];
  const options = { title: `Work Folder of ${entry.node.label}`, placeHolder: folder };
  await Promise.resolve((await vscode.window.showQuickPick(rows, options))?.open());
}

export async function openReport(parts: ExplorerParts, ...args: unknown[]): Promise<void> {
  const [linked] = args;
  await showHtmlReport(
    typeof linked === 'string' ? linked : (await resultFileOf(parts, args, 'report')).file,
  );
}
