import path from 'node:path';
import { paced } from '../../../core/slices';
import { methodId, ownerOf, splitRound, testOf } from '../../../core/test-id';
import { parseJtr, resultStem, type Jtr } from '../../../jtreg/results/jtr';
import { maxListBytes, readText, writtenAt } from '../../disk';
import type { TestResult } from '../../events';
import { reportIn, resultsOfJtr } from '../../results/jtreg';
import { explainSkip, guessSkip, problemListsIn, readJtregArguments, reasonsIn } from '../../results/skips';
import { filtered, notReached } from '../../results/unrun';
import { idsOf, type JtregPart, type PlannedTest } from '../../run-plan';
import type { ClassKeeper } from '../keeping/keeper';
import { Tail, type Follower, type Stage, type Unreported } from './follower';
import { Trace } from './trace';

/** How each level of jtreg's verbosity says that a test has ended. */
const endOfTest = /^(?:Passed: |FAILED: |Error: {2}|TEST: |runner finished test: )(.{1,2000})$/;

/** The output only says when to look: a test could print anything. Its status comes from its .jtr. */
export class JtregFollower implements Follower {
  private readonly planned: ReadonlyMap<string, PlannedTest>;
  /** This is when the .jtr of each test had been written, the last time that it was read. */
  private readonly seen = new Map<string, number>();
  private readonly tail = new Tail();
  private readonly trace: Trace;
  private workFolder: string;
  private complaint: string | undefined;
  private hasSummedUp = false;
  private hasStartedTests = false;
  private lastResult: Jtr | undefined;

  constructor(
    private readonly part: JtregPart,
    private readonly stage: Stage,
    private readonly keeper?: ClassKeeper,
  ) {
    keeper?.restore(stage);
    this.planned = new Map(part.tests.map((test) => [test.id.slice(part.suite.length + 1), test]));
    this.workFolder = stage.supportFolder;
    this.trace = new Trace(stage, (name) => {
      this.hasStartedTests = true;
      const test = this.planned.get(name);
      if (test && !this.seen.has(name)) for (const id of idsOf({ tests: [test] })) stage.started(id);
    });
  }

  read(line: string): void {
    this.tail.add(line);
    const name = endOfTest.exec(line)?.[1];
    if (name !== undefined) this.stage.later(() => this.take(name, false));
    else if (line.startsWith('Test results: ')) this.hasSummedUp = true;
    else if (line.startsWith('Error: ') && !/^Error: (Some tests failed|No tests selected)/.test(line))
      this.complaint = line;
    // The user's options may name another work folder.
    else if (line.startsWith('Results written to '))
      this.workFolder = this.stage.spelling.fromMake(line.slice(19));
  }

  async finish(): Promise<Unreported> {
    const { stage } = this;
    const reasons = await reasonsIn(
      (await readText(path.join(stage.resultsFolder, 'text/notRun.txt'), stage.since, maxListBytes)) ?? '',
    );
    // A quiet jtreg does not announce a pass, and the report of a retry lists the earlier passes as not run.
    for (const name of this.planned.keys()) await this.take(name, true);
    const isInForce = problemListsIn(await readJtregArguments(stage.resultsFolder, stage.since));
    return (id) => {
      const name = testOf(id).slice(this.part.suite.length + 1);
      const reason = reasons.get(name);
      if (reason !== undefined)
        return filtered(explainSkip(reason, this.planned.get(name)?.filters, isInForce));
      if (this.hasSummedUp && !this.complaint)
        return filtered(guessSkip(this.planned.get(name)?.filters, isInForce));
      return notReached(`jtreg ended before this test. ${this.complaint ?? `\n${this.tail.toString()}`}`);
    };
  }

  dispose(): void {
    this.trace.stop();
  }

  async close(): Promise<void> {
    // jtreg starts no test before it has compiled the helpers.
    if (this.hasStartedTests || this.seen.size > 0) await this.keeper?.keep(this.stage, this.lastResult);
  }

  private async take(name: string, isLastChance: boolean): Promise<void> {
    const { checkout, since, resultsFolder, supportFolder } = this.stage;
    const { suite } = this.part;
    const file = path.join(isLastChance ? this.workFolder : supportFolder, `${resultStem(name)}.jtr`);
    const time = await writtenAt(file);
    if (time === undefined || time === this.seen.get(name)) return;
    const text = await readText(file, since);
    const jtr = text === undefined ? undefined : parseJtr(text);
    // A.java and A.sh share one A.jtr.
    if (!jtr || (jtr.properties.get('test') ?? name) !== name || !(jtr.complete || isLastChance)) return;
    this.seen.set(name, time);
    this.lastResult = jtr;
    const results = await resultsOfJtr({
      id: `${suite}/${name}`,
      file,
      jtr,
      checkout,
      suite,
      report: reportIn(resultsFolder),
    });
    for await (const result of paced(chosenOf(results, this.planned.get(name), this.part.specs)))
      this.stage.report(result);
  }
}

/** One method's pass says nothing of its test, so a test whose methods were chosen gets no result itself. */
function chosenOf(
  results: readonly TestResult[],
  planned: PlannedTest | undefined,
  specs: readonly string[],
): readonly TestResult[] {
  const whole = results.at(-1);
  if (!planned || !whole) return results;
  const { id, methods, excludedMethods = [] } = planned;
  const isOf = (method: string, result: TestResult): boolean =>
    [result.id, ownerOf(result.id)].includes(methodId(id, method));
  if (!methods) return results.filter((result) => !excludedMethods.some((method) => isOf(method, result)));
  return methods.flatMap((method): TestResult | TestResult[] => {
    const own = results.filter((result) => isOf(method, result));
    if (own.length > 0)
      return own.map((result) => (result === own.at(-1) ? { ...result, output: whole.output } : result));
    // The only invocation of a method whose rounds have names of their own looks like that of a plain method.
    const single =
      splitRound(method).round === 1 && results.find((result) => result.id === ownerOf(methodId(id, method)));
    if (single) return { ...single, id: methodId(id, method), output: whole.output };
    const unseen = { ...whole, id: methodId(id, method) };
    // At a low verbosity jtreg prints no line for a method that passes, only the totals.
    const hasPassed = /^\[ JUnit Tests: .* succeeded [1-9]|^Total tests run: \d+, Passes: [1-9]/m.test(
      whole.output ?? '',
    );
    if (
      whole.status === 'passed' &&
      hasPassed &&
      methods.length === 1 &&
      specs.some((spec) => spec !== id && testOf(spec) === id)
    )
      return unseen;
    if (whole.status === 'passed')
      return { ...unseen, ...filtered(`The test passed, and its output does not show that ${method} ran.`) };
    return whole.status === 'failed' && !whole.cause ? { ...unseen, status: 'errored' } : unseen;
  });
}
