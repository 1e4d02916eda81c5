// What the editor does for a Java source while it is being debugged: values beside its lines, and new code on a save.
import path from 'node:path';
import * as vscode from 'vscode';
import { messageOf } from '../../../server/src/core/errors';
import {
  inlineValuesRequest,
  redefineRequest,
  type InlineValue,
} from '../../../server/src/protocol/debugging';
import { showWarning } from '../notify';
import { javaDebugType } from './jvm-sessions';
import { debugSettings } from './sessions';

export function registerLiveEditing(): vscode.Disposable {
  const sessions = new Set<vscode.DebugSession>();
  // While a provider is registered, VS Code shows no values of its own for other Java debuggers.
  let provider: vscode.Disposable | undefined;
  const update = (): void => {
    provider?.dispose();
    provider =
      sessions.size === 0
        ? undefined
        : vscode.languages.registerInlineValuesProvider({ language: 'java' }, { provideInlineValues });
  };
  return vscode.Disposable.from(
    vscode.debug.onDidStartDebugSession(
      (session) => session.type === javaDebugType && sessions.add(session) && update(),
    ),
    vscode.debug.onDidTerminateDebugSession((session) => sessions.delete(session) && update()),
    vscode.workspace.onDidSaveTextDocument(({ fileName }) => {
      if (fileName.endsWith('.java') && debugSettings().get('hotSwap') !== false)
        for (const session of sessions) void swap(session, fileName, sessions);
    }),
    { dispose: () => void provider?.dispose() },
  );
}

async function provideInlineValues(
  document: vscode.TextDocument,
  _: vscode.Range,
  { frameId }: vscode.InlineValueContext,
): Promise<vscode.InlineValue[]> {
  const session = vscode.debug.activeDebugSession;
  // In a file with unsaved edits the lines are no longer the JVM's.
  if (session?.type !== javaDebugType || document.isDirty) return [];
  const asked = session.customRequest(inlineValuesRequest, { frameId }) as Thenable<{
    values: InlineValue[];
  }>;
  const { values } = await Promise.resolve(asked).catch(() => ({ values: [] }));
  return values
    .filter(({ line }) => line < document.lineCount)
    .map(({ line, text }) => new vscode.InlineValueText(document.lineAt(line).range, text));
}

async function swap(
  session: vscode.DebugSession,
  file: string,
  live: ReadonlySet<vscode.DebugSession>,
): Promise<void> {
  const name = path.basename(file);
  const progress = { location: vscode.ProgressLocation.Window, title: `Swapping in ${name}` };
  try {
    const { classes } = (await vscode.window.withProgress(progress, () =>
      session.customRequest(redefineRequest, { path: file }),
    )) as { classes: string[] };
    if (classes.length > 0)
      vscode.debug.activeDebugConsole.appendLine(
        `${name} is swapped in. A method that is running keeps its old code until its frame is restarted.`,
      );
  } catch (error) {
    if (!live.has(session)) return;
    vscode.debug.activeDebugConsole.appendLine(messageOf(error));
    showWarning(`${name} was not swapped in. ${messageOf(error).split('\n', 2).join(' ')}`);
  }
}
