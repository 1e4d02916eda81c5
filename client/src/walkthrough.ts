import * as vscode from 'vscode';

const shownKey = 'walkthroughShown';

/** VS Code opens an extension's walkthrough when it installs it. `npm start` installs nothing, so it is opened here, once. */
export async function showWalkthroughOnce({
  extension,
  extensionMode,
  globalState,
}: vscode.ExtensionContext): Promise<void> {
  if (extensionMode !== vscode.ExtensionMode.Development || globalState.get(shownKey)) return;
  await globalState.update(shownKey, true);
  // A new editor opens a walkthrough of its own, and shows no other until that is closed. Such a tab has no input.
  const { tabGroups } = vscode.window;
  await tabGroups.close(tabGroups.all.flatMap(({ tabs }) => tabs.filter(({ input }) => input === undefined)));
  // A newer editor answers the very first such command with its own walkthrough too.
  for (let time = 0; time < 2; time++)
    await vscode.commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#start`);
}
