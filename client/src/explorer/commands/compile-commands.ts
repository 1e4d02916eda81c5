import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { UserError } from '../../../../server/src/core/errors';
import { lineOf } from '../../../../server/src/run/execute/command';
import { runProcess } from '../../../../server/src/run/execute/process';
import { showInformation, withCancellableProgress } from '../../notify';
import { requireTrust } from '../../trust';
import { runSettingsOf } from '../configurations';
import type { ExplorerParts } from '../parts';

interface CppExtension {
  readonly id: string;
  readonly name: string;
  readonly setting: string;
  valueFor(file: string, old: unknown): unknown;
}

const cppExtensions: readonly CppExtension[] = [
  {
    id: 'llvm-vs-code-extensions.vscode-clangd',
    name: 'clangd',
    setting: 'clangd.arguments',
    valueFor: (file, old) => [
      ...(Array.isArray(old) ? (old as unknown[]) : []).filter(
        (word) => !/^--?compile-commands-dir/.test(String(word)),
      ),
      `--compile-commands-dir=${path.dirname(file)}`,
    ],
  },
  {
    id: 'ms-vscode.cpptools',
    name: 'the C/C++ extension',
    setting: 'C_Cpp.default.compileCommands',
    valueFor: (file) => file,
  },
];

/** Lets make write compile_commands.json, and points the installed extensions for C and C++ at it. It asks first. */
export async function setUpCpp({ tree, configurations, log }: ExplorerParts): Promise<void> {
  requireTrust("This starts the checkout's make");
  const checkout = await tree.chooseCheckout(undefined);
  if (!checkout) return;
  const configuration = await configurations.forRun(checkout);
  const { workplace, command, file } = await checkout.catalog.ask(
    'planCompileCommands',
    configuration,
    runSettingsOf(checkout),
  );
  const installed = cppExtensions.filter(({ id }) => vscode.extensions.getExtension(id));
  const changes = installed.map(({ setting }) => `Then it sets ${setting} in this workspace.`);
  const detail = [`This runs ${lineOf(command)}, which can take some minutes.`, ...changes].join(' ');
  const title = 'Write the compile commands for C and C++?';
  if (
    !(await vscode.window.showQuickPick([{ label: 'Run make', detail: detail.replaceAll('$(', '\\$(') }], {
      title,
    }))
  )
    return;

  const stop = new AbortController();
  const exit = await withCancellableProgress('make is writing the compile commands', (_progress, token) => {
    token.onCancellationRequested(() => stop.abort());
    return runProcess(workplace, command, { onOutput: (text) => log.append(text), signal: stop.signal });
  });
  if (stop.signal.aborted) return;
  if (exit.code !== 0 || !fs.existsSync(file))
    throw new UserError('make wrote no compile commands. JDK Lens: Show Log has its output.');

  const settings = vscode.workspace.getConfiguration();
  for (const extension of installed)
    await settings.update(
      extension.setting,
      extension.valueFor(file, settings.get(extension.setting)),
      vscode.ConfigurationTarget.Workspace,
    );
  const names = installed.map(({ name }) => name).join(' and ');
  showInformation(
    names
      ? `Wrote ${file} for ${names}. Reload the window to use it.`
      : `Wrote ${file}. Install clangd or the C/C++ extension, and run this command again.`,
  );
}
