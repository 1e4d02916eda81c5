import fs from 'node:fs/promises';
import path from 'node:path';
import { paced } from '../../../core/slices';
import { gtestId, templateNameOf } from '../../../core/test-id';
import { GtestReader, type GtestOutcome } from '../../../gtest/results';
import { outcomesInXml, overrides } from '../../../gtest/xml';
import { linesOf, maxListBytes, readText } from '../../disk';
import { resultOfGtest, resultOfTemplate } from '../../results/gtest';
import { exitCodeIn } from '../../results/special';
import { filtered, notReached } from '../../results/unrun';
import type { GtestPart, PlannedGtest } from '../../run-plan';
import { Tail, type Follower, type Stage, type Unreported } from './follower';

/** Where the JVM cannot start at all, every test ends the launcher, and each new start costs a make. */
const maxCrashes = 20;

export class GtestFollower implements Follower {
  private readonly reader: GtestReader;
  private readonly planned: ReadonlyMap<string, PlannedGtest>;
  private readonly tail = new Tail();
  private readonly statuses = new Map<string, GtestOutcome['status']>();
  private readonly log: string;
  private taken = 0;
  private crashed: string | undefined;

  constructor(
    private readonly part: GtestPart,
    private readonly stage: Stage,
  ) {
    this.planned = new Map(part.tests.map((test) => [test.id, test]));
    this.log = path.join(stage.resultsFolder, 'gtest.txt');
    this.reader = new GtestReader({
      started: (name) => stage.later(() => stage.started(gtestId(name))),
      ended: (outcome) => stage.later(() => this.take(outcome)),
    });
  }

  read(line: string): void {
    this.tail.add(line);
    this.reader.read(line);
  }

  async finish(): Promise<Unreported | undefined> {
    const { stage } = this;
    const reader = await this.catchUp();
    // It may crash in a repetition, after a pass of the same test and a summary.
    const last = reader.unfinished();
    if (last) await this.take(last);
    const xml = await readText(path.join(stage.resultsFolder, 'gtest.xml'), stage.since, maxListBytes);
    for await (const outcome of paced(outcomesInXml(xml ?? ''))) {
      if (overrides(outcome, this.statuses.get(outcome.name))) await this.take(outcome);
    }
    const isCutShort = !reader.hasSummedUp && this.statuses.size < reader.announced;
    const goesOn = isCutShort && last !== undefined && (this.part.crashes ?? 0) < maxCrashes;
    await this.joinLogs(goesOn);
    if (goesOn) return void this.goOn(reader.announced - this.statuses.size);
    await this.warnOfRun(reader);
    const isComplete = (reader.hasSummedUp || last !== undefined) && this.statuses.size >= reader.announced;
    return (id) => {
      const ofInstances = resultOfTemplate(stage.instancesOf(id));
      if (ofInstances && (isComplete || ofInstances.status === 'failed')) return ofInstances;
      if (/[:./]DISABLED_/.test(id)) return filtered('Its name starts with DISABLED_.');
      if (isComplete) return filtered(this.whyLeftOut(id));
      if (this.crashed)
        return { ...filtered(`Not reached: the launcher crashed in ${this.crashed}.`), cause: 'not-reached' };
      const cause = reader.hasSummedUp ? 'wrote no gtest.xml, and its output does not name' : 'ended before';
      return notReached(`The gtest launcher ${cause} this test.\n${this.tail.toString()}`);
    };
  }

  private get usersFilter(): string | undefined {
    const options = this.stage.controls.words('GTEST', 'OPTIONS');
    return options.findLast((word) => word.startsWith('--gtest_filter='))?.replace(/^[^=]*=|["']/g, '');
  }

  private whyLeftOut(id: string): string {
    const { absence } = this.planned.get(id) ?? {};
    const mayBeFiltered =
      this.usersFilter !== undefined && (this.part.filter === undefined || this.part.crashes);
    const otherwise = mayBeFiltered
      ? `The launcher did not run it with --gtest_filter=${this.usersFilter}`
      : 'The gtest launcher of this build does not have it.';
    return absence ?? otherwise;
  }

  /** The next launch has the same filter, less the tests that have run. */
  private goOn(remaining: number): void {
    const { part, stage } = this;
    const ofWord = `${/^gtest:(.*)\//.exec(stage.descriptor)?.[1]?.replace(/^all$/, '') ?? ''}*`;
    const filter = part.filter ?? this.usersFilter ?? ofWord;
    const done = [...this.statuses.keys()].join(':');
    stage.notice(
      'info',
      `${this.crashed} ended the gtest launcher. It starts again for the other ${remaining}.`,
    );
    stage.goOnWith({
      ...part,
      word: stage.descriptor,
      filter: `${filter}${filter.includes('-') ? ':' : '-'}${done}`,
      crashes: (part.crashes ?? 0) + 1,
    });
  }

  /** Each launch writes gtest.txt anew. The last one gets the earlier ones before it, so that the run can be loaded whole. */
  private async joinLogs(goesOn: boolean): Promise<void> {
    if (!goesOn && !this.part.crashes) return;
    const earlier = `${this.log}.earlier`;
    if (!this.part.crashes) await fs.rm(earlier, { force: true });
    await fs.appendFile(earlier, `${(await readText(this.log, this.stage.since, maxListBytes)) ?? ''}\n`);
    if (!goesOn) await fs.rename(earlier, this.log);
  }

  private async warnOfRun({ hasSummedUp, announced }: GtestReader): Promise<void> {
    const { stage } = this;
    if (!hasSummedUp) return;
    if (announced === 0)
      stage.notice('warning', 'The gtest launcher ran no test: it has none of these names.');
    const code = await exitCodeIn(stage.resultsFolder, stage.since);
    if (code && [...this.statuses.values()].every((status) => status === 'passed' || status === 'skipped'))
      stage.notice(
        'error',
        `The gtest launcher ended with exit code ${code}, though no test failed.\n${this.tail.toString()}`,
      );
  }

  /** make does not wait for the `tee` that passes the output on, so the file may be ahead. Gives the further reader. */
  private async catchUp(): Promise<GtestReader> {
    const outcomes: GtestOutcome[] = [];
    const reader = new GtestReader({ started: () => undefined, ended: (outcome) => outcomes.push(outcome) });
    const text = await readText(this.log, this.stage.since, maxListBytes);
    for await (const line of linesOf(text ?? '')) reader.read(line);
    if (reader.progress <= this.reader.progress) return this.reader;
    for (const outcome of outcomes.slice(this.taken)) await this.take(outcome);
    return reader;
  }

  private async take(outcome: GtestOutcome): Promise<void> {
    const { checkout, supportFolder, spelling } = this.stage;
    const { name, status } = outcome;
    this.taken++;
    if (status === 'crashed') this.crashed = name;
    if (this.statuses.get(name) !== 'failed') this.statuses.set(name, status);
    const { declaration } =
      this.planned.get(gtestId(name)) ?? this.planned.get(gtestId(templateNameOf(name) ?? '')) ?? {};
    const local = (file: string): string => spelling.fromMake(file);
    this.stage.report(
      await resultOfGtest(outcome, { checkout, workFolder: supportFolder, local, declaration }),
    );
  }
}
