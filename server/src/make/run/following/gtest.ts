import path from 'node:path';
import { GtestReader, type GtestOutcome } from '../../../gtest/results';
import { linesOf, maxListBytes, readText } from '../disk';
import type { GtestPart } from '../plan';
import { resultOfGtest } from '../results/gtest';
import { filtered, notReached, Tail, type Follower, type Stage, type Unreported } from './follower';

export class GtestFollower implements Follower {
  private readonly reader: GtestReader;
  private readonly tail = new Tail();
  private taken = 0;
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
    this.reader.read(line);
  }

  async finish(): Promise<Unreported> {
    const reader = await this.catchUp();
    const { hasSummedUp } = reader;
    // It may crash in a repetition, after a pass of the same test and a summary.
    const last = reader.unfinished();
    if (last) await this.take(last);
    if (hasSummedUp && this.taken === 0)
      this.stage.warn('The gtest launcher ran no test: it has none of these names.');
    const conditions = new Map(this.part.tests.map(({ id, condition }) => [id, condition]));
    return (id) => {
      if (/[:./]DISABLED_/.test(id)) return filtered('Its name starts with DISABLED_.');
      const condition = conditions.get(id);
      if (hasSummedUp) {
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

  /** make does not wait for the `tee` that passes the output on, so the file may be ahead. Gives the further reader. */
  private async catchUp(): Promise<GtestReader> {
    const outcomes: GtestOutcome[] = [];
    const reader = new GtestReader({ started: () => undefined, ended: (outcome) => outcomes.push(outcome) });
    const text = await readText(
      path.join(this.stage.resultsFolder, 'gtest.txt'),
      this.stage.since,
      maxListBytes,
    );
    for await (const line of linesOf(text ?? '')) reader.read(line);
    if (reader.progress <= this.reader.progress) return this.reader;
    for (const outcome of outcomes.slice(this.taken)) await this.take(outcome);
    return reader;
  }

  private async take(outcome: GtestOutcome): Promise<void> {
    const { root, supportFolder, spelling } = this.stage;
    this.taken++;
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
