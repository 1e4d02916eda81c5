import type { Status } from '../run/events';

export interface TestCase {
  readonly test: string;
  readonly status: Status;
  readonly summary: string;
  readonly details: string;
}

const elementOf = { passed: undefined, failed: 'failure', errored: 'error', skipped: 'skipped' } as const;

/** Gives a report in the JUnit XML that CI servers read. */
export function junitXmlOf(cases: readonly TestCase[]): string {
  const count = (wanted: Status): number => cases.filter(({ status }) => status === wanted).length;
  const totals = `tests="${cases.length}" failures="${count('failed')}" errors="${count('errored')}" skipped="${count('skipped')}"`;
  const lines = cases.map(({ test, status, summary, details }) => {
    const [, group = test] = /^(gtest:[^.]*|[^#?]*(?=\/))/.exec(test) ?? [];
    const element = elementOf[status];
    const outcome = element
      ? `<${element} message="${escaped(summary)}">${escaped(details)}</${element}>`
      : '';
    return `    <testcase classname="${escaped(group)}" name="${escaped(test)}">${outcome}</testcase>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${totals}>\n  <testsuite name="jdk-lens" ${totals}>\n${lines.join('')}  </testsuite>\n</testsuites>\n`;
}

/** XML has no way to write most control characters, or half of a surrogate pair. */
function escaped(text: string): string {
  return text
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
