import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { shellQuote, spellingOf } from './host';
import type { JtregPart, Launch, Part, RunPlan } from './plan';

/** Beyond this a gtest filter goes into a file: Windows allows a command line of 32 KB, and make repeats it. */
const longestFilter = 1000;
const keepFilesFor = 30 * 24 * 3600 * 1000;

export function hasOwnOptions({ specs, unwanted }: JtregPart): boolean {
  return specs.length > 0 || unwanted.length > 0;
}

/** What to paste into a terminal at the checkout's root. The argument files that it names are written first. */
export async function makeLineOf(plan: RunPlan): Promise<string> {
  const lines: string[] = [];
  for (const launch of plan.launches) lines.push(lineOf(await commandOf(plan, launch)));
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
  jtregOptions: readonly string[] = [],
): Promise<string[]> {
  const variables = { ...launch.variables };
  const options = new Map<string, readonly string[]>();
  for (const part of launch.parts)
    options.set(part.kind.toUpperCase(), await optionsOf(plan, part, jtregOptions));
  for (const [name, words] of options) if (words.length > 0) addOptions(variables, name, words);
  const selection = launch.parts.map(({ word }) => word).join(' ');
  const assignments = Object.entries({ TEST: selection, ...variables }).map(
    ([name, value]) => `${name}=${value}`,
  );
  return [plan.make, launch.target, ...assignments];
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
  const words = [...jtregOptions, ...part.specs].map(quoteForJtreg);
  // The list's path stays on the command line, where make's scripts spell it for a Windows JDK.
  return [
    ...(entries.length > 0 ? [`-exclude:${spelling.toMake(await store(plan, 'txt', entries))}`] : []),
    ...(words.length > 0 ? [`@${spelling.toMake(await store(plan, 'args', words))}`] : []),
  ];
}

/** In an argument file, a bare `#` would start a comment. */
function quoteForJtreg(word: string): string {
  return `"${word.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
}

/** Adds to the user's own OPTIONS. Of two the later counts, and `JTREG_OPTIONS=` wins over both. */
function addOptions(variables: Record<string, string>, name: string, words: readonly string[]): void {
  const direct = variables[`${name}_OPTIONS`];
  if (direct !== undefined) {
    variables[`${name}_OPTIONS`] = [direct, ...words].join(' ');
    return;
  }
  const entries = (variables[name] ?? process.env[name] ?? '')
    .split(';')
    .filter((entry) => entry.trim() !== '');
  const at = entries.findLastIndex((entry) => entry.startsWith('OPTIONS='));
  if (at < 0) entries.push(`OPTIONS=${words.join('%20')}`);
  else entries[at] = [entries[at], ...words].join('%20');
  variables[name] = entries.join(';');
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
