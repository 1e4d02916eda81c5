import path from 'node:path';
import {
  commandOf,
  outputOf,
  streamText,
  type Jtr,
  type Section,
  type Verdict,
} from '../../../jtreg/results/jtr';
import { javacErrorsIn } from '../../../jtreg/results/messages';
import { isWorse, MethodReader, type MethodOutcome } from '../../../jtreg/results/methods';
import { mainThreadIn, thrownIn } from '../../../jtreg/results/stacks';
import { abridged, firstExisting, linesOf, paced, readText } from '../disk';
import type { Cause, Failure, ResultFiles, TestResult } from '../events';
import { crashIn, crashLogIn } from './crash';
import { JavaSources } from './java-sources';

/** A .jtr, and where it belongs. */
export interface JtrResult {
  readonly id: string;
  readonly file: string;
  readonly jtr: Jtr;
  readonly root: string;
  readonly suite: string;
  readonly report?: string;
}

const maxFailures = 20;

/** The results of a test's methods, and last its own. */
export async function resultsOfJtr(found: JtrResult): Promise<TestResult[]> {
  const { id, file, jtr, report } = found;
  const { verdict } = jtr;
  if (!verdict || !jtr.complete) {
    const summary = `The result file ${file} is cut short or damaged, so the outcome is unknown. Run the test again.`;
    return [{ id, status: 'errored', summary, failures: [{ message: summary }], files: { jtr: file } }];
  }
  const sources = new JavaSources(found);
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

  const outcomes = await methodOutcomes(actions);
  // Where methods have failed, jtreg's own exception only says so.
  const isExplained =
    verdict.kind === 'passed' || (!cause && outcomes.some(({ status }) => status === 'failed'));
  const failures = !isExplained ? await failuresOf(verdict, culprit, cause, sources) : [];
  const methods: TestResult[] = [];
  for await (const outcome of paced(outcomes))
    methods.push(await methodResult(outcome, { ...common, status: 'errored', failures }, sources));

  if (cause === 'filtered') return [...methods, { ...common, status: 'skipped', failures: [] }];
  if (verdict.kind === 'passed') return [...methods, { ...common, status: 'passed', failures: [] }];
  const all = [
    ...failures,
    ...methods.flatMap((method) => (method.status === 'failed' ? method.failures : [])),
  ];
  return [
    ...methods,
    {
      ...common,
      status: verdict.kind === 'failed' ? 'failed' : 'errored',
      failures: all.slice(0, maxFailures),
    },
  ];
}

function causeOf(
  { kind, reason }: Verdict,
  culprit: Section | undefined,
  crashLog: string | undefined,
): Cause | undefined {
  if (kind === 'not-run' || (kind === 'passed' && reason.startsWith('Skipped'))) return 'filtered';
  if (kind === 'passed') return undefined;
  // A test's own exception may speak of a timeout too, but then jtreg calls it failed.
  if (kind === 'error' && /timed out|\btimeout\b/i.test(reason) && !reason.startsWith('Parse'))
    return 'timeout';
  if (reason.startsWith('Compilation failed')) return 'compilation';
  const hasEnded = /Unexpected exit|Agent (communication )?error|exit code/i.test(reason);
  return crashLog || (hasEnded && culprit && crashIn(textOf(culprit))) ? 'crash' : undefined;
}

async function failuresOf(
  verdict: Verdict,
  culprit: Section | undefined,
  cause: Cause | undefined,
  sources: JavaSources,
): Promise<Failure[]> {
  const message = verdict.reason || verdict.kind;
  if (!culprit) return [{ message }];
  const output = textOf(culprit);
  if (cause === 'timeout') {
    const dump = abridged(culprit.streams.map(({ text }) => `\n${text}`).join(''));
    return [{ message: `Timed out. ${message}`, ...(await sources.placeOf(mainThreadIn(dump))) }];
  }
  if (cause === 'crash') return [await sources.crash(output, message)];
  const golden = /^Output does not match reference file: (.*), line (\d+)/.exec(message);
  if (golden) return [await goldenFailure(message, culprit, golden, sources)];
  const errors = cause === 'compilation' ? javacErrorsIn(output).slice(0, maxFailures) : [];
  if (errors.length > 0) return Promise.all(errors.map((error) => sources.compilerError(error)));
  // A test may print exceptions that it expects. The verdict names the one that ended it.
  const traces = thrownIn(output);
  const thrown = traces.findLast((each) =>
    oneLine(verdict.reason).includes(oneLine(each.message.split('\n', 1)[0] ?? '')),
  );
  if (thrown) return [await sources.exception(thrown)];
  const last = traces.at(-1);
  if (last && /exception|exit code/i.test(message)) {
    const failure = await sources.exception(last);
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
  sources: JavaSources,
): Promise<Failure> {
  const file = await sources.find(name);
  const expected = file && (await readText(file))?.replaceAll('\r\n', '\n');
  if (!file || expected === undefined) return { message };
  const actual = streamText(action, 'direct') || outputOf(action);
  return { message, expected, actual, location: { path: file, line: Math.max(0, Number(line) - 1) } };
}

/** A method that several actions run has the worst of its outcomes. */
async function methodOutcomes(actions: readonly Section[]): Promise<MethodOutcome[]> {
  const outcomes = new Map<string, MethodOutcome>();
  for (const action of actions.filter(({ name }) => name === 'junit' || name === 'testng')) {
    const reader = new MethodReader();
    for await (const line of linesOf(outputOf(action))) reader.read(line);
    for (const outcome of reader.finish(action.verdict?.kind === 'passed')) {
      const earlier = outcomes.get(outcome.name);
      if (!earlier || isWorse(outcome.status, earlier.status)) outcomes.set(outcome.name, outcome);
    }
  }
  return [...outcomes.values()];
}

/** A method that never ended shares the fate of its test. */
async function methodResult(
  outcome: MethodOutcome,
  test: TestResult,
  sources: JavaSources,
): Promise<TestResult> {
  const { name, status, milliseconds, reason } = outcome;
  const common = { id: `${test.id}?${name}`, milliseconds, files: test.files };
  if (status === 'passed') return { ...common, status, summary: 'Passed', failures: [] };
  if (status === 'skipped')
    return {
      ...common,
      status,
      cause: 'filtered',
      summary: `Skipped: ${oneLine(reason) || 'no reason given'}`,
      failures: [],
    };
  if (status === 'unfinished') {
    const failures =
      test.failures.length > 0 ? test.failures : [{ message: `${name} started and did not end.` }];
    return { ...common, status: 'errored', cause: test.cause, summary: test.summary, failures };
  }
  const failures: Failure[] = [];
  for (const { invocation, output, traceAt } of outcome.failures.slice(0, maxFailures)) {
    const thrown = thrownIn(abridged(output)).at(traceAt === 'start' ? 0 : -1);
    const failure = thrown ? await sources.exception(thrown) : { message: `${name} failed.` };
    failures.push(
      invocation ? { ...failure, message: `${name}(${invocation}): ${failure.message}` } : failure,
    );
  }
  return { ...common, status, summary: oneLine(failures[0]?.message ?? 'Failed'), failures };
}

function textOf(action: Section): string {
  return abridged(outputOf(action));
}

function oneLine(text: string): string {
  return text.slice(0, 2000).replace(/\s+/g, ' ').trim();
}

export function reportIn(resultsFolder: string): string {
  return path.join(resultsFolder, 'html/report.html');
}
