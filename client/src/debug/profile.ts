import * as vscode from 'vscode';
import { testOf } from '../../../server/src/core/test-id';
import { debugGtests } from '../../../server/src/run/debug/gtest';
import type { RunOptions, RunOutcome } from '../../../server/src/run/events';
import { idsOf, type RunPlan } from '../../../server/src/run/run-plan';
import type { Explorer } from '../explorer/explorer';
import { showWarning } from '../notify';
import { debugJtreg } from './java';
import { debugNatively, nativeDebugger } from './native';

/** A profile has one tag, so there are two. Either takes a folder that holds both kinds of test. */
export function createDebugProfiles(explorer: Explorer): vscode.TestRunProfile[] {
  return Object.entries(explorer.tags).map(([kind, tag]) =>
    explorer.controller.createRunProfile(
      `Debug ${kind}`,
      vscode.TestRunProfileKind.Debug,
      (request, token) => debug(explorer, request, token),
      true,
      tag,
    ),
  );
}

async function debug(
  explorer: Explorer,
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
): Promise<void> {
  const stopped = new AbortController();
  let testRun: vscode.TestRun | undefined;

  const execute = async (plan: RunPlan, { onEvent, signal: cancelled }: RunOptions): Promise<RunOutcome> => {
    const signal = AbortSignal.any([stopped.signal, cancelled ?? stopped.signal]);
    const warn = (message: string): void => {
      onEvent({ kind: 'notice', severity: 'warning', message });
      showWarning(message);
    };
    const context = { root: plan.root, testRun, signal, warn, onStop: () => stopped.abort() };
    const jtreg = onlyJtreg(plan);
    const files = jtreg.tests.map(testOf);
    const actionTypes =
      (await explorer.parts.tree.checkoutOf(plan.root)?.catalog.ask('actionTypes', files)) ?? [];
    let outcome = await debugJtreg(jtreg, actionTypes, { onEvent }, context);
    for (const launch of plan.launches) {
      for (const part of launch.parts) {
        if (part.kind !== 'gtest' || outcome.end !== 'finished') continue;
        const chosen = await nativeDebugger();
        outcome = await debugGtests(plan, launch, part, {
          onEvent,
          signal,
          warn,
          debug: (program) => debugNatively(chosen, program, context),
        });
      }
    }
    return outcome;
  };
  await explorer.run(request, token, { execute, onStart: (run) => (testRun = run) });
}

/** It keeps the plan's warnings, and the results that need no run. */
function onlyJtreg(plan: RunPlan): RunPlan {
  const launches = plan.launches
    .map((launch) => ({ ...launch, parts: launch.parts.filter((part) => part.kind === 'jtreg') }))
    .filter(({ parts }) => parts.length > 0);
  return { ...plan, launches, tests: launches.flatMap(({ parts }) => parts.flatMap(idsOf)) };
}
