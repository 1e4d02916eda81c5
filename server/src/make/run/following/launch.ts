import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../../text/errors';
import { paced } from '../disk';
import { spellingOf } from '../host';
import { idsOf, type Launch, type Part, type RunPlan } from '../plan';
import type { Scoreboard } from '../scoreboard';
import type { Follower, Stage } from './follower';
import { GtestFollower } from './gtest';
import { JtregFollower } from './jtreg';
import { MicroFollower, SpecialFollower } from './others';

interface Current {
  readonly descriptor: string;
  readonly part: Part;
  readonly follower: Follower;
  hasFinished: boolean;
}

/** Follows one make from descriptor to descriptor. */
export class LaunchFollower {
  private current: Current | undefined;
  private readonly begun = new Set<string>();
  private readonly finished = new Set<Part>();
  private work: Promise<void> = Promise.resolve();

  constructor(
    private readonly plan: RunPlan,
    private readonly launch: Launch,
    private readonly scoreboard: Scoreboard,
    private readonly start: Pick<Stage, 'since' | 'makeLine'>,
  ) {}

  read(line: string): void {
    const { current } = this;
    const descriptor = /^Running test '(.*)'$/.exec(line)?.[1];
    // A test's output may hold such a line too.
    const isNext = descriptor !== undefined && !this.begun.has(descriptor) && (current?.hasFinished ?? true);
    const part = isNext ? this.launch.parts.find((each) => isDescriptorOf(each, descriptor)) : undefined;
    if (isNext && part) return this.begin(descriptor, part);
    if (current?.hasFinished && line === 'Test summary') return this.leave();
    current?.follower.read(line);
    if (current && line === `Finished running test '${current.descriptor}'`) current.hasFinished = true;
  }

  /** make has ended. Gives whether it got through all its parts. */
  async end(): Promise<boolean> {
    this.leave();
    await this.work;
    return this.launch.parts.every((part) => this.finished.has(part));
  }

  private begin(descriptor: string, part: Part): void {
    this.leave();
    this.begun.add(descriptor);
    this.finished.delete(part);
    const { root, outputFolder } = this.plan;
    const stage: Stage = {
      ...this.start,
      root,
      resultsFolder: path.join(outputFolder, 'test-results', folderNameOf(descriptor)),
      supportFolder: path.join(outputFolder, 'test-support', folderNameOf(descriptor)),
      spelling: spellingOf(this.plan),
      started: (id) => this.scoreboard.started(id),
      report: (result) => this.scoreboard.report(result),
      warn: (message) => this.scoreboard.notice('warning', message),
      later: (work) => this.later(work),
    };
    this.current = { descriptor, part, follower: followerOf(part, stage), hasFinished: false };
  }

  /** Not at make's word that a descriptor has finished: its last output may come after that. */
  private leave(): void {
    const { current } = this;
    this.current = undefined;
    current?.follower.dispose?.();
    if (!current?.hasFinished) return;
    this.finished.add(current.part);
    this.later(async () => {
      const unreported = await current.follower.finish();
      for await (const id of paced(idsOf(current.part))) this.scoreboard.settle(id, unreported);
    });
  }

  private later(work: () => Promise<void> | void): void {
    this.work = this.work
      .then(() => setImmediate())
      .then(work)
      .catch((error: unknown) =>
        this.scoreboard.notice('error', `A result could not be read: ${messageOf(error)}`),
      );
  }
}

/** make's name for a descriptor's folders. Its `tr` keeps square brackets. */
export function folderNameOf(descriptor: string): string {
  return descriptor.replace(/[^A-Za-z\d[\]]+/g, '_');
}

function isDescriptorOf({ kind, word }: Part, descriptor: string): boolean {
  if (kind === 'gtest') return descriptor.startsWith('gtest:');
  if (kind !== 'jtreg') return descriptor === word;
  // Older makefiles spell a path in full, and so does one whose top folder lies above the checkout.
  return (
    descriptor === `jtreg:${word}` || (descriptor.startsWith('jtreg:') && descriptor.endsWith(`/${word}`))
  );
}

function followerOf(part: Part, stage: Stage): Follower {
  switch (part.kind) {
    case 'jtreg':
      return new JtregFollower(part, stage);
    case 'gtest':
      return new GtestFollower(part, stage);
    case 'micro':
      return new MicroFollower(stage);
    case 'special':
      return new SpecialFollower(part, stage);
  }
}
