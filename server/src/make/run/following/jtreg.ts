import path from 'node:path';
import { parseJtr, resultStem } from '../../../jtreg/results/jtr';
import { maxListBytes, paced, readText } from '../disk';
import type { TestResult } from '../events';
import { idsOf, type JtregPart, type PlannedTest } from '../plan';
import { reportIn, resultsOfJtr } from '../results/jtreg';
import { explainSkip, guessSkip, reasonsIn } from '../results/skips';
import { filtered, notReached, Tail, type Follower, type Stage, type Unreported } from './follower';
import { Trace } from './trace';

/** How each level of jtreg's verbosity says that a test has ended. */
const endOfTest = /^(?:Passed: |FAILED: |Error: {2}|TEST: |runner finished test: )(.{1,2000})$/;

/** The output only says when to look: a test could print anything. Its status comes from its .jtr. */
export class JtregFollower implements Follower {
  private readonly planned: ReadonlyMap<string, PlannedTest>;
  private readonly seen = new Set<string>();
  private readonly tail = new Tail();
  private readonly trace: Trace;
  private workFolder: string;
  private complaint: string | undefined;
  private hasSummedUp = false;

  constructor(
    private readonly part: JtregPart,
    private readonly stage: Stage,
  ) {
    this.planned = new Map(part.tests.map((test) => [test.id.slice(part.suite.length + 1), test]));
    this.workFolder = stage.supportFolder;
    this.trace = new Trace(stage, (name) => {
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
    for (const name of this.planned.keys()) {
      if (!this.seen.has(name) && !reasons.has(name)) await this.take(name, true);
    }
    return (id) => {
      const name = id.slice(this.part.suite.length + 1).replace(/\?[^/.]*$/, '');
      const reason = reasons.get(name);
      if (reason !== undefined)
        return filtered(explainSkip(reason, this.planned.get(name)?.obstacles, stage.makeLine));
      if (this.hasSummedUp && !this.complaint) return filtered(guessSkip(this.planned.get(name)?.obstacles));
      return notReached(`jtreg ended before this test. ${this.complaint ?? `\n${this.tail.toString()}`}`);
    };
  }

  dispose(): void {
    this.trace.stop();
  }

  private async take(name: string, isLastChance: boolean): Promise<void> {
    const { root, since, resultsFolder, supportFolder } = this.stage;
    const { suite } = this.part;
    const file = path.join(isLastChance ? this.workFolder : supportFolder, `${resultStem(name)}.jtr`);
    const text = await readText(file, since);
    const jtr = text === undefined ? undefined : parseJtr(text);
    // A.java and A.sh share one A.jtr.
    if (!jtr || (jtr.properties.get('test') ?? name) !== name || !(jtr.complete || isLastChance)) return;
    this.seen.add(name);
    const results = await resultsOfJtr({
      id: `${suite}/${name}`,
      file,
      jtr,
      root,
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
  if (!methods)
    return results.filter((result) => !excludedMethods.some((method) => result.id === `${id}?${method}`));
  return methods.map((method): TestResult => {
    const own = results.find((result) => result.id === `${id}?${method}`);
    if (own) return { ...own, output: whole.output };
    const unseen = { ...whole, id: `${id}?${method}` };
    // At a low verbosity jtreg prints no line for a method that passes, only the totals.
    const hasPassed = /^\[ JUnit Tests: .* succeeded [1-9]|^Total tests run: \d+, Passes: [1-9]/m.test(
      whole.output ?? '',
    );
    if (whole.status === 'passed' && hasPassed && specs.includes(unseen.id)) return unseen;
    if (whole.status === 'passed')
      return { ...unseen, ...filtered(`The test passed, and its output does not show that ${method} ran.`) };
    return whole.status === 'failed' && !whole.cause ? { ...unseen, status: 'errored' } : unseen;
  });
}
