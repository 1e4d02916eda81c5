import { stripVTControlCharacters } from 'node:util';

export interface GtestFailure {
  /** As the compiler was given it. */
  readonly file: string | undefined;
  /** Counts from 0. */
  readonly line: number;
  readonly message: string;
  readonly expected?: string;
  readonly actual?: string;
}

export interface GtestOutcome {
  readonly name: string;
  /** `crashed`: it started, and the launcher ended. */
  readonly status: 'passed' | 'failed' | 'skipped' | 'crashed';
  readonly milliseconds: number | undefined;
  readonly failures: readonly GtestFailure[];
  /** Why it was skipped. */
  readonly reason: string;
  readonly output: string;
}

export interface GtestListener {
  started(name: string): void;
  ended(outcome: GtestOutcome): void;
}

const maxOutputLines = 5000;
const maxFailures = 20;
const summaryLine = /^\[=+\] (\d+) tests? from .* ran\./;
const statuses: Record<string, GtestOutcome['status']> = {
  OK: 'passed',
  FAILED: 'failed',
  SKIPPED: 'skipped',
};

/** Follows a launcher's output line by line. Unlike gtest.xml, it is there at once, and after a crash. */
export class GtestReader {
  /** The launcher has been through all its tests, at least once. */
  hasSummedUp = false;
  /** This is how many tests the launcher said that it would run, or had run. */
  announced = 0;
  /** Grows with each start, end and summary, and so tells which of two copies of one output goes further. */
  progress = 0;
  private running: string | undefined;
  private lines: string[] = [];
  /** This is what the suite at hand printed outside its tests: in its set-up and its tear-down. */
  private ofSuite: string[] = [];
  private endedInSuite: GtestOutcome[] = [];

  constructor(private readonly listener: GtestListener) {}

  read(coloured: string): void {
    const line = stripVTControlCharacters(coloured);
    // A test's own output may stand before the mark.
    const mark = /\[ {1,7}(RUN|OK|FAILED|SKIPPED) {1,6}\] ([\w/]+\.[\w/]+)/.exec(line);
    const [, word = '', name = ''] = mark ?? [];
    if (word === 'RUN') {
      this.end(this.unfinished());
      this.running = name;
      this.progress++;
      this.listener.started(name);
    } else if (mark && name === this.running) {
      if (mark.index > 0) this.lines.push(line.slice(0, mark.index));
      const time = /\((\d+) ms\)$/.exec(line)?.[1];
      this.end(this.outcome(name, statuses[word] ?? 'failed', time === undefined ? undefined : Number(time)));
    } else if (this.running !== undefined) {
      // The start has the first failures, and the end has the crash.
      if (this.lines.push(line) > maxOutputLines) this.lines.splice(maxOutputLines / 2, maxOutputLines / 4);
    } else if (summaryLine.test(line)) {
      this.hasSummedUp = true;
      this.announced = Number(summaryLine.exec(line)?.[1]);
      this.progress++;
    } else if (/^\[-+\] \d+ tests? from /.test(line)) {
      this.endSuite();
    } else {
      if (this.ofSuite.length < maxOutputLines) this.ofSuite.push(line);
      this.announced = Number(/^\[=+\] Running (\d+) tests? from/.exec(line)?.[1] ?? this.announced);
    }
  }

  /** The test that has started and not ended: the one that crashed, if the launcher has ended. */
  unfinished(): GtestOutcome | undefined {
    return this.running === undefined ? undefined : this.outcome(this.running, 'crashed', undefined);
  }

  private end(outcome: GtestOutcome | undefined): void {
    this.running = undefined;
    this.lines = [];
    if (!outcome) return;
    this.progress++;
    this.endedInSuite.push(outcome);
    this.listener.ended(outcome);
  }

  /** A failure in a suite's set-up or tear-down fails the launcher, so none of the suite's tests may look sound. */
  private endSuite(): void {
    const output = this.ofSuite.map((line) => line + '\n').join('');
    const failures = failuresIn(output);
    const ended = this.endedInSuite;
    this.ofSuite = [];
    this.endedInSuite = [];
    for (const outcome of failures.length > 0 ? ended : []) {
      this.listener.ended({
        ...outcome,
        status: 'failed',
        failures: [...outcome.failures, ...failures],
        output: outcome.output + output,
      });
    }
  }

  private outcome(
    name: string,
    status: GtestOutcome['status'],
    milliseconds: number | undefined,
  ): GtestOutcome {
    const output = this.lines.map((line) => line + '\n').join('');
    const reason = /: Skipped\n(.*)/.exec(output)?.[1] ?? '';
    return { name, status, milliseconds, failures: failuresIn(output), reason, output };
  }
}

export function failuresIn(output: string): GtestFailure[] {
  const heads = [
    ...output.matchAll(/^(?:(.{1,1000}?)(?::(\d{1,9})|\((\d{1,9})\))|unknown file): (?:Failure$|error: )/gm),
  ];
  return heads.slice(0, maxFailures).map(({ 0: head, 1: file, 2: number, 3: windowsNumber, index }, at) => {
    const message = output.slice(index + head.length, heads[at + 1]?.index).trim();
    return {
      file,
      line: Math.max(0, Number(number ?? windowsNumber ?? 1) - 1),
      message,
      ...valuesIn(message),
    };
  });
}

/** googletest does not say which side of an equality is expected. By custom it is the first. */
function valuesIn(message: string): Pick<GtestFailure, 'expected' | 'actual'> {
  const side = String.raw`\n {2}(.*)(?:\n {4}Which is: (.*))?`;
  const [, left, leftValue, right, rightValue] =
    new RegExp(`^Expected equality of these values:${side}${side}`).exec(message) ?? [];
  if (left !== undefined && right !== undefined) {
    return { expected: unquoted(leftValue ?? left), actual: unquoted(rightValue ?? right) };
  }
  const expected = /^Expected: (.*)/m.exec(message)?.[1];
  const actual = /^ {2}Actual: (.*)/m.exec(message)?.[1];
  return expected !== undefined && actual !== undefined ? { expected, actual } : {};
}

/** A string of several lines compares best as lines. */
function unquoted(value: string): string {
  if (!/^".*"$/.test(value) || !value.includes('\\n')) return value;
  return value
    .slice(1, -1)
    .replace(/\\([n"\\])/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped));
}
