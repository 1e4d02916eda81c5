// Our messages quote files and what tests print, so every notification goes through here.
import * as vscode from 'vscode';
import { messageOf } from '../../server/src/core/errors';
import { withoutLinks } from '../../server/src/core/markdown';

/** Takes a message, or whatever was thrown. */
export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
}

export function showWarning(message: string): void {
  void vscode.window.showWarningMessage(withoutLinks(message));
}

export function showInformation(message: string): void {
  void vscode.window.showInformationMessage(withoutLinks(message));
}

/** Gives the answer that was clicked. */
export async function ask<Answer extends string>(
  message: string,

  ...answers: Answer[]
): Promise<Answer | undefined> {
  return vscode.window.showInformationMessage(withoutLinks(message), ...answers);
}
