import path from 'node:path';
import type { GtestOutcome } from '../../../gtest/results';
import { abridged, firstExisting } from '../disk';
import type { Failure, SourceLocation, TestResult } from '../events';
import { assertionIn, crashIn, crashLogIn } from './crash';

export interface GtestPlace {
  readonly root: string;
  /** The launcher's working folder. */
  readonly workFolder: string | undefined;
  readonly local: (file: string) => string;
}

export async function resultOfGtest(outcome: GtestOutcome, place: GtestPlace): Promise<TestResult> {
  const { name, status, milliseconds, reason } = outcome;
  const output = abridged(outcome.output);
  const common = { id: `gtest:${name}`, milliseconds, output };
  if (status === 'passed') return { ...common, status, summary: 'Passed', failures: [] };
  if (status === 'skipped') {
    return {
      ...common,
      status,
      cause: 'filtered',
      summary: `Skipped: ${reason || 'GTEST_SKIP()'}`,
      failures: [],
    };
  }
  const failures: Failure[] = [];
  for (const { file, line, ...failure } of outcome.failures) {
    failures.push({ ...failure, location: await nativeLocation(place, file, line) });
  }
  const crashLog = await crashLogIn(output, place.workFolder, place.local);
  if (status === 'crashed') {
    const crash = crashIn(output) ?? output.trimEnd().split('\n').slice(-10).join('\n');
    const assertion = assertionIn(crash);
    const location = assertion && (await nativeLocation(place, assertion.file, assertion.line));
    failures.unshift({ message: `The gtest launcher ended during this test.\n${crash}`.trim(), location });
  }
  if (failures.length === 0) failures.push({ message: output.trim() || 'Failed' });
  const summary = failures[0]?.message.split('\n', 1)[0] ?? '';
  const cause = status === 'crashed' ? 'crash' : undefined;
  return {
    ...common,
    status: 'failed',
    cause,
    summary,
    failures,
    files: { workFolder: place.workFolder, crashLog },
  };
}

/** A compiler's name for a source is absolute, or from the checkout's root, or that of another machine. */
export async function nativeLocation(
  { root, local }: Pick<GtestPlace, 'root' | 'local'>,
  file: string | undefined,
  line: number,
): Promise<SourceLocation | undefined> {
  if (file === undefined) return undefined;
  const slashed = `/${file.replaceAll('\\', '/')}`;
  const tails = [...slashed.matchAll(/\/(?=(?:src|test|make)\/)/g)].map(({ index }) =>
    path.join(root, slashed.slice(index)),
  );
  const found = await firstExisting([...tails, path.resolve(root, local(file))]);
  return found === undefined ? undefined : { path: found, line };
}
