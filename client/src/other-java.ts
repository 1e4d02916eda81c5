// Two extensions that both navigate Java give every answer twice. So JDK Lens yields, and asks where it cannot tell.
import * as vscode from 'vscode';
import { State } from 'vscode-languageclient/node';
import { otherJavaExtensionNotification } from '../../server/src/protocol/navigation';
import type { Lens } from './lens';
import { ask, showError } from './notify';

const javaExtensions = [
  'redhat.java',
  'Oracle.oracle-java',
  'ASF.apache-netbeans-java',
  'georgewfraser.vscode-javac',
];
const askedKey = 'askedAboutJavaNavigation';

export function yieldToOtherJavaExtensions({ client, context }: Lens): void {
  const other = javaExtensions.find((id) => vscode.extensions.getExtension(id));
  if (other === undefined) return;
  const tell = (): void =>
    void client.sendNotification(otherJavaExtensionNotification).catch(() => undefined);
  tell();

  const askOnce = async (editor: vscode.TextEditor | undefined): Promise<void> => {
    const settings = vscode.workspace.getConfiguration('jdkLens');
    if (
      editor?.document.languageId !== 'java' ||
      settings.get('java.navigation') !== 'auto' ||
      context.globalState.get(askedKey)
    )
      return;
    await context.globalState.update(askedKey, true);
    const question = `${other} serves Java too. Shall JDK Lens give definitions and completions in JDK files that are in no project?`;
    if ((await ask(question, 'Yes', 'No')) === 'No')
      await settings.update('java.navigation', 'off', vscode.ConfigurationTarget.Global);
  };
  const onEditor = (editor: vscode.TextEditor | undefined): void => void askOnce(editor).catch(showError);
  onEditor(vscode.window.activeTextEditor);
  context.subscriptions.push(
    vscode.window.onDidChangeActiveTextEditor(onEditor),
    client.onDidChangeState(({ newState }) => newState === State.Running && tell()),
  );
}
