import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import {
  Controls,
  isControlVariable,
  type ControlVariable,
  type MakeVariables,
} from '../../core/control-variables';
import { quoteForJtreg } from '../../jtreg/argument-file';
import { shellQuote, spellingOf } from '../host';
import type { JtregPart, Launch, Part, RunPlan, Workplace } from '../run-plan';
import { environmentOfMake } from './process';

/** Beyond this a gtest filter goes into a file: Windows allows a command line of 32 KB, and make repeats it. */
const longestFilter = 1000;
const keepFilesFor = 30 * 24 * 3600 * 1000;

export function hasOwnOptions({ specs, unwanted }: JtregPart): boolean {
  return specs.length > 0 || unwanted.length > 0;
}

/** What to paste into a terminal at the checkout's root. The argument files that it names are written first. */
export async function makeLineOf(plan: RunPlan): Promise<string> {
  const lines: string[] = [];
  const environment = await environmentOfMake(plan);
  for (const launch of plan.launches)
    lines.push(lineOf(await commandOf(plan, launch, new Controls(launch.variables, environment))));
  return lines.join('; ');
}

export function lineOf(command: readonly string[]): string {
  return command
    .map((word) =>
      word.replace(/^(\w+=)?(.*)$/s, (_, name = '', value: string) => `${name}${shellQuote(value)}`),
    )
    .join(' ');
}

/** make and its arguments. No name of a test reaches make unless it is plain: the others go into files. */
export async function commandOf(
  plan: RunPlan,
  launch: Launch,
  controls: Controls,
  jtregOptions: readonly string[] = [],
): Promise<string[]> {
  const options = new Map<ControlVariable, readonly string[]>();
  const forJtreg = [...jtregOptions, ...(launch.movedOptions ?? [])];
  for (const part of launch.parts) {
    const variable = part.kind.toUpperCase();
    if (isControlVariable(variable)) options.set(variable, await optionsOf(plan, part, forJtreg));
  }
  const { variables } = [...options].reduce(
    (all, [variable, words]) => all.withOptions(variable, words),
    controls,
  );
  const { customRoot } = plan;
  // Under a custom root, a relative path may fit the open and the closed suite alike.
  const words = launch.parts.map(({ kind, word }) =>
    kind === 'jtreg' && customRoot ? `${customRoot.path}/${customRoot.prefix}${word}` : word,
  );
  return makeCommand(plan, [launch.target], {
    ...(!launch.selectsItself && { TEST: words.join(' ') }),
    ...variables,
  });
}

export function makeCommand(
  { make, customRoot }: Workplace,
  targets: readonly string[],
  variables: MakeVariables,
): string[] {
  const folder = customRoot?.hasMakefile ? ['-C', customRoot.path] : [];
  return [
    make,
    ...folder,
    ...targets,
    ...Object.entries(variables).map(([name, value]) => `${name}=${value}`),
  ];
}

async function optionsOf(
  plan: RunPlan,
  part: Part,
  jtregOptions: readonly string[],
): Promise<readonly string[]> {
  const spelling = spellingOf(plan);
  if (part.kind === 'micro') return part.options;
  if (part.kind === 'gtest' && part.filter !== undefined) {
    const option = `--gtest_filter=${part.filter}`;
    if (option.length <= longestFilter) return [option];
    return [`--gtest_flagfile=${spelling.toMake(await store(plan, 'flags', [option]))}`];
  }
  if (part.kind !== 'jtreg') return [];
  const entries = part.unwanted.map((name) => `${name} 0000000 generic-all`);
  const specs = part.specs.map((spec) => (plan.customRoot?.prefix ?? '') + spec);
  const words = [...jtregOptions, ...specs].map(quoteForJtreg);
  // The list's path stays on the command line, where make's scripts spell it for a Windows JDK.
  return [
    ...(entries.length > 0 ? [`-exclude:${spelling.toMake(await store(plan, 'txt', entries))}`] : []),
    ...(words.length > 0 ? [`@${spelling.toMake(await store(plan, 'args', words))}`] : []),
  ];
}

/** A file is named after its content and outlives the run, so that the make line can be run again. */
async function store(
  { argumentFolder }: RunPlan,
  extension: string,
  lines: readonly string[],
): Promise<string> {
  const text = lines.join('\n') + '\n';
  const file = path.join(
    argumentFolder,
    `${createHash('sha256').update(text).digest('hex').slice(0, 12)}.${extension}`,
  );
  await fs.mkdir(argumentFolder, { recursive: true, mode: 0o700 });
  await dropOldFiles(argumentFolder);
  const unfinished = `${file}.${randomUUID()}`;
  await fs.writeFile(unfinished, text);
  await fs.rename(unfinished, file);
  return file;
}

async function dropOldFiles(folder: string): Promise<void> {
  for (const name of await fs.readdir(folder)) {
    const file = path.join(folder, name);
    const status = /^[\da-f]{12}\./.test(name) ? await fs.lstat(file).catch(() => undefined) : undefined;
    if (status && status.mtimeMs < Date.now() - keepFilesFor) await fs.rm(file, { force: true });
  }
}
