import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Explorer } from './explorer/explorer';
import type { Lens } from './lens';

export interface Parts {
  readonly lens: Lens;
  readonly explorer: Explorer;
  readonly moduleVerifier: vscode.TestRunProfile;
}

export async function start(context: vscode.ExtensionContext): Promise<Parts> {
  const { startLens } = await inTurn(() => import('./lens'));
  const { registerExplorer } = await inTurn(() => import('./explorer/explorer'));
  const { registerDebugging } = await inTurn(() => import('./debug/debugging'));
  const { registerModuleVerifier } = await import('./modules/profile');
  const { registerCheckCommands } = await import('./commands/checks');
  const { registerSetupCheck } = await import('./commands/setup');
  const { yieldToOtherJavaExtensions } = await import('./other-java');

  const lens = await inTurn(() => startLens(context));
  const explorer = registerExplorer(lens);
  registerDebugging(lens, explorer);
  const moduleVerifier = registerModuleVerifier(lens, explorer);
  registerCheckCommands(lens);
  registerSetupCheck(lens, explorer.parts);
  yieldToOtherJavaExtensions(lens);
  await vscode.commands.executeCommand('setContext', 'jdkLens.hasCheckout', true);
  return { lens, explorer, moduleVerifier };
}

/** Loading everything in one go would hold the extension host for over 100 ms. */
async function inTurn<T>(step: () => Promise<T>): Promise<T> {
  await pause(0);
  return step();
}
