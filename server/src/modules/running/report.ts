import type { JtregTest } from '../../jtreg/finder/tests';
import type { ModulesVerdict } from '../../protocol/verdicts';
import { wordsToAdd } from '../declaration';

export interface Result {
  readonly verdict: ModulesVerdict;
  readonly test: JtregTest;
}

/** The tag that mends a test which misses modules. */
export function lineToAdd({ verdict, test }: Result): string | undefined {
  return verdict.missing.length > 0 ? `@modules ${wordsToAdd(test, verdict.missing).join(' ')}` : undefined;
}

/** The verdicts for people, grouped by what there is to do. */
export function textReport(results: readonly Result[]): string {
  const groups = new Map<string, string[]>();
  const list = (heading: string, test: string, detail: string): void => {
    const lines = groups.get(heading) ?? [];
    groups.set(heading, lines);
    lines.push(`  ${test}`, `      ${printable(detail)}`);
  };
  const withVerdict = (kind: ModulesVerdict['verdict']): Result[] =>
    results.filter(({ verdict }) => verdict.verdict === kind);

  for (const result of withVerdict('missing-modules')) {
    list(`Missing modules. Add: ${lineToAdd(result)}`, result.verdict.test, result.verdict.reason);
  }
  const headings = [
    ['fails-anyway', 'Failed on the full JDK too, so the modules are not to blame:'],
    ['not-run', 'Not run:'],
    ['ok', 'Passed, with a remark:'],
  ] as const;
  for (const [kind, heading] of headings) {
    for (const { verdict } of withVerdict(kind))
      if (verdict.reason) list(heading, verdict.test, verdict.reason);
  }
  for (const { verdict } of results) {
    if (verdict.unneeded.length > 0)
      list('Declared, and not used in the sources:', verdict.test, verdict.unneeded.join(' '));
  }

  const kinds = ['ok', 'missing-modules', 'fails-anyway', 'not-run'] as const;
  const counts = kinds.map((kind) => `${withVerdict(kind).length} ${kind}`).join(', ');
  const sections = [...groups].map(([heading, lines]) => [heading, ...lines].join('\n'));
  return [...sections, `${countOfTests(results.length)}: ${counts}\n`].join('\n\n');
}

export function countOfTests(count: number): string {
  return count === 1 ? '1 test' : `${count} tests`;
}

/** What a test prints must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
