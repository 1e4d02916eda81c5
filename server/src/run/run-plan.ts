import { methodId } from '../core/test-id';
import type { SourceLocation, TestResult } from './events';

/** Where make runs, and what starts it. */
export interface Workplace {
  /** The checkout. */
  readonly root: string;
  /** Empty where make runs on this system itself. */
  readonly launcher: readonly string[];
  readonly make: string;
  /** The build folder. Runs that share one wait for each other. */
  readonly outputFolder: string;
  readonly customRoot?: CustomRoot;
  /** The JVMs are programs of Windows, which a signal from Cygwin, MSYS2 or WSL does not reach. */
  readonly hasWindowsJvms?: boolean;
}

/** A vendor's build starts in a folder above the checkout, and jtreg's paths count from there. */
export interface CustomRoot {
  /** It is spelt as make sees it. */
  readonly path: string;
  /** It leads from there to the checkout, and ends in a `/`. */
  readonly prefix: string;
  readonly hasMakefile: boolean;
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
  /** This is the JDK that compiles the tests. It is set only if what jtreg compiles may be kept for later runs. */
  readonly keepingFor?: string;
  /** This is when the plan was made, in milliseconds since 1970. */
  readonly madeAt: number;
}

/** One start of make. */
export interface Launch {
  readonly target: string;
  /** Without `TEST`, and without the options that the parts add. */
  readonly variables: Readonly<Record<string, string>>;
  readonly parts: readonly Part[];
  /** These are make's own options for jtreg that must stand before the tests. */
  readonly movedOptions?: readonly string[];
  /** The target makes its own selection, as `test-make` does. */
  readonly selectsItself?: boolean;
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
  /** These files and folders hold the sources of the suite's `@requires` helpers. */
  readonly helperSources: readonly string[];
}

export interface PlannedTest {
  readonly id: string;
  /** Only these methods were asked for. */
  readonly methods?: readonly string[];
  readonly excludedMethods?: readonly string[];
  readonly filters?: Filters;
}

/** What may make jtreg leave a test out. Its report names only the kind of cause. */
export interface Filters {
  readonly requires?: readonly string[];
  readonly modules?: readonly string[];
  /** Each problem list, from the checkout's root, has its line about the test as a sentence. */
  readonly problems?: readonly { readonly list: string; readonly text: string }[];
  /** `@ignore` or `/manual`, as a sentence. */
  readonly mark?: string;
}

export interface GtestPart {
  readonly kind: 'gtest';
  readonly word: string;
  /** In place of the filter that make derives from the word. */
  readonly filter?: string;
  readonly tests: readonly PlannedGtest[];
  /** The part goes on after this many crashes. */
  readonly crashes?: number;
}

export interface PlannedGtest {
  readonly id: string;
  readonly declaration?: SourceLocation;
  /** It is parameterized or typed, so the launcher runs its instances. */
  readonly isTemplate?: boolean;
  /** This sentence says why the configuration does not compile the test. It is there only if that is sure. */
  readonly absence?: string;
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
  return tests.flatMap(({ id, methods }) => methods?.map((method) => methodId(id, method)) ?? id);
}
