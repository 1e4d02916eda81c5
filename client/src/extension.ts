import type * as vscode from 'vscode';
import { whenCheckoutIsOpen } from './activation';
import { registerCheckCommands } from './commands/checks';
import { registerSetupCheck } from './commands/setup';
import { registerDebugging } from './debug/debugging';
import { registerExplorer, type Explorer } from './explorer/explorer';
import { startLens, type Lens } from './lens';
import { registerModuleVerifier } from './modules/profile';

/** What the editor tests get. Undefined in a window with no checkout. */
export interface Parts {
  readonly lens: Lens;
  readonly explorer: Explorer;
  readonly moduleVerifier: vscode.TestRunProfile;
}

let running: Lens | undefined;

export function activate(context: vscode.ExtensionContext): Promise<Parts | undefined> {
  return whenCheckoutIsOpen(context, async () => {
    const lens = (running = await startLens(context));
    const explorer = registerExplorer(lens);
    registerDebugging(lens, explorer);
    const moduleVerifier = registerModuleVerifier(lens, explorer);
    registerCheckCommands(lens);
    registerSetupCheck(lens);
    return { lens, explorer, moduleVerifier };
  });
}

export async function deactivate(): Promise<void> {
  await running?.client.dispose();
}
