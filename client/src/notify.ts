// Our messages quote files and what tests print, so every notification goes through here.
import * as vscode from 'vscode';
import { messageOf } from '../../server/src/core/errors';
import { withoutLinks } from '../../server/src/core/markdown';
import { remediesIn, type Remedy } from './remedies';

/** VS Code shows the whole text of a notification that has a button, and only one line of any other. */
function show(
  display: (message: string, ...buttons: Remedy[]) => Thenable<Remedy | undefined>,
  message: string,
): void {
  void display(withoutLinks(message), ...remediesIn(message)).then(
    (chosen) => chosen && vscode.commands.executeCommand(chosen.command, ...chosen.args),
  );
}

/** Takes a message, or whatever was thrown. */
export function showError(error: unknown): void {
  show(vscode.window.showErrorMessage, messageOf(error));
}

export function showWarning(message: string): void {
  show(vscode.window.showWarningMessage, message);
}

export function showInformation(message: string): void {
  show(vscode.window.showInformationMessage, message);
}

/** Gives the answer that was clicked. */
export async function ask<Answer extends string>(
  message: string,
  ...answers: Answer[]
): Promise<Answer | undefined> {
  return vscode.window.showInformationMessage(withoutLinks(message), ...answers);
}

/** Shows a notification with a Cancel button for as long as `work` takes. */
export async function withCancellableProgress<T>(
  title: string,
  work: (
    progress: vscode.Progress<{ message?: string; increment?: number }>,
    token: vscode.CancellationToken,
  ) => Thenable<T>,
): Promise<T> {
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title, cancellable: true },
    work,
  );
}
