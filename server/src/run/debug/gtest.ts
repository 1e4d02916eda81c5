import fs from 'node:fs/promises';
import path from 'node:path';
import { Checkout } from '../../checkout/checkout';
import { Files } from '../../checkout/files';
import { Controls } from '../../core/control-variables';
import { messageOf, UserError } from '../../core/errors';
import { gtestId, gtestNameOf, instancePatternsOf } from '../../core/test-id';
import { outcomesInXml } from '../../gtest/xml';
import { readText } from '../disk';
import type { RunOptions, RunOutcome } from '../events';
import type { Breakdown } from '../execute/following/build';
import { environmentOfMake } from '../execute/process';
import { inTurn } from '../execute/queue';
import { Scoreboard } from '../execute/scoreboard';
import { spellingOf } from '../host';
import { resultOfGtest, resultOfTemplate } from '../results/gtest';
import { filtered, notReached } from '../results/unrun';
import type { GtestPart, Launch, RunPlan } from '../run-plan';
import { buildFor, isExploded } from './build';
import type { NativeEnd, NativeProgram } from './program';
import { missingSymbols } from './symbols';

export interface GtestDebugOptions extends RunOptions {
  /** Ends when the program has. */
  readonly debug: (program: NativeProgram) => Promise<NativeEnd>;
  readonly warn: (message: string) => void;
}

/** HotSpot's macros run these in a process of their own. */
const forks = /_(?:other_vm|vm_assert)(?:_test)?$/;

/** Builds through make, and runs a plan's gtests under a debugger. It leaves none of them without a result. */
export async function debugGtests(
  plan: RunPlan,
  launch: Launch,
  part: GtestPart,
  options: GtestDebugOptions,
): Promise<RunOutcome> {
  const { signal } = options;
  const scoreboard = new Scoreboard(options.onEvent);
  const onWait = (): void =>
    scoreboard.notice('info', `Waiting for another run in ${plan.outputFolder} to end.`);
  const breakdown = await inTurn(plan.outputFolder, { signal, onWait }, async () => {
    const failure = await buildFor(plan, launch, ['test-image-hotspot-gtest'], options);
    if (failure || signal?.aborted) return failure;
    const launcher = await launcherOf(plan, launch, part);
    // The tests are in the library, if the launcher has one.
    const warning = await missingSymbols([
      path.join(path.dirname(launcher.program), 'libjvm.so'),
      launcher.program,
    ]);
    if (warning) options.warn(warning);
    const names = part.tests.map(({ id }) => id.slice('gtest:'.length));
    const templates = new Set(
      part.tests.flatMap(({ id, isTemplate }) => (isTemplate ? gtestNameOf(id) : [])),
    );
    const sessions = [
      names.filter((name) => !forks.test(name)),
      ...names.filter((name) => forks.test(name)).map((name) => [name]),
    ];
    for (const together of sessions) {
      if (together.length > 0 && !signal?.aborted)
        await debugTogether(launcher, together, templates, scoreboard, options);
    }
    return undefined;
  }).catch((error: unknown): Breakdown => ({ end: 'broken', message: messageOf(error) }));

  if (breakdown) scoreboard.notice('error', breakdown.message, breakdown.location);
  const rest = breakdown
    ? notReached(breakdown.message)
    : ({ ...filtered('The run was cancelled.'), cause: 'not-reached' } as const);
  for (const { id } of part.tests) scoreboard.settle(id, () => rest);
  return { end: breakdown?.end ?? (signal?.aborted ? 'cancelled' : 'finished'), coverageFiles: [] };
}

type Launcher = Omit<NativeProgram, 'name' | 'followsChild'>;

async function debugTogether(
  launcher: Launcher,
  names: readonly string[],
  templates: ReadonlySet<string>,
  scoreboard: Scoreboard,
  { debug, signal }: GtestDebugOptions,
): Promise<void> {
  const { cwd, sourceRoot } = launcher;
  const xml = path.join(cwd, 'gtest.xml');
  await fs.mkdir(cwd, { recursive: true });
  await fs.rm(xml, { force: true });
  for (const name of names) scoreboard.started(`gtest:${name}`);
  const [first = ''] = names;
  const { exitCode } = await debug({
    ...launcher,
    name: names.length === 1 ? first : `${names.length} gtests`,
    args: [
      ...launcher.args,
      `--gtest_filter=${names.flatMap((name) => [name, ...(templates.has(name) ? instancePatternsOf(name) : [])]).join(':')}`,
      `--gtest_output=xml:${xml}`,
    ],
    followsChild: forks.test(first),
  });
  if (signal?.aborted) return;

  const results = await readText(xml);
  for (const outcome of outcomesInXml(results ?? '')) {
    scoreboard.report(
      await resultOfGtest(outcome, {
        checkout: new Checkout(sourceRoot, 'jdk', new Files()),
        workFolder: cwd,
        local: (file) => file,
      }),
    );
  }
  const code = exitCode === undefined ? '' : ` with exit code ${exitCode}`;
  const rest = results?.includes('</testsuites>')
    ? filtered('The launcher did not run it: it is disabled, or this build does not have it.')
    : notReached(
        `The gtest launcher ended${code} before it wrote its results. Its output is in the Debug Console.`,
      );
  for (const name of names)
    scoreboard.settle(gtestId(name), (id) => resultOfTemplate(scoreboard.instancesOf(id)) ?? rest);
}

/** The launcher as make would start it, but for the filter and the results. */
async function launcherOf(
  plan: RunPlan,
  { target, variables }: Launch,
  { word }: GtestPart,
): Promise<Launcher> {
  const { root, outputFolder } = plan;
  const folderOf = (variable: string, usual: string): string => {
    const given = variables[variable];
    return given ? path.resolve(root, spellingOf(plan).fromMake(given)) : path.join(outputFolder, usual);
  };
  const top = path.join(folderOf('TEST_IMAGE_DIR', 'images/test'), 'hotspot/gtest');
  const variants = await fs.readdir(top).catch((): string[] => []);
  const variant = word.split('/')[1] ?? (variants.includes('server') ? 'server' : (variants[0] ?? 'server'));
  const program = path.join(
    top,
    variant,
    process.platform === 'win32' ? 'gtestLauncher.exe' : 'gtestLauncher',
  );
  await fs.access(program).catch(() => {
    throw new UserError(`There is no gtest launcher at ${program}. Build it with 'make test-image'.`);
  });
  const jdk = folderOf('JDK_IMAGE_DIR', isExploded(target) ? 'jdk' : 'images/jdk');
  return {
    program,
    args: [
      '-jdk',
      jdk,
      '--gtest_catch_exceptions=0',
      ...optionsIn(new Controls(variables, await environmentOfMake(plan))),
    ],
    cwd: path.join(outputFolder, 'test-support/gtest_debug'),
    env: {},
    sourceRoot: root,
  };
}

/** The options that the profile's control variables give the launcher. */
function optionsIn(controls: Controls): string[] {
  return ['OPTIONS', 'VM_OPTIONS', 'JAVA_OPTIONS'].flatMap((keyword) => controls.words('GTEST', keyword));
}
