import path from 'node:path';
import * as vscode from 'vscode';
import { messageOf } from '../../../server/src/core/errors';
import { runSettingsOf } from '../explorer/configurations';
import type { Explorer } from '../explorer/explorer';
import { requireTrust } from '../trust';
import { debugProgram, type Debuggers } from './program';

const lastLineKey = 'javaCommand';

const choices: readonly (vscode.QuickPickItem & { readonly debuggers: Debuggers })[] = [
  { label: 'Java', description: "the program's and the JDK's Java code", debuggers: 'java' },
  { label: 'Native', description: "HotSpot and the JDK's native code", debuggers: 'native' },
  { label: 'Java and Native', description: 'both, in one JVM', debuggers: 'both' },
];

/** Asks for a `java` line, and debugs it on the JDK that the checkout builds. */
export async function debugJavaCommand({ parts, lens }: Explorer): Promise<void> {
  requireTrust("This starts the checkout's make");
  const checkout = await parts.tree.chooseCheckout();
  if (!checkout) return;
  const { catalog } = checkout;
  const { target, variables } = parts.profiles.recipeOf(undefined);
  const configuration = await parts.configurations.forRun(checkout);
  const build = await catalog.ask('planJdkBuild', {
    target,
    variables,
    configuration,
    settings: runSettingsOf(checkout),
  });
  const line = await vscode.window.showInputBox({
    title: 'Debug Java Command',
    prompt: 'It runs in the root of the checkout, unless it starts with cd FOLDER &&.',
    placeHolder: 'java -Xcomp -cp /tmp/classes Main',
    value: parts.state.get<string>(lastLineKey),
    ignoreFocusOut: true,
    validateInput: (text) =>
      text.trim() === ''
        ? undefined
        : catalog.ask('readJavaLine', text, build.jdk).then(() => undefined, messageOf),
  });
  if (!line?.trim()) return;
  await parts.state.update(lastLineKey, line);
  const chosen = await vscode.window.showQuickPick(choices, { title: 'Debugger' });
  if (!chosen) return;
  const command = await catalog.ask('readJavaLine', line, build.jdk);
  await debugProgram(lens.log, build, { ...command, name: path.basename(command.program) }, chosen.debuggers);
}
