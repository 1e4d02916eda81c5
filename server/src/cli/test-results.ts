import type { Checkout } from '../checkout/checkout';
import { fileOf, gtestNameOf, isGtestId, methodOf, testOf } from '../core/test-id';
import { gtestsOf } from '../gtest/discovery';
import { testsOfFile } from '../jtreg/finder/list';
import type { SourceLocation, Status, TestResult } from '../run/events';
import { forTerminal, shownPath } from './command';
import { junitXmlOf } from './junit-xml';

export const resultFormats = ['text', 'json', 'junit'] as const;

/** The JSON form, on which scripts depend. */
interface Row {
  readonly test: string;
  readonly status: Status;
  readonly summary: string;
  readonly failures: readonly {
    readonly message: string;
    readonly file: string | null;
    readonly line: number | null;
  }[];
}

/** It is 0 only if a test passed, and none failed or errored. */
export function exitCodeOf(results: readonly TestResult[]): number {
  const statuses = new Set(results.map(({ status }) => status));
  return statuses.has('passed') && !statuses.has('failed') && !statuses.has('errored') ? 0 : 1;
}

export function formatResults(
  checkout: Checkout,
  results: readonly TestResult[],
  format: (typeof resultFormats)[number],
): string {
  const sorted = results.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  if (format === 'json')
    return `${JSON.stringify(
      sorted.map((result) => rowOf(checkout, result)),
      undefined,
      2,
    )}\n`;
  const tests = testsAmong(sorted);
  if (format === 'junit')
    return junitXmlOf(
      tests.map((result) => ({
        ...rowOf(checkout, result),
        details: detailsOf(checkout, result).join('\n'),
      })),
    );
  const lines = tests.flatMap((result) => {
    const { id: test, status, summary } = result;
    const details = detailsOf(checkout, result);
    const reason = status === 'skipped' || result.scores ? `: ${summary}` : '';
    return [`${status} ${test}${reason}`, ...details.map((line) => `    ${line}`)];
  });
  return [...lines, totalsOf(tests)].map((line) => `${forTerminal(line)}\n`).join('');
}

function detailsOf(checkout: Checkout, result: TestResult): string[] {
  return rowOf(checkout, result).failures.flatMap(({ message, file, line }, at) => [
    ...`${file === null ? '' : `${file}:${line}: `}${message}`.split('\n'),
    ...stackLines(result, at),
  ]);
}

/** A method stands for itself only if its test has no result, which would repeat its failures. */
function testsAmong(results: readonly TestResult[]): TestResult[] {
  const ids = new Set(results.map(({ id }) => id));
  return results.filter(({ id }) => methodOf(id) === undefined || !ids.has(testOf(id)));
}

function totalsOf(results: readonly TestResult[]): string {
  const statuses = ['passed', 'failed', 'errored', 'skipped'] as const;
  return statuses
    .map((status) => `${results.filter((each) => each.status === status).length} ${status}`)
    .join(', ');
}

/** Only a crash shows its stack here. That of an exception is in the .jtr, and is mostly the harness's. */
function stackLines({ cause, failures }: TestResult, index: number): string[] {
  const stack = cause === 'crash' ? (failures[index]?.stack ?? []) : [];
  return stack.map(
    ({ label, location }) =>
      `  at ${label}${location ? ` (${shownPath(location.path)}:${location.line + 1})` : ''}`,
  );
}

function rowOf(checkout: Checkout, { id, status, summary, failures }: TestResult): Row {
  return {
    test: id,
    status,
    summary,
    failures: failures.map(({ message, location = declarationOf(checkout, id) }) => ({
      message,
      file: location ? shownPath(location.path) : null,
      line: location ? location.line + 1 : null,
    })),
  };
}

/** A failure whose line is unknown stands where its test is declared, as it does in the editor. */
function declarationOf(checkout: Checkout, id: string): SourceLocation | undefined {
  if (isGtestId(id)) return gtestsOf(checkout).find(({ name }) => name === gtestNameOf(id));
  const test = testsOfFile(checkout, checkout.resolve(fileOf(id))).find(({ name }) => name === testOf(id));
  return test && { path: test.document.path, line: test.document.lines.positionAt(test.anchor.start).line };
}
