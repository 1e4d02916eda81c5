import { linesOf } from '../disk';
import type { Obstacles } from '../plan';

/** jtreg's reason for each test in its report's notRun.txt, by its name in the suite. */
export async function reasonsIn(notRun: string): Promise<Map<string, string>> {
  const reasons = new Map<string, string>();
  for await (const line of linesOf(notRun)) {
    const at = line.indexOf(' Not run. ');
    if (at > 0) reasons.set(line.slice(0, at).trimEnd(), line.slice(at + ' Not run. '.length).trim());
  }
  return reasons;
}

/** Puts the test's own words to jtreg's reason. `command` tells which further problem lists were in force. */
export function explainSkip(
  reason: string,
  { requires, modules, problems, mark }: Obstacles = {},
  command: string = '',
): string {
  if (reason.includes('exclude list')) {
    const inForce = problems?.find(({ list }) => list === 'ProblemList.txt' || command.includes(list));
    return (inForce ?? problems?.[0])?.text ?? reason;
  }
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
export function guessSkip({ requires, problems, mark }: Obstacles = {}): string {
  const certain = mark ?? problems?.find(({ list }) => list === 'ProblemList.txt')?.text;
  const hint = requires ? ` It has @requires ${requires.join('; @requires ')}` : '';
  return certain ?? `jtreg left it out, and its report does not say why.${hint}`;
}
