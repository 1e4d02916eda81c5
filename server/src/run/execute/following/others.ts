import { MicroReader } from '../../results/micro';
import { exitCodeIn, resultOfSpecial } from '../../results/special';
import { filtered, notReached } from '../../results/unrun';
import type { SpecialPart } from '../../run-plan';
import { Tail, type Follower, type Stage, type Unreported } from './follower';

export class MicroFollower implements Follower {
  private readonly reader: MicroReader;
  private readonly begun = new Set<string>();
  private readonly ended = new Set<string>();
  private readonly tail = new Tail();
  private matchesNothing = false;

  constructor(private readonly stage: Stage) {
    this.reader = new MicroReader({
      started: (id) => this.begun.add(id) && stage.later(() => stage.started(id)),
      ended: (result) => this.ended.add(result.id) && stage.later(() => stage.report(result)),
    });
  }

  read(line: string): void {
    this.tail.add(line);
    this.matchesNothing ||= line.startsWith('No matching benchmarks');
    this.reader.read(line);
    if (line.startsWith('Finished running test')) this.reader.finish();
  }

  async finish(): Promise<Unreported> {
    const unfinished = notReached(`JMH ended without a score for it.\n${this.tail.toString()}`);
    for (const id of this.begun)
      if (!this.ended.has(id)) this.stage.report({ id, ...unfinished, cause: undefined });
    const isComplete =
      this.matchesNothing || (await exitCodeIn(this.stage.resultsFolder, this.stage.since)) === 0;
    return (id) => {
      // A package, class or pattern has the results of its benchmarks.
      const name = id.slice('micro:'.length);
      const isPattern = name === 'all' || /[*+?]/.test(name);
      if ([...this.begun].some((each) => isPattern || each.includes(name))) return undefined;
      return isComplete ? filtered('JMH has no benchmark of this name.') : unfinished;
    };
  }
}

export class SpecialFollower implements Follower {
  constructor(
    private readonly part: SpecialPart,
    private readonly stage: Stage,
  ) {
    stage.later(() => stage.started(part.word));
  }

  read(): void {}

  async finish(): Promise<Unreported> {
    const result = await resultOfSpecial(this.part.word, this.stage.resultsFolder, this.stage.since);
    if (result) this.stage.report(result);
    return () => notReached('make recorded no exit code for it.');
  }
}
