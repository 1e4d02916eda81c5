import * as vscode from 'vscode';
import type { CheckoutTree } from './checkout-tree';
import type { ConfigurationChoice } from './configurations';
import type { TestTree } from './tree';

/** Shows the build configuration of the active editor's checkout. */
export function showConfiguration(tree: TestTree, choice: ConfigurationChoice): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('jdkLens.configuration', vscode.StatusBarAlignment.Left);
  item.name = 'JDK Build Configuration';
  let latest = 0;

  const update = async (): Promise<void> => {
    const serial = ++latest;
    const checkout = tree.activeCheckout() ?? (await tree.checkouts()).find(({ isJdk }) => isJdk);
    const label = checkout?.isJdk ? await labelOf(checkout, choice).catch(() => undefined) : undefined;
    if (serial !== latest) return;
    if (!checkout || !label) return item.hide();
    item.text = `$(beaker) ${label.replaceAll('$(', '\\$(')}`;
    item.tooltip = `The build configuration in which the tests of ${checkout.root} run`;
    item.command = {
      title: item.name ?? '',
      command: 'jdkLens.selectConfiguration',
      arguments: [checkout.item.uri],
    };
    item.show();
  };

  return vscode.Disposable.from(
    item,
    tree.onDidChange(update),
    choice.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidChangeConfiguration(
      (change) =>
        ['jdkHome', 'specFiles'].some((name) => change.affectsConfiguration(`jdkLens.${name}`)) && update(),
    ),
  );
}

async function labelOf(checkout: CheckoutTree, choice: ConfigurationChoice): Promise<string> {
  const { name, count } = await choice.current(checkout);
  if (count > 0) return name ?? 'Select configuration';
  return vscode.workspace.getConfiguration('jdkLens', checkout.item.uri).get('jdkHome')
    ? 'prebuilt JDK'
    : 'No configuration';
}
