/** What became of a JUnit or TestNG method, over all its invocations. */
export interface MethodOutcome {
  readonly name: string;
  /** `unfinished`: it started, and the JVM ended or timed out. */
  status: 'passed' | 'failed' | 'skipped' | 'unfinished';
  milliseconds: number;
  /** Why it was skipped. */
  reason: string;
  /** For each failed invocation, its arguments or display name, and the output that holds its stack trace. */
  readonly failures: { readonly invocation: string; output: string; readonly traceAt: 'start' | 'end' }[];
}

const clock = String.raw`(?:\[[\d:.]{8,12}\] )?`;
/** A test's own output may stand before these on the line. */
const junitLine = new RegExp(
  String.raw`${clock}(STARTED {4}|SUCCESSFUL |FAILED {5}|ABORTED {4}|SKIPPED {4})[^\s:]{1,500}::(\S{1,500}) '(.*)`,
);
const testNgLine = new RegExp(String.raw`${clock}(test|config) [\w$.]{1,500}\.([\w$]{1,500})(\(.*)`);
const testNgEnd = /\): (success|failure|skip)(?: \[(\d+)ms\])?$/;
const summaryLine = /^(?:\[ JUnit Tests: found|Total tests run: )/;
const ranks = { skipped: 0, passed: 1, unfinished: 2, failed: 3 };

export function isWorse(status: MethodOutcome['status'], than: MethodOutcome['status']): boolean {
  return ranks[status] > ranks[than];
}

/** Reads what jtreg's JUnit and TestNG listeners print, line by line. */
export class MethodReader {
  private readonly outcomes = new Map<string, MethodOutcome>();
  private readonly running = new Map<string, number>();
  /** Methods that may have had further invocations, of which the output says nothing. */
  private readonly doubtful = new Set<string>();
  private latest: string | undefined;
  private afterGap = false;
  private summarized = false;
  /** JUnit prints a stack trace before its verdict. */
  private before: string[] = [];
  /** TestNG prints it after. */
  private after: MethodOutcome['failures'][number] | undefined;
  /** TestNG's arguments may hold line ends. */
  private unended: RegExpExecArray | undefined;

  read(line: string): void {
    const junit = line.includes('::') ? junitLine.exec(line) : null;
    const testNg = (line.includes('(') ? testNgLine.exec(line) : null) ?? this.unended;
    const testNgVerdict = testNg && testNgEnd.exec(line);
    if (junit) {
      this.readJunit((junit[1] ?? '').trim(), junit[2] ?? '', junit[3] ?? '');
    } else if (testNg && testNgVerdict) {
      this.readTestNg(testNg, testNgVerdict);
    } else if (line === 'Output overflow:') {
      if (this.latest !== undefined) this.doubtful.add(this.latest);
      this.running.clear();
      this.afterGap = true;
    } else {
      this.unended = testNg;
      this.summarized ||= summaryLine.test(line);
      this.before.push(line);
      if (this.after) this.after.output += line + '\n';
    }
  }

  finish(actionPassed: boolean): MethodOutcome[] {
    for (const [name, count] of this.running) if (count > 0) this.record(name, 'unfinished', 0);
    if (!this.summarized && this.running.size === 0 && this.latest) this.doubtful.add(this.latest);
    return [...this.outcomes.values()].filter(
      ({ name, status }) => actionPassed || status !== 'passed' || !this.doubtful.has(name),
    );
  }

  private readJunit(word: string, name: string, rest: string): void {
    const output = this.before;
    this.before = [];
    if (word === 'SKIPPED') {
      this.record(name, 'skipped', 0).reason = rest.slice(rest.indexOf("' ") + 2);
      return;
    }
    const running = this.running.get(name) ?? 0;
    this.running.set(name, word === 'STARTED' ? running + 1 : Math.max(0, running - 1));
    if (word === 'STARTED') return;
    const status = word === 'SUCCESSFUL' ? 'passed' : word === 'FAILED' ? 'failed' : 'skipped';
    const outcome = this.record(name, status, Number(/\[(\d+)ms\]$/.exec(rest)?.[1] ?? 0));
    const shown = rest.slice(0, rest.lastIndexOf("'"));
    const invocation = shown.startsWith(`${name}(`) ? '' : shown;
    if (status === 'failed') outcome.failures.push({ invocation, output: output.join('\n'), traceAt: 'end' });
    if (status === 'skipped') outcome.reason = output.at(-1) ?? '';
  }

  private readTestNg(
    [, kind, name = '', rest = '']: RegExpExecArray,
    [end, word, time]: RegExpExecArray,
  ): void {
    this.unended = this.after = undefined;
    if (kind === 'config') return;
    const status = word === 'success' ? 'passed' : word === 'failure' ? 'failed' : 'skipped';
    const outcome = this.record(name, status, Number(time ?? 0));
    const invocation = rest.endsWith(end) ? rest.slice(1, -end.length) : rest.slice(1);
    if (status === 'failed')
      outcome.failures.push((this.after = { invocation, output: '', traceAt: 'start' }));
  }

  private record(name: string, status: MethodOutcome['status'], milliseconds: number): MethodOutcome {
    const outcome = this.outcomes.get(name) ?? { name, status, milliseconds: 0, reason: '', failures: [] };
    this.outcomes.set(name, outcome);
    if (isWorse(status, outcome.status)) outcome.status = status;
    outcome.milliseconds += milliseconds;
    if (this.afterGap) this.doubtful.add(name);
    this.afterGap = false;
    this.latest = name;
    return outcome;
  }
}
