/** A place in a file of this machine. Both numbers count from 0. */
export interface SourceLocation {
  readonly path: string;
  readonly line: number;
  readonly character?: number;
}

export interface StackFrame {
  /** Such as `java.util.ArrayList.get`. */
  readonly label: string;
  readonly location?: SourceLocation;
}

export interface Failure {
  /** Plain text. */
  readonly message: string;
  /** Where to show it: the failing line of the test itself, if that is known. */
  readonly location?: SourceLocation;
  /** Innermost first. */
  readonly stack?: readonly StackFrame[];
  readonly expected?: string;
  readonly actual?: string;
}

/** A test shows at most this many failures. The others are in its output. */
export const maxFailures = 20;

/** One line of JMH's table. */
export interface Score {
  /** With its parameters, such as `size=10`. */
  readonly label: string;
  readonly mode: string;
  readonly score: number;
  readonly error?: number;
  readonly unit: string;
}

/** Absolute paths. Each existed when the result was made. */
export interface ResultFiles {
  readonly jtr?: string;
  readonly workFolder?: string;
  /** jtreg's HTML report, which appears when the launch ends. */
  readonly report?: string;
  /** The hs_err file of a JVM that crashed. */
  readonly crashLog?: string;
}

export type Status = 'passed' | 'failed' | 'errored' | 'skipped';

/** Why a test has its status, where the status alone does not say. */
export type Cause =
  | 'timeout'
  | 'crash'
  | 'compilation'
  /** The harness chose not to run it, or the test skipped itself. */
  | 'filtered'
  /** The run ended before it: a failed build, a crash of another gtest, a killed make, a cancel. */
  | 'not-reached'
  /** make cannot be given its name safely. */
  | 'refused';

export interface TestResult {
  /** A test id. A method's id ends in `?method`; its result comes before that of its test. */
  readonly id: string;
  /** A round has the name that JUnit shows for it. */
  readonly label?: string;
  readonly status: Status;
  readonly cause?: Cause;
  /** One line of plain text: the harness's verdict, why the test was skipped, or a benchmark's score. */
  readonly summary: string;
  readonly milliseconds?: number;
  /** At least one if the test failed or errored. */
  readonly failures: readonly Failure[];
  /** What the test itself printed. */
  readonly output?: string;
  readonly scores?: readonly Score[];
  readonly files?: ResultFiles;
}

export type RunEvent =
  /** What make prints, in chunks with `\n` line ends. */
  | { readonly kind: 'output'; readonly text: string }
  | { readonly kind: 'started'; readonly id: string }
  /** A test that make retries or repeats gets a result each time; the last one counts. */
  | { readonly kind: 'result'; readonly result: TestResult }
  /** About the run as a whole: it waits in the queue, the build failed, make was killed. */
  | {
      readonly kind: 'notice';
      readonly severity: 'info' | 'warning' | 'error';
      readonly message: string;
      readonly location?: SourceLocation;
    };

export interface RunOutcome {
  /** `finished` says nothing about the tests: only their results do. */
  readonly end: 'finished' | 'build-failed' | 'broken' | 'cancelled';
  /** The JCov results of this run, one for each launch of make. */
  readonly coverageFiles: readonly string[];
}

export interface RunOptions {
  readonly onEvent: (event: RunEvent) => void;
  /** Aborting ends make and all that it started. */
  readonly signal?: AbortSignal;
  /** More arguments for jtreg, such as `-debug:…`. They go into the argument file, so any text is safe. */
  readonly jtregOptions?: readonly string[];
  /** These keywords of `JTREG` replace the user's own, and leave the others as they are. */
  readonly jtregKeywords?: Readonly<Record<string, string>>;
  /** Added to make's environment. */
  readonly environment?: Readonly<Record<string, string>>;
}

export interface FileCoverage {
  readonly path: string;
  /** Lines count from 0. */
  readonly lines: readonly { readonly line: number; readonly count: number }[];
  readonly methods: readonly { readonly name: string; readonly line: number; readonly count: number }[];
}
