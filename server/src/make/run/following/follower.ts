import type { SourceLocation, TestResult } from '../events';
import type { PathSpelling } from '../host';

/** One descriptor that make has begun to run. */
export interface Stage {
  readonly root: string;
  readonly resultsFolder: string;
  readonly supportFolder: string;
  readonly spelling: PathSpelling;
  readonly makeLine: string;
  /** By the clock of the build folder. A file from before it is an earlier run's. */
  readonly since: number;
  started(id: string): void;
  report(result: TestResult): void;
  warn(message: string): void;
  /** Does work in the order in which it is asked for. */
  later(work: () => Promise<void> | void): void;
}

/** Gets the results of one harness out of its output and its files. */
export interface Follower {
  read(line: string): void;
  /** The harness has ended by itself. Gives what to say of the tests that it has not reported on. */
  finish(): Promise<Unreported>;
  /** Called in any case. */
  dispose?(): void;
}

export type Unreported = (id: string) => Omit<TestResult, 'id'> | undefined;

export function filtered(summary: string): Omit<TestResult, 'id'> {
  return { status: 'skipped', cause: 'filtered', summary, failures: [] };
}

export function notReached(message: string, location?: SourceLocation): Omit<TestResult, 'id'> {
  return {
    status: 'errored',
    cause: 'not-reached',
    summary: message.split('\n', 1)[0] ?? '',
    failures: [{ message, location }],
  };
}

/** The last lines of an output, for a message about a program that gave up. */
export class Tail {
  private readonly lines: string[] = [];

  add(line: string): void {
    const isNoise = /^\s*$|^\s+(at |\.\.\. )|^(Finished running test|Test report is stored|={30})/.test(line);
    if (!isNoise && this.lines.push(line.slice(0, 500)) > 12) this.lines.shift();
  }

  toString(): string {
    return this.lines.join('\n');
  }
}
