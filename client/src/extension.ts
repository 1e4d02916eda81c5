import type * as vscode from 'vscode';
import { whenCheckoutIsOpen } from './activation';
import type { Parts } from './start';
import { showWalkthroughOnce } from './walkthrough';

let running: Parts | undefined;

/** Gives the parts to the editor tests. Undefined in a window with no checkout. */
export function activate(context: vscode.ExtensionContext): Promise<Parts | undefined> {
  void showWalkthroughOnce(context);
  return whenCheckoutIsOpen(context, async () => {
    // Any Java file activates the extension, so all the rest is a bundle of its own.
    const { start } = await import('./start');
    return (running = await start(context));
  });
}

export async function deactivate(): Promise<void> {
  await running?.lens.client.dispose();
}
