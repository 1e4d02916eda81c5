import * as vscode from 'vscode';
import { messageOf } from '../../server/src/text/errors';

/** A notification makes a link of `[label](command:…)`, and our messages quote files and what tests print. */
function asText(message: string): string {
  return message.replace(/\]\((?=\w+:)/g, '] (');
}

/** Takes a message, or whatever was thrown. */
export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(asText(messageOf(error)));
}

export function showWarning(message: string): void {
  void vscode.window.showWarningMessage(asText(message));
}

export function showInformation(message: string): void {
  void vscode.window.showInformationMessage(asText(message));
}
