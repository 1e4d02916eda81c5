import type { Checkout } from '../../../checkout/checkout';
import type { Controls } from '../../../core/control-variables';
import type { TestResult } from '../../events';
import type { PathSpelling } from '../../host';
import type { Part } from '../../run-plan';

/** One descriptor that make has begun to run. */
export interface Stage {
  readonly checkout: Checkout;
  readonly descriptor: string;
  readonly resultsFolder: string;
  readonly supportFolder: string;
  readonly spelling: PathSpelling;
  /** These are the user's own keywords, without the options that the plan adds. */
  readonly controls: Controls;
  readonly jtregOptions?: readonly string[];
  /** By the clock of the build folder. A file from before it is an earlier run's. */
  readonly since: number;
  started(id: string): void;
  report(result: TestResult): void;
  notice(severity: 'info' | 'warning' | 'error', message: string): void;
  instancesOf(template: string): readonly TestResult[];
  /** Asks for another launch, for what the harness has left undone. */
  goOnWith(part: Part): void;
  /** Does work in the order in which it is asked for. */
  later(work: () => Promise<void> | void): void;
}

/** Gets the results of one harness out of its output and its files. */
export interface Follower {
  read(line: string): void;
  /** The harness has ended by itself. Gives what to say of the tests that it has not reported on, unless it goes on. */
  finish(): Promise<Unreported | undefined>;
  /** Called in any case. */
  dispose?(): void;
  /** This comes last, when make has ended or was cancelled. */
  close?(): Promise<void>;
}

export type Unreported = (id: string) => Omit<TestResult, 'id'> | undefined;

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
