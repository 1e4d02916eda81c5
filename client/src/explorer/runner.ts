import * as vscode from 'vscode';
import { Controls } from '../../../server/src/core/control-variables';
import { messageOf } from '../../../server/src/core/errors';
import { withoutLinks } from '../../../server/src/core/markdown';
import type { RunEvent, RunOutcome } from '../../../server/src/run/events';
import { executePlan } from '../../../server/src/run/execute/execute';
import type { RunPlan } from '../../../server/src/run/run-plan';
import { showError } from '../notify';
import { requireTrust } from '../trust';
import { entryOf, type CheckoutTree } from './checkout-tree';
import { runSettingsOf, type ConfigurationChoice } from './configurations';
import { addCoverage } from './coverage';
import { forTerminal } from './messages';
import { Phase } from './phase';
import type { Recipe } from './recipe';
import { isFailure, maxTestsWithMarks, Report } from './report';
import { wordsOf, type TreeSelection } from './tree';

/** How to run a selection. */
export interface Job extends Recipe {
  /** In place of the one that the status bar shows. */
  readonly configuration?: string;
  /** How often to run; once by default. */
  readonly rounds?: number | 'until-failure';
  /** In place of `executePlan`. */
  readonly execute?: typeof executePlan;
  /** Called before make starts, with the run that debug sessions belong to. */
  readonly onStart?: (run: vscode.TestRun) => void;
  /** Gets what make prints, and the notices. */
  readonly onOutput?: (text: string) => void;
}

/** Runs selections through make, and shows their results. */
export class Runner implements vscode.Disposable {
  private readonly closing = new AbortController();

  constructor(
    private readonly controller: vscode.TestController,
    private readonly configurations: ConfigurationChoice,
  ) {}

  dispose(): void {
    this.closing.abort();
  }

  /** Throws a `UserError` that says what is missing. */
  async plan({ tree, include, exclude }: TreeSelection, job: Job): Promise<RunPlan> {
    requireTrust("Running tests starts the checkout's make");
    const { target, variables } = job;
    const configuration = await this.configurations.forRun(tree, job.configuration);
    return tree.catalog.ask('plan', {
      include,
      exclude,
      target,
      configuration,
      variables,
      settings: runSettingsOf(tree),
    });
  }

  /** Gives whether some test passed and none failed. It reports its errors itself. */
  async run(
    request: vscode.TestRunRequest,
    selections: readonly TreeSelection[],
    job: Job,
    token?: vscode.CancellationToken,
  ): Promise<boolean> {
    const run = this.controller.createTestRun(request, request.profile?.label);
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const listeners = [run.token, token].map((each) => each?.onCancellationRequested(abort));
    this.closing.signal.addEventListener('abort', abort);
    if (token?.isCancellationRequested) abort();
    try {
      job.onStart?.(run);
      const outcomes = selections.map((selection) =>
        vscode.window.withProgress({ location: vscode.ProgressLocation.Window }, (progress) =>
          this.runInCheckout(run, selection, job, stop.signal, progress).catch((error: unknown) => {
            if (!(error instanceof vscode.CancellationError)) refuse(run, selection, job, messageOf(error));
            return false;
          }),
        ),
      );
      return (await Promise.all(outcomes)).every(Boolean);
    } finally {
      this.closing.signal.removeEventListener('abort', abort);
      for (const listener of listeners) listener?.dispose();
      run.end();
    }
  }

  private async runInCheckout(
    run: vscode.TestRun,
    selection: TreeSelection,
    job: Job,
    signal: AbortSignal,
    progress: vscode.Progress<{ message: string }>,
  ): Promise<boolean> {
    const { tree } = selection;
    const { rounds = 1, execute = executePlan } = job;
    progress.report({ message: 'Reading the selected tests' });
    const plan = await this.plan(selection, job);
    const phase = new Phase(plan.tests.length);
    const retries = plan.launches.some(
      ({ variables }) => Number(new Controls(variables, process.env).get('JTREG', 'RETRY_COUNT')) > 0,
    );
    const report = new Report(run, tree, retries);
    await tree.expand(selection.items.map(({ id }) => id).filter((id) => id.startsWith('group:')));
    const groups = selection.items.flatMap(groupsIn);
    const onEvent = (event: RunEvent): void => {
      if (event.kind === 'output') job.onOutput?.(event.text);
      if (event.kind === 'notice') job.onOutput?.(`${event.message}\n`);
      const message = phase.after(event);
      if (message) progress.report({ message: withoutLinks(message) });
      report.add(event);
    };
    const allPassed = (): boolean => {
      const statuses = [...report.statuses.values()];
      return statuses.includes('passed') && !statuses.some(isFailure);
    };

    // In a large run, this is all that tells the results of an earlier one from its own.
    if (plan.tests.length > maxTestsWithMarks) this.controller.invalidateTestResults(selection.items);
    for (const group of groups) run.started(group);
    let outcome: RunOutcome;
    let round = 0;
    do {
      const message = `Round ${++round}${typeof rounds === 'number' ? ` of ${rounds}` : ''}`;
      if (rounds !== 1) onEvent({ kind: 'notice', severity: 'info', message });
      await report.begin(plan.tests);
      outcome = await execute(plan, { onEvent, signal }).finally(() => report.end());
    } while (outcome.end === 'finished' && (rounds === 'until-failure' ? allPassed() : round < rounds));

    if (outcome.end !== 'finished') report.blame(selection.items);
    for (const group of groups) {
      const ids = await tree.catalog.ask('testIds', { include: wordsOf(group) });
      report.sumUp(group, ids, outcome.end === 'finished');
    }
    if (outcome.end === 'finished' && plan.tests.some((id) => id.startsWith('gtest:'))) {
      this.learnGtests(tree).catch(() => undefined);
    }
    if (outcome.coverageFiles.length > 0) {
      await addCoverage(run, tree, outcome.coverageFiles).catch(showError);
    }
    return outcome.end === 'finished' && allPassed();
  }

  /** The launcher has just been built, and knows of tests that no source shows. */
  private async learnGtests(tree: CheckoutTree): Promise<void> {
    const { name } = await this.configurations.current(tree);
    await tree.catalog.ask('askGtestLauncher', name, runSettingsOf(tree));
    await tree.refresh(['test/hotspot/gtest']);
  }
}

/** The items of the groups that an item stands for. */
function groupsIn(item: vscode.TestItem): vscode.TestItem[] {
  if (entryOf(item)?.node.isGroup) return [item];
  const parts = [...item.children].map(([, child]) => child);
  return item.id.startsWith('group:') && item.id !== 'group:' ? parts : [];
}

/** What could not start must not keep the tick of an earlier run. */
function refuse(run: vscode.TestRun, { items }: TreeSelection, job: Job, message: string): void {
  showError(message);
  job.onOutput?.(`${message}\n`);
  run.appendOutput(forTerminal(`${message}\n`));
  for (const item of items) run.errored(item, new vscode.TestMessage(message));
}
