import { paced } from '../../core/slices';
import { methodId, splitRound, withRound } from '../../core/test-id';
import { mainClassOf, testMethodsOf } from '../../jtreg/code/test-methods';
import { commandOf, outputOf, streamText, type Section } from '../../jtreg/results/jtr';
import {
  hasRounds,
  isWorse,
  MethodReader,
  newOutcome,
  type FrameworkReport,
  type MethodOutcome,
  type Outcome,
} from '../../jtreg/results/methods';
import { propertyIn } from '../../jtreg/results/recorded-paths';
import { thrownIn, type Thrown } from '../../jtreg/results/stacks';
import { abridged, linesOf, oneLine } from '../disk';
import { maxFailures, type Failure, type TestResult } from '../events';
import { blameProviders, fixturesOf } from './providers';
import type { TestSources } from './test-sources';

/** What the JUnit and TestNG actions of one test reported. */
export class FrameworkResults {
  private readonly outcomes = new Map<string, MethodOutcome>();
  private readonly failedProviders = new Map<string, Thrown>();
  /** These are the failures that belong to no method. */
  private readonly ofClass: Thrown[] = [];
  private readonly idleReasons: (string | undefined)[] = [];

  constructor(private readonly sources: TestSources) {}

  get hasFailure(): boolean {
    return this.ofClass.length > 0 || [...this.outcomes.values()].some(({ status }) => status === 'failed');
  }

  /** Says why no method ran in any action. It is undefined if one did, or may have. */
  get whyNothingRan(): string | undefined {
    if (this.idleReasons.length === 0 || this.idleReasons.includes(undefined)) return undefined;
    return `No test method ran. ${oneLine(this.idleReasons.find(Boolean) ?? 'The framework found none.')}`;
  }

  /** A method that several actions run has the worst of its outcomes. */
  async read(action: Section): Promise<void> {
    const mainClass = /[\w.$]+$/.exec(commandOf(action) ?? '')?.[0] ?? '';
    const query = propertyIn(streamText(action, 'rerun'), 'test.query') ?? '';
    const index = /^junit-select:iteration:.*\[(\d+)\]$/.exec(query)?.[1];
    const reader = new MethodReader(mainClass, index === undefined ? undefined : Number(index) + 1);
    for await (const line of linesOf(outputOf(action))) reader.read(line);
    const report = reader.finish(action.verdict?.kind === 'passed');
    this.idleReasons.push(report.whyNothingRan);
    for (const outcome of report.methods) {
      const earlier = this.outcomes.get(outcome.name);
      if (!earlier || isWorse(outcome.status, earlier.status)) this.outcomes.set(outcome.name, outcome);
    }
    if (report.outerFailures.length > 0)
      this.blame(report, action.name === 'junit' ? mainClass : undefined, query);
  }

  classFailures(): Failure[] {
    return this.ofClass.slice(0, maxFailures).map((thrown) => this.sources.exception(thrown));
  }

  /** Gives each method's rounds, and then its own result. A method that never ended shares the fate of `test`. */
  async results(test: TestResult): Promise<TestResult[]> {
    const results: TestResult[] = [];
    for await (const outcome of paced(this.outcomes.values())) {
      const { name } = outcome;
      for (const [round, each] of hasRounds(outcome) ? outcome.rounds : []) {
        results.push({ ...this.resultOf(withRound(name, round), each, test), label: oneLine(each.label) });
      }
      results.push(this.resultOf(name, outcome, test));
    }
    return results;
  }

  private blame(
    { outerFailures, methods }: FrameworkReport,
    junitClass: string | undefined,
    query: string,
  ): void {
    const document = junitClass === undefined ? undefined : this.sources.documentOf(junitClass);
    // Only the method that was asked for can have failed.
    const asked = /([\w$]+)(?:\(.*)?$/.exec(query)?.[1];
    const declared = (document ? testMethodsOf(document) : []).filter(
      ({ declaration }) => asked === undefined || declaration.name === asked,
    );
    const blamed = blameProviders(
      outerFailures,
      declared,
      new Set(fixturesOf(document && mainClassOf(document))),
      methods,
    );
    for (const [at, { thrown }] of outerFailures.entries()) {
      const name = blamed[at];
      if (name === undefined) {
        this.ofClass.push(thrown);
        continue;
      }
      this.failedProviders.set(name, thrown);
      this.outcomes.set(name, {
        ...(this.outcomes.get(name) ?? newOutcome(name, 'failed')),
        status: 'failed',
      });
    }
  }

  private resultOf(name: string, outcome: Outcome, test: TestResult): TestResult {
    const { status, milliseconds, reason } = outcome;
    const common = { id: methodId(test.id, name), milliseconds, files: test.files };
    if (status === 'passed') return { ...common, status, summary: 'Passed', failures: [] };
    if (status === 'skipped') {
      const summary = `Skipped: ${oneLine(reason) || 'no reason given'}`;
      return { ...common, status, cause: 'filtered', summary, failures: [] };
    }
    if (status === 'unfinished') {
      const failures =
        test.failures.length > 0 ? test.failures : [{ message: `${name} started and did not end.` }];
      return { ...common, status: 'errored', cause: test.cause, summary: test.summary, failures };
    }
    const failures = outcome.failures
      .slice(0, maxFailures)
      .map(({ invocation, output, traceAt }): Failure => {
        const thrown = thrownIn(abridged(output)).at(traceAt === 'start' ? 0 : -1);
        const failure = thrown ? this.sources.exception(thrown) : { message: `${name} failed.` };
        const prefix = invocation ? `${splitRound(name).method}(${invocation}): ` : '';
        return { ...failure, message: prefix + failure.message };
      });
    const ofProvider = this.failedProviders.get(name);
    if (ofProvider) failures.push(this.sources.exception(ofProvider));
    return { ...common, status, summary: oneLine(failures[0]?.message ?? 'Failed'), failures };
  }
}
