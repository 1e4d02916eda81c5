import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { isWithin } from '../../core/paths';
import { gtestId, gtestNameOf } from '../../core/test-id';
import { gtestFolder } from '../../gtest/discovery';
import type { GtestOutcome } from '../../gtest/results';
import { SourcePath } from '../../java/model/source-path';
import { abridged } from '../disk';
import { maxFailures, type Failure, type SourceLocation, type Status, type TestResult } from '../events';
import { crashIn, crashLogIn } from './crash';
import { buildFolderAbove, crashStackOf } from './crash-stack';
import { nativeLocation } from './native-sources';

export interface GtestPlace {
  readonly checkout: Checkout;
  /** This is the launcher's working folder. */
  readonly workFolder: string | undefined;
  readonly local: (file: string) => string;
  /** This is where the source declares the test, if that is known. */
  readonly declaration?: SourceLocation;
}

export async function resultOfGtest(outcome: GtestOutcome, place: GtestPlace): Promise<TestResult> {
  const { name, status, milliseconds, reason } = outcome;
  const { checkout, workFolder, local } = place;
  const output = abridged(outcome.output);
  const common = { id: gtestId(name), milliseconds, output };
  if (status === 'passed') return { ...common, status, summary: 'Passed', failures: [] };
  if (status === 'skipped')
    return {
      ...common,
      status,
      cause: 'filtered',
      summary: `Skipped: ${reason || 'GTEST_SKIP()'}`,
      failures: [],
    };

  const failures: Failure[] = [];
  for (const { file, line, ...failure } of outcome.failures) {
    failures.push({ ...failure, location: await nativeLocation({ root: checkout.root, local }, file, line) });
  }
  // A test that runs in a process of its own crashes only that, and googletest quotes what it printed.
  const printed = output.replace(/^\[ {2}DEATH {3}\] /gm, '');
  const crashLog = await crashLogIn(printed, workFolder, local);
  const hasCrashed = status === 'crashed' || (crashLog !== undefined && !/_vm_assert(?:_test)?$/.test(name));
  if (hasCrashed) failures.unshift(await crashFailure(status === 'crashed', printed, crashLog, place));
  if (failures.length === 0) failures.push({ message: output.trim() || 'Failed' });
  return {
    ...common,
    status: 'failed',
    cause: hasCrashed ? 'crash' : undefined,
    summary: failures[0]?.message.split('\n', 1)[0] ?? '',
    failures,
    files: { workFolder, crashLog },
  };
}

async function crashFailure(
  endedLauncher: boolean,
  output: string,
  crashLog: string | undefined,
  { checkout, workFolder, local, declaration }: GtestPlace,
): Promise<Failure> {
  const banner = crashIn(output);
  const crash = banner ?? output.trimEnd().split('\n').slice(-10).join('\n');
  const folder = checkout.resolve(gtestFolder);
  const stack = await crashStackOf(crash, crashLog, {
    sourcePath: new SourcePath(checkout),
    nativeFolders: [folder],
    classFolders: [],
    build: workFolder && buildFolderAbove(workFolder),
    local,
  });
  const locations = stack.flatMap(({ location }) => location ?? []);
  const isOfTest = ({ path: file }: SourceLocation): boolean =>
    isWithin(folder, file) && !/^gtest(?:Main|Launcher)\./.test(path.basename(file));
  const own = locations.find(({ path: file }) => file === declaration?.path) ?? locations.find(isOfTest);
  const heading = endedLauncher && !banner ? 'The gtest launcher ended during this test.\n' : '';
  return { message: (heading + crash).trim(), location: own ?? declaration ?? locations[0], stack };
}

/** A parameterized or typed test has failed if one of its instances has, and else passed if one has. */
export function resultOfTemplate(instances: readonly TestResult[]): Omit<TestResult, 'id'> | undefined {
  const having = (status: Status): TestResult[] => instances.filter((instance) => instance.status === status);
  const [worst = []] = (['failed', 'errored', 'passed', 'skipped'] as const)
    .map(having)
    .filter(({ length }) => length > 0);
  const [first] = worst;
  if (!first) return undefined;
  const { status, cause, files } = first;
  const failures = worst
    .flatMap(({ id, failures: own }) =>
      own.map((each) => ({ ...each, message: `${gtestNameOf(id)}: ${each.message}` })),
    )
    .slice(0, maxFailures);
  const summary =
    status === 'skipped' ? first.summary : `${worst.length} of ${instances.length} instances ${status}`;
  return { status, cause, summary, failures, files };
}
