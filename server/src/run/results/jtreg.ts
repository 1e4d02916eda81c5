import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { isRound } from '../../core/test-id';
import { isFramework } from '../../jtreg/code/test-methods';
import {
  commandOf,
  outputOf,
  streamText,
  type HarnessStatus,
  type Jtr,
  type Section,
} from '../../jtreg/results/jtr';
import { assemblerErrorsIn, javacErrorsIn } from '../../jtreg/results/messages';
import { mainThreadIn, thrownIn } from '../../jtreg/results/stacks';
import { abridged, firstExisting, oneLine, readText } from '../disk';
import { maxFailures, type Cause, type Failure, type ResultFiles, type TestResult } from '../events';
import { crashIn, crashLogIn } from './crash';
import { FrameworkResults } from './methods';
import { TestSources } from './test-sources';
import { filtered } from './unrun';

/** A .jtr, and where it belongs. */
export interface JtrResult {
  readonly id: string;
  readonly file: string;
  readonly jtr: Jtr;
  readonly checkout: Checkout;
  readonly suite: string;
  readonly report?: string;
}

/** The results of a test's methods, and last its own. */
export async function resultsOfJtr(found: JtrResult): Promise<TestResult[]> {
  const { id, file, jtr, report } = found;
  const { verdict } = jtr;
  if (!verdict || !jtr.complete) {
    const summary = `The result file ${file} is cut short or damaged, so the outcome is unknown. Run the test again.`;
    return [{ id, status: 'errored', summary, failures: [{ message: summary }], files: { jtr: file } }];
  }
  const sources = new TestSources(found.checkout, jtr, found.suite, file);
  const actions = jtr.sections.filter((section) => section.name !== 'script_messages');
  const culprit =
    verdict.kind === 'passed' ? undefined : actions.findLast((section) => section.verdict?.kind !== 'passed');
  const output = abridged(actions.map(outputOf).join(''));
  const workFolder = await firstExisting([file.replace(/\.jtr$/, '')]);
  const crashLog = culprit && (await crashLogIn(textOf(culprit), workFolder, sources.local));
  const files: ResultFiles = { jtr: file, workFolder, report, crashLog };
  const cause = causeOf(verdict, culprit, crashLog);
  const summary = oneLine(verdict.reason) || verdict.kind;
  const common = {
    id,
    summary,
    cause,
    output,
    files,
    milliseconds: parseInt(jtr.properties.get('elapsed') ?? '') || undefined,
  };

  const frameworks = new FrameworkResults(sources);
  for (const action of actions.filter(({ name }) => isFramework(name))) await frameworks.read(action);
  // Where the framework has named the failures, jtreg's own exception only says that there were some.
  const isExplained = verdict.kind === 'passed' || (!cause && frameworks.hasFailure);
  const failures = [
    ...(isExplained ? [] : await failuresOf(verdict, culprit, cause, crashLog, sources)),
    ...frameworks.classFailures(),
  ];
  const methods = await frameworks.results({ ...common, status: 'errored', failures });

  if (cause === 'filtered') return [...methods, { ...common, status: 'skipped', failures: [] }];
  if (verdict.kind === 'passed') {
    const idle = checksOnlyThroughFramework(actions) ? frameworks.whyNothingRan : undefined;
    const own: TestResult = idle
      ? { ...common, ...filtered(idle) }
      : { ...common, status: 'passed', failures: [] };
    return [...methods, own];
  }
  const ofMethods = methods.flatMap((method) =>
    method.status === 'failed' && !isRound(method.id) ? method.failures : [],
  );
  const status = verdict.kind === 'failed' ? 'failed' : 'errored';
  return [...methods, { ...common, status, failures: [...failures, ...ofMethods].slice(0, maxFailures) }];
}

/** A driver before the framework's last action only sets things up. Any other action that runs code is a check too. */
function checksOnlyThroughFramework(actions: readonly Section[]): boolean {
  const last = actions.findLastIndex(({ name }) => isFramework(name));
  return actions.every(
    ({ name }, at) =>
      isFramework(name) || ['build', 'compile', 'clean'].includes(name) || (name === 'driver' && at < last),
  );
}

function causeOf(
  { kind, reason }: HarnessStatus,
  culprit: Section | undefined,
  crashLog: string | undefined,
): Cause | undefined {
  if (kind === 'not-run' || (kind === 'passed' && reason.startsWith('Skipped'))) return 'filtered';
  if (kind === 'passed') return undefined;
  // A test's own exception may speak of a timeout too, but then jtreg calls it failed.
  if (kind === 'error' && /timed out|\btimeout\b/i.test(reason) && !reason.startsWith('Parse'))
    return 'timeout';
  if (/^(?:Compilation|jasm|jcoder) failed/.test(reason)) return 'compilation';
  const hasEnded = /Unexpected exit|Agent (communication )?error|exit code/i.test(reason);
  return crashLog || (hasEnded && culprit && crashIn(textOf(culprit))) ? 'crash' : undefined;
}

async function failuresOf(
  verdict: HarnessStatus,
  culprit: Section | undefined,
  cause: Cause | undefined,
  crashLog: string | undefined,
  sources: TestSources,
): Promise<Failure[]> {
  const message = verdict.reason || verdict.kind;
  if (!culprit) return [{ message }];
  const output = textOf(culprit);
  if (cause === 'timeout') {
    const dump = abridged(culprit.streams.map(({ text }) => `\n${text}`).join(''));
    return [{ message: `Timed out. ${message}`, ...sources.placeOf(mainThreadIn(dump)) }];
  }
  if (cause === 'crash') return [await sources.crash(output, crashLog, message, thrownIn(output).at(-1))];
  const golden = /^Output does not match reference file: (.*), line (\d+)/.exec(message);
  if (golden) return [await goldenFailure(message, culprit, golden, sources)];
  const errors = cause === 'compilation' ? [...javacErrorsIn(output), ...assemblerErrorsIn(output)] : [];
  if (errors.length > 0) return errors.slice(0, maxFailures).map((error) => sources.compilerError(error));
  // A test may print exceptions that it expects. The verdict names the one that ended it.
  const traces = thrownIn(output);
  const thrown = traces.findLast((each) =>
    oneLine(verdict.reason).includes(oneLine(each.message.split('\n', 1)[0] ?? '')),
  );
  if (thrown) return [sources.exception(thrown)];
  const last = traces.at(-1);
  if (last && /exception|exit code/i.test(message)) {
    const failure = sources.exception(last);
    return [{ ...failure, message: `${message}\n${failure.message}` }];
  }
  const lastLines = output.trimEnd().split('\n').slice(-10).join('\n');
  return [
    {
      message: [message, `In the action: ${commandOf(culprit) ?? culprit.name}`, lastLines].join('\n').trim(),
    },
  ];
}

async function goldenFailure(
  message: string,
  action: Section,
  [, name = '', line]: RegExpExecArray,
  sources: TestSources,
): Promise<Failure> {
  const file = sources.find(name);
  const expected = file && (await readText(file))?.replaceAll('\r\n', '\n');
  if (!file || expected === undefined) return { message };
  const actual = streamText(action, 'direct') || outputOf(action);
  return { message, expected, actual, location: { path: file, line: Math.max(0, Number(line) - 1) } };
}

function textOf(action: Section): string {
  return abridged(outputOf(action));
}

export function reportIn(resultsFolder: string): string {
  return path.join(resultsFolder, 'html/report.html');
}
