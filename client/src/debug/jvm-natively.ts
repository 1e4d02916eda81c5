import fs from 'node:fs/promises';
import * as vscode from 'vscode';
import { UserError } from '../../../server/src/core/errors';
import { isExact, parseRerun, type RerunCommand } from '../../../server/src/run/debug/rerun';
import { writtenAt } from '../../../server/src/run/disk';
import { executePlan } from '../../../server/src/run/execute/execute';
import type { Entry } from '../explorer/checkout-tree';
import { resultFileOf, subjectsOf } from '../explorer/commands/subject';
import type { Explorer } from '../explorer/explorer';
import { nativeDebugger } from './native';
import { debugProgram } from './program';

/** Builds the JDK, and starts one action of a jtreg test under a native debugger, as its last result recorded it. */
export async function debugJvmNatively(
  explorer: Explorer,
  debuggers: 'native' | 'both',
  args: unknown[],
): Promise<void> {
  const { tree, runner, profiles } = explorer.parts;
  const [entry] = await subjectsOf(explorer.parts, args);
  const { item } = entry;
  const [selection] = await tree.selectionsOf(new vscode.TestRunRequest([item]));
  const plan = selection && (await runner.plan(selection, profiles.recipeOf(undefined)));
  const launch = plan?.launches[0];
  if (!plan || plan.tests.length > 1 || launch?.parts[0]?.kind !== 'jtreg') {
    throw new UserError(
      plan?.warnings[0] ?? `This command takes one jtreg test, and ${item.label} is not one.`,
    );
  }
  // A missing debugger is named before the test is run.
  await nativeDebugger();
  const command = await chooseAction(entry, await currentActions(explorer, entry, debuggers === 'both'));
  if (!command) return;
  await fs.mkdir(command.cwd, { recursive: true });
  await debugProgram(
    explorer.lens.log,
    { ...launch, workplace: plan },
    { ...command, name: item.label },
    debuggers,
  );
}

interface Action {
  readonly label: string;
  readonly command: RerunCommand;
}

/** The test runs first, unless it has a result from JVMs of its own and has not changed since. Java's locals need `-g` too. */
async function currentActions(
  explorer: Explorer,
  { item, tree }: Entry,
  needsLocals: boolean,
): Promise<Action[]> {
  const find = async (): Promise<string> => (await resultFileOf(explorer.parts, [item], 'jtr')).file;
  const actionsIn = async (jtr: string): Promise<Action[]> =>
    (await tree.catalog.ask('rerunScripts', jtr)).flatMap(({ action, script }) => {
      const command = parseRerun(script);
      return command ? { label: action, command } : [];
    });

  const last = await find().catch(() => undefined);
  const changed = (item.uri && (await writtenAt(item.uri.fsPath))) ?? 0;
  if (last !== undefined && ((await writtenAt(last)) ?? 0) >= changed) {
    const actions = await actionsIn(last);
    const hasLocals = actions.some(
      ({ label, command }) => label.startsWith('compile') && command.args.includes('-g'),
    );
    if (actions.every(({ command }) => isExact(command)) && (hasLocals || !needsLocals)) return actions;
  }
  const source = new vscode.CancellationTokenSource();
  const jtregKeywords = { TEST_MODE: 'othervm', RETAIN: 'all' };
  await explorer.run(new vscode.TestRunRequest([item]), source.token, {
    execute: (plan, options) =>
      executePlan(plan, { ...options, jtregKeywords, jtregOptions: ['-javacoptions:-g'] }),
  });
  source.dispose();
  return actionsIn(await find());
}

async function chooseAction({ item }: Entry, actions: readonly Action[]): Promise<RerunCommand | undefined> {
  // Nearly every test compiles itself first, which is of interest only if it does nothing else.
  const runs = actions.filter(({ label }) => !label.startsWith('compile'));
  const offered = runs.length > 0 ? runs : actions;
  if (offered.length === 0)
    throw new UserError(`${item.label} ran neither java nor javac itself, so there is no JVM to debug.`);
  const title = 'Debug the JVM of an Action';
  return (offered.length === 1 ? offered[0] : await vscode.window.showQuickPick(offered, { title }))?.command;
}
