import path from 'node:path';
import { linesOf, readText } from '../disk';
import type { Filters } from '../run-plan';

/** jtreg's reason for each test in its report's notRun.txt, by its name in the suite. */
export async function reasonsIn(notRun: string): Promise<Map<string, string>> {
  const reasons = new Map<string, string>();
  for await (const line of linesOf(notRun)) {
    const at = line.indexOf(' Not run. ');
    if (at > 0) reasons.set(line.slice(0, at).trimEnd(), line.slice(at + ' Not run. '.length).trim());
  }
  return reasons;
}

/** jtreg records its arguments in its report, with those of argument files. It is undefined where it has not. */
export async function readJtregArguments(
  resultsFolder: string,
  since: number = 0,
): Promise<string[] | undefined> {
  return (await readText(path.join(resultsFolder, 'text/cmdArgs.txt'), since))?.split(/\r?\n/);
}

/** Tells whether a problem list, given from the checkout's root, made jtreg leave tests out. */
export type IsInForce = (list: string) => boolean;

/** Without jtreg's arguments, only the list that make passes by default is known to count. */
export function problemListsIn(args: readonly string[] | undefined): IsInForce {
  const excluded = args?.flatMap((each, at) => {
    const file = each === '-exclude' ? args[at + 1] : /^-X?exclude:(.*)/.exec(each)?.[1];
    return file === undefined ? [] : path.posix.normalize(`/${file.replaceAll('\\', '/')}`);
  });
  return (list) => excluded?.some((file) => file.endsWith(`/${list}`)) ?? list.endsWith('/ProblemList.txt');
}

/** Puts the test's own words to jtreg's reason. */
export function explainSkip(
  reason: string,
  { requires, modules, problems, mark }: Filters = {},
  isInForce: IsInForce,
): string {
  if (reason.includes('exclude list')) return problems?.find(({ list }) => isInForce(list))?.text ?? reason;
  if (reason.includes('requirements') && requires) {
    const tags = requires.map((condition) => `@requires ${condition}`).join('; ');
    return requires.length === 1 ? `Not met here: ${tags}` : `Not all met here: ${tags}`;
  }
  if (/\bmodules?\b/.test(reason) && !reason.includes('keyword') && modules) {
    return `The JDK under test lacks ${modules.length === 1 ? 'the module' : 'one of the modules'} ${modules.join(', ')}.`;
  }
  if (reason.includes('match list'))
    return 'It is on no problem list, and RUN_PROBLEM_LISTS runs only those that are.';
  return (reason.includes('keyword') && mark) || reason;
}

/** For a test that jtreg's report does not list, as with `REPORT=executed`. */
export function guessSkip({ requires, problems, mark }: Filters = {}, isInForce: IsInForce): string {
  const certain = mark ?? problems?.find(({ list }) => isInForce(list))?.text;
  const hint = requires ? ` It has @requires ${requires.join('; @requires ')}` : '';
  return certain ?? `jtreg left it out, and its report does not say why.${hint}`;
}
