import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { UserError } from '../../../server/src/core/errors';
import { buildFor } from '../../../server/src/run/debug/build';
import { isExact, parseRerun, type RerunCommand } from '../../../server/src/run/debug/rerun';
import { missingSymbols } from '../../../server/src/run/debug/symbols';
import { writtenAt } from '../../../server/src/run/disk';
import type { RunEvent } from '../../../server/src/run/events';
import { executePlan } from '../../../server/src/run/execute/execute';
import { inTurn } from '../../../server/src/run/execute/queue';
import type { Entry } from '../explorer/checkout-tree';
import { resultFileOf, subjectsOf } from '../explorer/commands/subject';
import type { Explorer } from '../explorer/explorer';
import { showWarning } from '../notify';
import { debugNatively, nativeDebugger } from './native';

/** Builds the JDK, and starts one action of a jtreg test under a native debugger, as its last result recorded it. */
export async function debugJvmNatively(explorer: Explorer, ...args: unknown[]): Promise<void> {
  const { tree, runner, profiles } = explorer.parts;
  const [entry] = await subjectsOf(explorer.parts, args);
  const { item } = entry;
  const [selection] = await tree.selectionsOf(new vscode.TestRunRequest([item]));
  const plan = selection && (await runner.plan(selection, profiles.recipeOf(undefined)));
  const launch = plan?.launches[0];
  if (!plan || plan.tests.length > 1 || launch?.parts[0]?.kind !== 'jtreg') {
    throw new UserError(
      plan?.warnings[0] ?? `Debug JVM Natively takes one jtreg test, and ${item.label} is not one.`,
    );
  }
  const chosen = await nativeDebugger();
  const command = await chooseAction(entry, await currentActions(explorer, entry));
  if (!command) return;

  const stopped = new AbortController();
  const { signal } = stopped;
  const onStop = (): void => stopped.abort();
  const onEvent = (event: RunEvent): void =>
    void (event.kind === 'output' && explorer.lens.log.info(event.text.trimEnd()));
  const progress = {
    location: vscode.ProgressLocation.Notification,
    title: 'Building the JDK',
    cancellable: true,
  };
  const failure = await vscode.window.withProgress(progress, (reporter, token) => {
    token.onCancellationRequested(onStop);
    const onWait = (): void => reporter.report({ message: 'waiting for another run to end' });
    return inTurn(plan.outputFolder, { signal, onWait }, () =>
      buildFor(plan, launch, [], { onEvent, signal }),
    );
  });
  if (failure) throw new UserError(failure.message);

  const warning = await missingSymbols([path.resolve(command.program, '../../lib/server/libjvm.so')]);
  if (warning && !signal.aborted) showWarning(warning);
  await fs.mkdir(command.cwd, { recursive: true });
  const program = { ...command, name: `${item.label} (native)`, sourceRoot: plan.root, followsChild: false };
  await debugNatively(chosen, program, { root: plan.root, signal, onStop });
}

interface Action {
  readonly label: string;
  readonly command: RerunCommand;
}

/** The test runs first, unless it has a result from JVMs of its own and has not changed since. */
async function currentActions(explorer: Explorer, { item, tree }: Entry): Promise<Action[]> {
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
    if (actions.every(({ command }) => isExact(command))) return actions;
  }
  const source = new vscode.CancellationTokenSource();
  const jtregKeywords = { TEST_MODE: 'othervm', RETAIN: 'all' };
  await explorer.run(new vscode.TestRunRequest([item]), source.token, {
    execute: (plan, options) => executePlan(plan, { ...options, jtregKeywords }),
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
