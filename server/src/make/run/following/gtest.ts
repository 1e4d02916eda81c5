import path from 'node:path';
import { GtestReader, type GtestOutcome } from '../../../gtest/results';
import { linesOf, maxListBytes, readText } from '../disk';
import type { GtestPart } from '../plan';
import { resultOfGtest } from '../results/gtest';
import { filtered, notReached, Tail, type Follower, type Stage, type Unreported } from './follower';

const summaryLine = /^\[=+\] \d+ tests? from .* ran\./;

export class GtestFollower implements Follower {
  private readonly reader: GtestReader;
  private readonly ended = new Set<string>();
  private readonly tail = new Tail();
  private hasSummedUp = false;
  private crashed: string | undefined;

  constructor(
    private readonly part: GtestPart,
    private readonly stage: Stage,
  ) {
    this.reader = new GtestReader({
      started: (name) => stage.later(() => stage.started(`gtest:${name}`)),
      ended: (outcome) => stage.later(() => this.take(outcome)),
    });
  }

  read(line: string): void {
    this.tail.add(line);
    this.hasSummedUp ||= summaryLine.test(line);
    this.reader.read(line);
  }

  async finish(): Promise<Unreported> {
    const last = this.reader.unfinished();
    if (!this.hasSummedUp) await this.catchUp();
    if (last && !this.hasSummedUp && !this.ended.has(last.name)) await this.take(last);
    if (this.hasSummedUp && this.ended.size === 0)
      this.stage.warn('The gtest launcher ran no test: it has none of these names.');
    const conditions = new Map(this.part.tests.map(({ id, condition }) => [id, condition]));
    return (id) => {
      if (/[:./]DISABLED_/.test(id)) return filtered('Its name starts with DISABLED_.');
      const condition = conditions.get(id);
      if (this.hasSummedUp) {
        return filtered(
          condition
            ? `This build does not have it: it stands under #if ${condition}`
            : 'The gtest launcher of this build does not have it.',
        );
      }
      if (!this.crashed)
        return notReached(`The gtest launcher ended before this test.\n${this.tail.toString()}`);
      return { ...filtered(`Not reached: the launcher crashed in ${this.crashed}.`), cause: 'not-reached' };
    };
  }

  /** make does not wait for the `tee` that passes the output on, so the file may be ahead of it. */
  private async catchUp(): Promise<void> {
    const outcomes: GtestOutcome[] = [];
    const reader = new GtestReader({ started: () => undefined, ended: (outcome) => outcomes.push(outcome) });
    const text = await readText(
      path.join(this.stage.resultsFolder, 'gtest.txt'),
      this.stage.since,
      maxListBytes,
    );
    for await (const line of linesOf(text ?? '')) {
      this.hasSummedUp ||= summaryLine.test(line);
      reader.read(line);
    }
    for (const outcome of outcomes) if (!this.ended.has(outcome.name)) await this.take(outcome);
  }

  private async take(outcome: GtestOutcome): Promise<void> {
    const { root, supportFolder, spelling } = this.stage;
    this.ended.add(outcome.name);
    if (outcome.status === 'crashed') this.crashed = outcome.name;
    this.stage.report(
      await resultOfGtest(outcome, {
        root,
        workFolder: supportFolder,
        local: (file) => spelling.fromMake(file),
      }),
    );
  }
}
