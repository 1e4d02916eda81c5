import * as vscode from 'vscode';
import { UserError } from '../../../../server/src/core/errors';
import { makeLineOf } from '../../../../server/src/run/execute/command';
import type { ExplorerParts } from '../parts';
import { resultFileOf, subjectsOf } from './subject';

export async function copyMakeCommand(parts: ExplorerParts, ...args: unknown[]): Promise<void> {
  const { tree, runner, profiles } = parts;
  const items = (await subjectsOf(parts, args)).map(({ item }) => item);
  const lines: string[] = [];
  for (const selection of await tree.selectionsOf(new vscode.TestRunRequest(items))) {
    lines.push(await makeLineOf(await runner.plan(selection, profiles.recipeOf(undefined))));
  }
  await copy(lines.join('\n'), 'the make command');
}

export async function copyRerunScript(parts: ExplorerParts, ...args: unknown[]): Promise<void> {
  const { entry, file } = await resultFileOf(parts, args, 'jtr');
  const actions = (await entry.tree.catalog.ask('rerunScripts', file)).map(({ action, script }) => ({
    label: action,
    script,
  }));
  if (actions.length === 0)
    throw new UserError(`${file} has no rerun script, because jtreg ran none of its actions.`);
  const chosen =
    actions.length === 1
      ? actions[0]
      : await vscode.window.showQuickPick(actions, { title: 'Copy the Rerun Script of an Action' });
  if (chosen) await copy(chosen.script, 'the rerun script');
}

async function copy(text: string, name: string): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage(`Copied ${name}.`, 5000);
}
