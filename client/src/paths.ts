// The editor knows a file by the link through which the user opened it, and the server by its path in the checkout.
import * as vscode from 'vscode';
import { behindLink, throughLink } from '../../server/src/checkout/links';

export function pathOf(uri: vscode.Uri): string {
  return behindLink(uri.fsPath);
}

export function uriOf(file: string): vscode.Uri {
  return vscode.Uri.file(throughLink(file));
}
