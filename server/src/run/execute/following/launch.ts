import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Checkout } from '../../../checkout/checkout';
import { Files } from '../../../checkout/files';
import { messageOf } from '../../../core/errors';
import { paced } from '../../../core/slices';
import { folderNameOf } from '../../../make/selection/descriptor';
import { spellingOf } from '../../host';
import { idsOf, type Launch, type Part, type RunPlan } from '../../run-plan';
import { ClassKeeper } from '../keeping/keeper';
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
  /** These parts are for further launches. */
  readonly unfinished: Part[] = [];
  private current: Current | undefined;
  private readonly followers: Follower[] = [];
  /** It reads the disk only when a result is placed, which is after the build. */
  private readonly checkout: Checkout;
  private readonly keepers = new Map<Part, ClassKeeper>();
  private readonly begun = new Set<string>();
  private readonly finished = new Set<Part>();
  private work: Promise<void> = Promise.resolve();

  constructor(
    private readonly plan: RunPlan,
    private readonly launch: Launch,
    private readonly scoreboard: Scoreboard,
    private readonly start: Pick<Stage, 'since' | 'controls' | 'jtregOptions'>,
  ) {
    this.checkout = new Checkout(plan.root, 'jdk', new Files());
    for (const part of launch.parts) {
      const keeper = part.kind === 'jtreg' ? ClassKeeper.of(plan, part, start) : undefined;
      if (keeper) this.keepers.set(part, keeper);
    }
  }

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
    for (const follower of this.followers) this.later(() => follower.close?.());
    for (const keeper of this.keepers.values()) this.later(() => keeper.dispose());
    await this.work;
    return this.launch.parts.every((part) => this.finished.has(part));
  }

  private begin(descriptor: string, part: Part): void {
    this.leave();
    this.begun.add(descriptor);
    this.finished.delete(part);
    const { outputFolder } = this.plan;
    const stage: Stage = {
      ...this.start,
      checkout: this.checkout,
      descriptor,
      resultsFolder: path.join(outputFolder, 'test-results', folderNameOf(descriptor)),
      supportFolder: path.join(outputFolder, 'test-support', folderNameOf(descriptor)),
      spelling: spellingOf(this.plan),
      started: (id) => this.scoreboard.started(id),
      report: (result) => this.scoreboard.report(result),
      notice: (severity, message) => this.scoreboard.notice(severity, message),
      instancesOf: (template) => this.scoreboard.instancesOf(template),
      goOnWith: (rest) => void this.unfinished.push(rest),
      later: (work) => this.later(work),
    };
    const follower = followerOf(part, stage, this.keepers.get(part));
    this.followers.push(follower);
    this.current = { descriptor, part, follower, hasFinished: false };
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
      if (!unreported) return;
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

function isDescriptorOf({ kind, word }: Part, descriptor: string): boolean {
  if (kind === 'gtest') return descriptor.startsWith('gtest:');
  if (kind !== 'jtreg') return descriptor === word || descriptor === `${word}:all`;
  // Older makefiles spell a path in full, and so does one whose top folder lies above the checkout.
  return (
    descriptor === `jtreg:${word}` || (descriptor.startsWith('jtreg:') && descriptor.endsWith(`/${word}`))
  );
}

function followerOf(part: Part, stage: Stage, keeper: ClassKeeper | undefined): Follower {
  switch (part.kind) {
    case 'jtreg':
      return new JtregFollower(part, stage, keeper);
    case 'gtest':
      return new GtestFollower(part, stage);
    case 'micro':
      return new MicroFollower(stage);
    case 'special':
      return new SpecialFollower(part, stage);
  }
}
