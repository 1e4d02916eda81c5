import { thrownIn, type Thrown } from './stacks';

/** `unfinished` means that it started, and then the JVM ended or timed out. */
export type MethodStatus = 'passed' | 'failed' | 'skipped' | 'unfinished';

export interface MethodFailure {
  /** This is the invocation's arguments or display name, if it has any. */
  readonly invocation: string;
  /** The stack trace stands at the start or at the end of this output. */
  output: string;
  readonly traceAt: 'start' | 'end';
}

/** What became of a JUnit or TestNG method, or of one of its rounds. */
export interface Outcome {
  status: MethodStatus;
  milliseconds: number;
  /** This says why it was skipped. */
  reason: string;
  readonly failures: MethodFailure[];
}

export interface MethodOutcome extends Outcome {
  /** It is `method`, or `Inner.method` in a nested class. */
  readonly name: string;
  /** These are JUnit's invocations of it by their numbers, where the numbers are sure. */
  readonly rounds: Map<number, Outcome & { readonly label: string }>;
}

/** A failure outside any test method: in set-up, in tear-down, or in what provides a method's arguments. */
export interface OuterFailure {
  readonly thrown: Thrown;
  /** This is the method that had last ended. */
  readonly after: string | undefined;
}

export interface FrameworkReport {
  readonly methods: readonly MethodOutcome[];
  readonly outerFailures: readonly OuterFailure[];
  /** If the framework's totals show that no method ran, this says why, or is empty. */
  readonly whyNothingRan: string | undefined;
}

const clock = String.raw`(?:\[[\d:.]{8,12}\] )?`;
/** A test's own output may stand before these on the line. */
const junitLine = new RegExp(
  String.raw`${clock}(STARTED {4}|SUCCESSFUL |FAILED {5}|ABORTED {4}|SKIPPED {4})([^\s:]{1,500})::(\S{1,500}) '(.*)`,
);
const testNgLine = new RegExp(String.raw`${clock}(test|config) [\w$.]{1,500}\.([\w$]{1,500})(\(.*)`);
const testNgEnd = /\): (success|failure|skip)(?: \[(\d+)ms\])?$/;
const junitContainers = /^\[ JUnit Containers: .* failed (\d+), aborted \d+, skipped (\d+)/;
const junitTests = /^\[ JUnit Tests: .* succeeded (\d+), failed (\d+)/;
const testNgTotals = /^Total tests run: (\d+),.* Skips: (\d+)/;
const ranks = { skipped: 0, passed: 1, unfinished: 2, failed: 3 };
const maxRounds = 1000;

export function isWorse(status: MethodStatus, than: MethodStatus): boolean {
  return ranks[status] > ranks[than];
}

/** Reads what jtreg's JUnit and TestNG listeners print, line by line. */
export class MethodReader {
  private readonly outcomes = new Map<string, MethodOutcome>();
  private readonly running = new Map<string, number>();
  /** This counts the invocations of each method that have ended. */
  private readonly ended = new Map<string, number>();
  /** These methods may have had further invocations, of which the output says nothing. */
  private readonly doubtful = new Set<string>();
  /** What JUnit printed while no test ran holds the stack traces of its containers. */
  private readonly between: { text: string; after: string | undefined; endsInOwnTrace: boolean }[] = [];
  private readonly failedConfigurations: MethodFailure[] = [];
  private readonly skips: { outcome: Outcome; trace: MethodFailure }[] = [];
  private latest: string | undefined;
  private afterGap = false;
  private canCountRounds = true;
  private failedContainers = 0;
  /** This is how many invocations passed or failed, once the totals have come. */
  private completed: number | undefined;
  private skipReason = '';
  /** JUnit prints a stack trace before its verdict. */
  private before: string[] = [];
  /** TestNG prints it after. */
  private after: MethodFailure | undefined;
  private skipped: Outcome | undefined;
  /** TestNG's arguments may hold line ends. */
  private unended: RegExpExecArray | undefined;

  /** `mainClass` is the class that the action runs. `onlyRound` is set if JUnit was asked for one round alone. */
  constructor(
    private readonly mainClass: string = '',
    private readonly onlyRound?: number,
  ) {}

  read(line: string): void {
    const junit = line.includes('::') ? junitLine.exec(line) : null;
    const testNg = (line.includes('(') ? testNgLine.exec(line) : null) ?? this.unended;
    const testNgVerdict = testNg && testNgEnd.exec(line);
    if (junit) {
      const [, word = '', className = '', method = '', rest = ''] = junit;
      this.readJunit(word.trim(), this.nameOf(className, method), rest);
    } else if (testNg && testNgVerdict) {
      this.readTestNg(testNg, testNgVerdict);
    } else if (line === 'Output overflow:') {
      if (this.latest !== undefined) this.doubtful.add(this.latest);
      this.running.clear();
      this.afterGap = true;
      this.canCountRounds = false;
    } else {
      this.unended = testNg;
      this.readOther(line);
    }
  }

  finish(actionPassed: boolean): FrameworkReport {
    for (const [name, count] of this.running) if (count > 0) this.record(name, 'unfinished', 0);
    if (this.completed === undefined && this.running.size === 0 && this.latest)
      this.doubtful.add(this.latest);
    // TestNG calls a method skipped when its data provider throws, and jtreg counts that as a failure.
    for (const { outcome, trace } of actionPassed ? [] : this.skips) {
      if (!trace.output.includes('.invokeDataProvider(') || trace.output.includes('SkipException')) continue;
      outcome.status = 'failed';
      outcome.failures.push(trace);
    }
    const all = [...this.outcomes.values()];
    const reason = this.skipReason || all.find((method) => method.reason !== '')?.reason || '';
    return {
      methods: all.filter(
        ({ name, status }) => actionPassed || status !== 'passed' || !this.doubtful.has(name),
      ),
      outerFailures: this.outerFailures(),
      whyNothingRan: this.completed === 0 ? reason : undefined,
    };
  }

  /** A set-up method may print traces of its own, so only as many count as JUnit's totals name. */
  private outerFailures(): OuterFailure[] {
    const ofJunit = (this.failedContainers > 0 ? this.between : []).flatMap(
      ({ text, after, endsInOwnTrace }) =>
        thrownIn(text)
          .slice(0, endsInOwnTrace ? -1 : undefined)
          .map((thrown) => ({ thrown, after })),
    );
    const ofTestNg = this.failedConfigurations.flatMap(({ output }) => thrownIn(output).slice(0, 1));
    return [
      ...ofJunit.slice(-this.failedContainers),
      ...ofTestNg.map((thrown) => ({ thrown, after: undefined })),
    ];
  }

  private nameOf(className: string, method: string): string {
    const { mainClass } = this;
    // An inherited nested class has the name of a superclass before it.
    const nested = `${className}$`.startsWith(`${mainClass}$`)
      ? className.slice(mainClass.length + 1)
      : className.replace(/^[^$]*\$?/, '');
    return nested === '' ? method : `${nested.replaceAll('$', '.')}.${method}`;
  }

  private readOther(line: string): void {
    const containers = junitContainers.exec(line);
    const [, passed, failed] = junitTests.exec(line) ?? [];
    const [, all, skipped] = testNgTotals.exec(line) ?? [];
    const reason =
      /^org\.(?:testng\.Skip|opentest4j\.TestAborted|junit\.AssumptionViolated)Exception: (.*)/.exec(
        line,
      )?.[1];
    if (containers) {
      this.noteBetween(false);
      this.failedContainers = Number(containers[1]);
      if (Number(containers[2]) > 0) this.skipReason ||= 'The class, or each of its methods, is disabled.';
    }
    if (passed !== undefined) this.completed = Number(passed) + Number(failed);
    if (all !== undefined) this.completed = Number(all) - Number(skipped);
    if (reason !== undefined) this.skipReason ||= reason;
    if (this.skipped && /^[\w.$]+(?:Exception|Error)\b/.test(line)) this.skipped.reason = reason ?? line;
    this.skipped = undefined;
    this.before.push(line);
    if (this.after) this.after.output += line + '\n';
  }

  private noteBetween(endsInOwnTrace: boolean): void {
    if (this.before.length > 0)
      this.between.push({ text: this.before.join('\n'), after: this.latest, endsInOwnTrace });
  }

  private readJunit(word: string, name: string, rest: string): void {
    const running = this.running.get(name) ?? 0;
    const isInside = [...this.running.values()].some((count) => count > 0);
    if (!isInside) this.noteBetween(word === 'FAILED');
    const output = this.before;
    this.before = [];
    // Rounds that overlap, or of which only the failed ones are printed, cannot be counted.
    if (word === 'STARTED' ? running > 0 : word !== 'SKIPPED' && running === 0) this.canCountRounds = false;
    if (word !== 'SKIPPED')
      this.running.set(name, word === 'STARTED' ? running + 1 : Math.max(0, running - 1));
    if (word === 'STARTED') return;

    const end = word === 'SKIPPED' ? rest.indexOf("' ") : rest.lastIndexOf("'");
    const shown = rest.slice(0, end);
    const method = name.slice(name.lastIndexOf('.') + 1);
    const label = shown === method || shown.startsWith(`${method}(`) ? '' : shown;
    const status = word === 'SUCCESSFUL' ? 'passed' : word === 'FAILED' ? 'failed' : 'skipped';
    const milliseconds = Number(/\[(\d+)ms\]$/.exec(rest)?.[1] ?? 0);
    const reason = word === 'SKIPPED' ? rest.slice(end + 2) : word === 'ABORTED' ? (output.at(-1) ?? '') : '';
    const failures: MethodFailure[] =
      status === 'failed' ? [{ invocation: label, output: output.join('\n'), traceAt: 'end' }] : [];
    const outcome = this.record(name, status, milliseconds);
    outcome.failures.push(...failures);
    outcome.reason = reason || outcome.reason;
    const round = this.roundOf(name, label);
    if (round !== undefined && outcome.rounds.size < maxRounds)
      outcome.rounds.set(round, { status, milliseconds, reason, failures, label });
  }

  private roundOf(name: string, label: string): number | undefined {
    const count = (this.ended.get(name) ?? 0) + 1;
    this.ended.set(name, count);
    if (this.onlyRound !== undefined || this.canCountRounds) return this.onlyRound ?? count;
    const [, index, repetition] = /^(?:\[(\d{1,9})\]|repetition (\d{1,9}) of)/.exec(label) ?? [];
    return Number(index ?? repetition) || undefined;
  }

  private readTestNg(
    [, kind, name = '', rest = '']: RegExpExecArray,
    [end, word, time]: RegExpExecArray,
  ): void {
    this.unended = this.after = this.skipped = undefined;
    const status = word === 'success' ? 'passed' : word === 'failure' ? 'failed' : 'skipped';
    const invocation = rest.endsWith(end) ? rest.slice(1, -end.length) : rest.slice(1);
    if (status !== 'passed') this.after = { invocation, output: '', traceAt: 'start' };
    const outcome = kind === 'config' ? undefined : this.record(name, status, Number(time ?? 0));
    if (this.after && status === 'failed') (outcome?.failures ?? this.failedConfigurations).push(this.after);
    if (this.after && outcome && status === 'skipped') this.skips.push({ outcome, trace: this.after });
    if (status === 'skipped') this.skipped = outcome;
  }

  private record(name: string, status: MethodStatus, milliseconds: number): MethodOutcome {
    const outcome = this.outcomes.get(name) ?? newOutcome(name, status);
    this.outcomes.set(name, outcome);
    if (isWorse(status, outcome.status)) outcome.status = status;
    outcome.milliseconds += milliseconds;
    if (this.afterGap) this.doubtful.add(name);
    this.afterGap = false;
    this.latest = name;
    return outcome;
  }
}

export function newOutcome(name: string, status: MethodStatus): MethodOutcome {
  return { name, status, milliseconds: 0, reason: '', failures: [], rounds: new Map() };
}

/** A plain method has one invocation, which is no round, even if it has a display name. */
export function hasRounds({ rounds }: MethodOutcome): boolean {
  const [first] = rounds;
  return (
    rounds.size > 1 ||
    (first !== undefined && (first[0] > 1 || /^(?:\[1\]|repetition 1 of)/.test(first[1].label)))
  );
}
