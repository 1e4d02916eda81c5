import * as vscode from 'vscode';
import type { Explorer } from '../explorer/explorer';
import { showError } from '../notify';
import { pathOf } from '../paths';

/** package.json offers this debug type only while the active editor has a test. */
const type = 'jdk-lens-test';

/** With no launch.json, F5 debugs the test at the cursor. */
export function registerStartDebugging(
  { parts: { tree } }: Explorer,
  profiles: readonly vscode.TestRunProfile[],
): vscode.Disposable {
  const testAtCursor = async (): Promise<vscode.TestItem | undefined> => {
    const editor = vscode.window.activeTextEditor;
    return editor && tree.activeCheckout()?.itemAt(pathOf(editor.document.uri), editor.selection.active.line);
  };
  const debug = async (): Promise<void> => {
    const item = await testAtCursor();
    const profile = profiles.find(({ tag }) => item?.tags.some(({ id }) => id === tag?.id));
    const source = new vscode.CancellationTokenSource();
    if (item) await profile?.runHandler(new vscode.TestRunRequest([item], undefined, profile), source.token);
    source.dispose();
  };
  let latest = 0;
  const update = async (): Promise<void> => {
    const serial = ++latest;
    const item = await testAtCursor().catch(() => undefined);
    if (serial === latest)
      await vscode.commands.executeCommand('setContext', 'jdkLens.isInTestFile', item !== undefined);
  };
  return vscode.Disposable.from(
    tree.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.debug.registerDebugConfigurationProvider(type, {
      resolveDebugConfiguration() {
        debug().catch(showError);
        // The run starts its own sessions, so this one is called off.
        return undefined;
      },
    }),
  );
}
