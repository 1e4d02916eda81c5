import type { TestResult } from './events';

/** Where make runs, and what starts it. */
export interface Workplace {
  /** The checkout. */
  readonly root: string;
  /** Empty where make runs on this system itself. */
  readonly launcher: readonly string[];
  readonly make: string;
  /** The build folder. Runs that share one wait for each other. */
  readonly outputFolder: string;
}

/** A request, worked out. Plain JSON, and good for any number of runs. */
export interface RunPlan extends Workplace {
  /** The ids that it expects results for. */
  readonly tests: readonly string[];
  readonly launches: readonly Launch[];
  /** The results of tests that cannot be started. */
  readonly settled: readonly TestResult[];
  readonly warnings: readonly string[];
  /** For argument files. Neither make nor a shell sees anything special in its name. */
  readonly argumentFolder: string;
  /** Folders that make insists on. */
  readonly emptyFolders: readonly string[];
}

/** One start of make. */
export interface Launch {
  readonly target: string;
  /** Without `TEST`, and without the options that the parts add. */
  readonly variables: Readonly<Record<string, string>>;
  readonly parts: readonly Part[];
}

/** One start of a harness. `word` is its share of `TEST`. */
export type Part = JtregPart | GtestPart | MicroPart | SpecialPart;

export interface JtregPart {
  readonly kind: 'jtreg';
  readonly word: string;
  /** From the checkout's root. */
  readonly suite: string;
  /** What jtreg is given besides the word. */
  readonly specs: readonly string[];
  /** The tests that these take in and nobody asked for, from the suite's root. */
  readonly unwanted: readonly string[];
  readonly tests: readonly PlannedTest[];
}

export interface PlannedTest {
  readonly id: string;
  /** Only these methods were asked for. */
  readonly methods?: readonly string[];
  readonly excludedMethods?: readonly string[];
  readonly obstacles?: Obstacles;
}

/** What may make jtreg leave a test out. Its report names only the kind of cause. */
export interface Obstacles {
  readonly requires?: readonly string[];
  readonly modules?: readonly string[];
  /** Each problem list's line about it, as a sentence. */
  readonly problems?: readonly { readonly list: string; readonly text: string }[];
  /** `@ignore` or `/manual`, as a sentence. */
  readonly mark?: string;
}

export interface GtestPart {
  readonly kind: 'gtest';
  readonly word: string;
  /** In place of the filter that make derives from the word. */
  readonly filter?: string;
  readonly tests: readonly { readonly id: string; readonly condition?: string }[];
}

export interface MicroPart {
  readonly kind: 'micro';
  readonly word: string;
  /** More patterns for JMH. */
  readonly options: readonly string[];
  /** Packages, classes, methods or patterns. */
  readonly tests: readonly { readonly id: string }[];
}

export interface SpecialPart {
  readonly kind: 'special';
  readonly word: string;
  readonly tests: readonly { readonly id: string }[];
}

/** The ids whose results a part owes. */
export function idsOf({ tests }: { readonly tests: readonly PlannedTest[] }): string[] {
  return tests.flatMap(({ id, methods }) => methods?.map((method) => `${id}?${method}`) ?? id);
}
