import fs from 'node:fs/promises';
import path from 'node:path';
import { Controls } from '../../core/control-variables';
import { messageOf } from '../../core/errors';
import { paced } from '../../core/slices';
import { writtenAt } from '../disk';
import type { RunOptions, RunOutcome, TestResult } from '../events';
import { notReached } from '../results/unrun';
import type { Launch, RunPlan } from '../run-plan';
import { commandOf, lineOf } from './command';
import { BuildLog, type Breakdown } from './following/build';
import type { Stage } from './following/follower';
import { LaunchFollower } from './following/launch';
import { environmentOfMake, runProcess } from './process';
import { inTurn } from './queue';
import { Scoreboard } from './scoreboard';
import { endWindowsJvms } from './windows-jvms';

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
    const environment = { ...(await environmentOfMake(plan, signal)), ...options.environment };
    const waiting = [...plan.launches];
    for (let launch; (launch = waiting.shift());) {
      const since = await clockOf(plan.outputFolder);
      const controls = Object.entries(options.jtregKeywords ?? {}).reduce(
        (all, [keyword, value]) => all.with('JTREG', keyword, value),
        new Controls(launch.variables, environment),
      );
      const { failure, rest } = await runLaunch(plan, launch, options, scoreboard, { since, controls });
      if (failure || signal?.aborted) return failure;
      coverageFiles.push(
        ...(await keepCoverage(plan, since, coverageFiles.length, waiting.length + rest.length === 0)),
      );
      waiting.unshift(...rest);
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
  start: Pick<Stage, 'since' | 'controls'>,
): Promise<{ failure: Breakdown | undefined; rest: readonly Launch[] }> {
  const command = await commandOf(plan, launch, start.controls, jtregOptions);
  const makeLine = lineOf(command);
  const follower = new LaunchFollower(plan, launch, scoreboard, { ...start, jtregOptions });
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
  if (signal?.aborted && plan.hasWindowsJvms) {
    await endWindowsJvms(plan.outputFolder).catch((error: unknown) =>
      scoreboard.notice('warning', `The JVMs of the run may still be there: ${messageOf(error)}`),
    );
  }
  // make's exit code says nothing about the tests.
  const isComplete = await follower.end();
  return {
    failure: isComplete || signal?.aborted ? undefined : await log.breakdown(plan, exit),
    rest: follower.unfinished.map((part) => ({
      ...launch,
      target: withoutBuild(launch.target),
      parts: [part],
    })),
  };
}

function withoutBuild(target: string): string {
  return /-(?:only|prebuilt)$/.test(target) ? target : `${target}-only`;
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
async function keepCoverage(
  plan: RunPlan,
  since: number,
  earlier: number,
  isLast: boolean,
): Promise<string[]> {
  const file = path.join(plan.outputFolder, 'test-results/jcov-output/result.xml');
  if (((await writtenAt(file)) ?? -1) < since) return [];
  if (isLast) return [file];
  const copy = file.replace(/\.xml$/, `-${earlier + 1}.xml`);
  await fs.copyFile(file, copy);
  return [copy];
}
