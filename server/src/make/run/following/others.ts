import path from 'node:path';
import { abridged, readText } from '../disk';
import type { TestResult } from '../events';
import type { SpecialPart } from '../plan';
import { MicroReader } from '../results/micro';
import { filtered, notReached, Tail, type Follower, type Stage, type Unreported } from './follower';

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

/** A special test has only its exit code. */
export async function resultOfSpecial(
  id: string,
  folder: string,
  since: number = 0,
): Promise<TestResult | undefined> {
  const code = await exitCodeIn(folder, since);
  if (code === undefined) return undefined;
  const output = abridged((await readText(path.join(folder, 'test-output.txt'), since)) ?? '');
  const common = { id, output, summary: `Exit code ${code}`, files: { workFolder: folder } };
  if (code === 0) return { ...common, status: 'passed', failures: [] };
  const message = [common.summary, ...output.trimEnd().split('\n').slice(-12)].join('\n').trim();
  return { ...common, status: 'failed', failures: [{ message }] };
}

async function exitCodeIn(folder: string, since: number): Promise<number | undefined> {
  const text = (await readText(path.join(folder, 'exitcode.txt'), since))?.trim();
  return text && /^\d+$/.test(text) ? Number(text) : undefined;
}
