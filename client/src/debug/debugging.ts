import * as vscode from 'vscode';
import type { Explorer } from '../explorer/explorer';
import type { Lens } from '../lens';
import { showError } from '../notify';
import { debugJavaCommand } from './java-command';
import { debugJvmNatively } from './jvm-natively';
import { registerLiveEditing } from './live-editing';
import { registerNativeAdapter } from './native';
import { createDebugProfiles } from './profile';
import { registerStartDebugging } from './start-debugging';
import { ThreadDumps } from './thread-dump';

/** VS Code starts the Java adapter itself, as package.json tells it. */
export function registerDebugging({ context }: Lens, explorer: Explorer): void {
  const dumps = new ThreadDumps();
  const commands: Record<string, (args: unknown[]) => Promise<void>> = {
    debugJvmNatively: (args) => debugJvmNatively(explorer, 'native', args),
    debugJavaAndNative: (args) => debugJvmNatively(explorer, 'both', args),
    debugJavaCommand: () => debugJavaCommand(explorer),
    dumpThreads: (args) => dumps.show(explorer.parts, args),
  };
  const profiles = createDebugProfiles(explorer);
  context.subscriptions.push(
    ...profiles,
    registerStartDebugging(explorer, profiles),
    registerNativeAdapter(),
    registerLiveEditing(),
    dumps.register(),
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(`jdkLens.${name}`, (...args: unknown[]) =>
        command(args).catch(
          (error: unknown) => error instanceof vscode.CancellationError || showError(error),
        ),
      ),
    ),
  );
}
