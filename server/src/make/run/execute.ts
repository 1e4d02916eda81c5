import fs from 'node:fs/promises';
import path from 'node:path';
import { messageOf } from '../../text/errors';
import { commandOf, lineOf } from './command';
import { paced, writtenAt } from './disk';
import type { RunOptions, RunOutcome, TestResult } from './events';
import { BuildLog, type Breakdown } from './following/build';
import { notReached } from './following/follower';
import { LaunchFollower } from './following/launch';
import type { Launch, RunPlan } from './plan';
import { runProcess } from './process';
import { inTurn } from './queue';
import { Scoreboard } from './scoreboard';

/** Runs a plan when its build folder is free. It does not throw, and leaves no test without a result. */
export async function executePlan(plan: RunPlan, options: RunOptions): Promise<RunOutcome> {
  const { signal } = options;
  const scoreboard = new Scoreboard(options.onEvent);
  const coverageFiles: string[] = [];
  for (const warning of plan.warnings) scoreboard.notice('warning', warning);
  for await (const result of paced(plan.settled)) scoreboard.report(result);

  const onWait = (): void =>
    scoreboard.notice('info', `Waiting for another run in ${plan.outputFolder} to end.`);
  const breakdown = await inTurn(plan.outputFolder, { signal, onWait }, async () => {
    for (const folder of plan.emptyFolders) await fs.mkdir(folder, { recursive: true });
    for (const launch of plan.launches) {
      const since = await clockOf(plan.outputFolder);
      const failure = await runLaunch(plan, launch, options, scoreboard, since);
      if (failure || signal?.aborted) return failure;
      coverageFiles.push(...(await keepCoverage(plan, launch, since)));
    }
    return undefined;
  }).catch((error: unknown): Breakdown => ({
    end: 'broken',
    message: `make could not be run: ${messageOf(error)}`,
  }));

  if (breakdown) scoreboard.notice('error', breakdown.message, breakdown.location);
  const rest = notReachedBy(breakdown);
  for await (const id of paced([...plan.tests, ...scoreboard.unfinished])) scoreboard.settle(id, () => rest);
  return { end: breakdown?.end ?? (signal?.aborted ? 'cancelled' : 'finished'), coverageFiles };
}

async function runLaunch(
  plan: RunPlan,
  launch: Launch,
  { onEvent, signal, jtregOptions, environment }: RunOptions,
  scoreboard: Scoreboard,
  since: number,
): Promise<Breakdown | undefined> {
  const command = await commandOf(plan, launch, jtregOptions);
  const makeLine = lineOf(command);
  const follower = new LaunchFollower(plan, launch, scoreboard, { since, makeLine });
  const log = new BuildLog();
  const onOutput = (text: string, isDying: boolean): void => {
    onEvent({ kind: 'output', text });
    // A test that is killed with its run has not failed, whatever jtreg says as it goes.
    if (isDying) return;
    for (const line of text.replace(/\n$/, '').split('\n')) {
      log.read(line);
      follower.read(line);
    }
  };
  onEvent({ kind: 'output', text: `$ ${makeLine}\n` });
  const exit = await runProcess(plan, command, { onOutput, signal, environment });
  // make's exit code says nothing about the tests.
  const isComplete = await follower.end();
  return isComplete || signal?.aborted ? undefined : log.breakdown(plan, exit);
}

function notReachedBy(breakdown: Breakdown | undefined): Omit<TestResult, 'id'> {
  if (!breakdown)
    return { status: 'skipped', cause: 'not-reached', summary: 'The run was cancelled.', failures: [] };
  return notReached(breakdown.message, breakdown.location);
}

/** The time by the file system of a folder, which may be another machine's. */
async function clockOf(folder: string): Promise<number> {
  const file = path.join(folder, '.jdk-lens.started');
  await fs.writeFile(file, '\n');
  const { mtimeMs } = await fs.stat(file);
  await fs.rm(file);
  return mtimeMs;
}

/** The next launch writes the same file. */
async function keepCoverage(plan: RunPlan, launch: Launch, since: number): Promise<string[]> {
  const file = path.join(plan.outputFolder, 'test-results/jcov-output/result.xml');
  if (((await writtenAt(file)) ?? -1) < since) return [];
  if (launch === plan.launches.at(-1)) return [file];
  const copy = file.replace(/\.xml$/, `-${plan.launches.indexOf(launch) + 1}.xml`);
  await fs.copyFile(file, copy);
  return [copy];
}
