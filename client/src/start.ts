import type * as vscode from 'vscode';
import { registerCheckCommands } from './commands/checks';
import { registerSetupCheck } from './commands/setup';
import { registerDebugging } from './debug/debugging';
import { registerExplorer, type Explorer } from './explorer/explorer';
import { startLens, type Lens } from './lens';
import { registerModuleVerifier } from './modules/profile';

export interface Parts {
  readonly lens: Lens;
  readonly explorer: Explorer;
  readonly moduleVerifier: vscode.TestRunProfile;
}

export async function start(context: vscode.ExtensionContext): Promise<Parts> {
  const lens = await startLens(context);
  const explorer = registerExplorer(lens);
  registerDebugging(lens, explorer);
  const moduleVerifier = registerModuleVerifier(lens, explorer);
  registerCheckCommands(lens);
  registerSetupCheck(lens);
  return { lens, explorer, moduleVerifier };
}
