import type { Severity } from '../core/rule';
import type { Configuration } from '../make/configurations';
import type { FileCoverage, ResultFiles, TestResult } from '../run/events';
import type { CompileCommandsPlan } from '../run/plan/compile-commands';
import type { RerunCommand } from '../run/debug/rerun';
import type { JdkBuild } from '../run/plan/jdk-build';
import type { RunRequest, RunSettings } from '../run/request';
import type { RunPlan } from '../run/run-plan';
import type { RerunScript } from '../run/stored/rerun';

export type TestTag =
  | 'jtreg'
  | 'gtest'
  | 'micro'
  | 'special'
  | 'problem-listed'
  /** On another platform, or in a list for special runs such as ProblemList-Xcomp.txt. */
  | 'problem-listed-elsewhere'
  | 'manual'
  | 'ignored';

/** One row of the test tree. */
export interface TestNode {
  /** Unique in its checkout, and the same after any edit that keeps the test's name. A test's is its test id. */
  readonly id: string;
  readonly label: string;
  readonly description?: string;
  /** Sorts the siblings, where their labels and lines do not. */
  readonly order?: string;
  /** Absolute. Of a node that stands for a folder, that folder. */
  readonly file?: string;
  /** From 0. A node with a line has a gutter icon. */
  readonly line?: number;
  readonly tags: readonly TestTag[];
  /** It may have children. They depend on this file or folder, given from the checkout's root. */
  readonly scope?: string;
  /** What selects it in a run, if not its id. */
  readonly words?: readonly string[];
  /** Its tests stand elsewhere in the tree. */
  readonly isGroup?: boolean;
}

/** The id of the node of a checkout. */
export const checkoutId = '';

export interface Branch {
  readonly parent: string;
  readonly children: readonly TestNode[];
  /** These are only some of the children. */
  readonly partial?: boolean;
}

export interface RelatedTests {
  readonly label: string;
  readonly reason: string;
  readonly ids: readonly string[];
  /** They were written for the file, and do not merely touch it. */
  readonly close: boolean;
  /** They stand in the file itself. */
  readonly isOwn?: boolean;
}

export interface CoverageSummary {
  readonly path: string;
  readonly lines: { readonly covered: number; readonly total: number };
  readonly methods: { readonly covered: number; readonly total: number };
}

/** A part of a row of a stack trace leads to a line of a source. All count from 0. */
export interface FrameLink {
  readonly row: number;
  readonly start: number;
  readonly end: number;
  readonly file: string;
  readonly line: number;
}

export type Selection = Pick<RunRequest, 'include' | 'exclude'>;

/** A line of Run Selection: words of `TEST` and make variables, or a whole make command. */
export interface SelectionLine extends Pick<RunRequest, 'target' | 'variables' | 'configuration'> {
  readonly words: readonly string[];
  /** `mended` is the whole line after the best fix. */
  readonly problems: readonly {
    readonly severity: Severity;
    readonly message: string;
    readonly mended?: string;
  }[];
  /** For the end of the line. `completed` is the whole line. */
  readonly completions: readonly {
    readonly label: string;
    readonly detail?: string;
    readonly completed: string;
  }[];
}

/** What the client can ask about the tests of one checkout. In a list of branches, a parent precedes its children. */
export interface TestQueries {
  checkout(): TestNode;
  children(parents: readonly string[]): Branch[];
  /** The branches down to these nodes. If a harness has named them, those that no source shows are added to the tree. */
  branchesTo(ids: readonly string[], areReported: boolean): Branch[];
  /** The branches down to all that a file defines, as it stands in the editor. */
  branchesOfFile(file: string): Branch[];
  /** The branches down to the problem-listed, manual and ignored tests. The first call reads every test. */
  taggedBranches(): Promise<Branch[]>;
  /** Runs the built gtest launcher, to learn of the tests that macros make. */
  askGtestLauncher(configuration: string | undefined, settings: RunSettings): Promise<void>;
  testIds(selection: Selection): string[];
  /** The nodes that stand for some words of `TEST`. */
  nodeIds(words: readonly string[]): string[];
  related(file: string): RelatedTests[];
  /** The tests whose own file names the class of this file. */
  testsUsing(file: string): string[];
  configurations(specFiles?: readonly string[]): readonly Configuration[];
  plan(request: RunRequest): RunPlan;
  planCompileCommands(configuration: string | undefined, settings: RunSettings): CompileCommandsPlan;
  planJdkBuild(request: Omit<RunRequest, 'include'>): JdkBuild;
  /** Reads a `java` line, for the JDK at this home. */
  readJavaLine(line: string, jdk: string): RerunCommand;
  frameLinks(testFile: string, dump: string): FrameLink[];
  /** Reads the results below a folder, and gives their ids. */
  readResults(folder: string): Promise<string[]>;
  /** The next few of those results. All would be too many for one answer. */
  nextResults(folder: string): TestResult[];
  /** The files of the newest result of a test in the checkout's build folder. */
  newestResult(id: string, specFiles?: readonly string[]): ResultFiles | undefined;
  rerunScripts(jtr: string): Promise<RerunScript[]>;
  /** Such as `driver`, of these jtreg tests. */
  actionTypes(ids: readonly string[]): string[];
  /** Reads JCov's results. All their lines would be too many for one answer. */
  coverage(results: readonly string[]): Promise<CoverageSummary[]>;
  coverageOf(results: readonly string[], file: string): Promise<FileCoverage | undefined>;
  readLine(text: string): SelectionLine;
}

export type QueryName = keyof TestQueries;

export interface TestQuery<Name extends QueryName = QueryName> {
  readonly root: string;
  readonly name: Name;
  readonly args: Parameters<TestQueries[Name]>;
}

/** An error's message is fit to be shown. */
export type TestAnswer<Name extends QueryName = QueryName> =
  { readonly value: Awaited<ReturnType<TestQueries[Name]>> } | { readonly error: string };

export interface TestRoot {
  readonly root: string;
  /** It has the JDK's makefiles, and is not just a jtreg suite. */
  readonly isJdk: boolean;
}

export interface TestsChanged {
  readonly root: string;
  /** From the checkout's root. Absent if any test may have changed. */
  readonly paths?: readonly string[];
}

export const testMethods = {
  /** Request: the `TestRoot` of each checkout that has tests. */
  roots: 'jdkLens/testRoots',
  /** Request: `TestQuery` to `TestAnswer`. */
  query: 'jdkLens/testQuery',
  /** Notification from the client: forget all that was read. */
  reset: 'jdkLens/testReset',
  /** Notification from the server. */
  rootsChanged: 'jdkLens/testRootsChanged',
  /** Notification from the server: `TestsChanged`. */
  changed: 'jdkLens/testsChanged',
} as const;
