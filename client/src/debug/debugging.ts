import * as vscode from 'vscode';
import type { Explorer } from '../explorer/explorer';
import type { Lens } from '../lens';
import { showError } from '../notify';
import { debugJvmNatively } from './jvm-natively';
import { registerNativeAdapter } from './native';
import { createDebugProfiles } from './profile';

/** VS Code starts the Java adapter itself, as package.json tells it. */
export function registerDebugging({ context }: Lens, explorer: Explorer): void {
  context.subscriptions.push(
    ...createDebugProfiles(explorer),
    registerNativeAdapter(),
    vscode.commands.registerCommand('jdkLens.debugJvmNatively', (...args: unknown[]) =>
      debugJvmNatively(explorer, ...args).catch(showError),
    ),
  );
}
