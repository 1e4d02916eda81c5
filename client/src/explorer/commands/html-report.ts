import fs from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as vscode from 'vscode';

const command = 'jdkLens.openReport';

/** jtreg's pages are written for a white browser window. Nothing in them may run or be fetched. */
const head = `<!DOCTYPE html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>body { background: white; color: black } a { color: #0645ad } td, th { padding: 2px 8px }</style>`;

let panel: vscode.WebviewPanel | undefined;

/** Shows a page of jtreg's report in the editor, since a browser cannot reach the files of a remote machine. */
export async function showHtmlReport(file: string): Promise<void> {
  if (!file.endsWith('.html')) return vscode.commands.executeCommand('vscode.open', vscode.Uri.file(file));
  const page = await fs.readFile(file, 'utf8');
  if (!panel) {
    const options = { enableCommandUris: [command], enableFindWidget: true, localResourceRoots: [] };
    panel = vscode.window.createWebviewPanel(
      'jdkLens.report',
      'jtreg Report',
      vscode.ViewColumn.Active,
      options,
    );
    panel.onDidDispose(() => (panel = undefined));
  }
  panel.webview.html =
    head + page.replace(/\bhref="([^"#][^"]*)"/gi, (_, link: string) => `href="${linkTo(link, file)}"`);
  panel.reveal();
}

function linkTo(link: string, page: string): string {
  try {
    const target = fileURLToPath(new URL(link, pathToFileURL(page)));
    return `command:${command}?${encodeURIComponent(JSON.stringify([target]))}`;
  } catch {
    return '#';
  }
}
