import { only, type StepDepth } from '../jdwp/events';
import type { Frame } from '../model/frame';
import type { EventRequest } from '../model/jvm';
import type { SourceFinder } from '../model/source-finder';
import type { Thread } from '../model/thread';
import { foreignClasses, roleOf, rolesOf, type Role } from './roles';

interface Origin {
  readonly frame: Frame;
  readonly line: number | undefined;
  readonly role: Role;
}

/** One step of the user's. It takes as many steps of the JVM as lead to code that is worth showing. */
export class Step {
  private request: EventRequest | undefined;
  /** Whether it has gone into a call that is not worth showing. */
  private detoured = false;
  /** On the way out through callers that are not worth showing, the depth at which they end. */
  private leavingTo = Infinity;

  /** The thread must be suspended, and moves when it is resumed. */
  static async begin(thread: Thread, depth: StepDepth, sources: SourceFinder): Promise<Step | undefined> {
    const [frame] = await thread.frames();
    if (!frame) return undefined;
    const step = new Step(
      thread,
      depth,
      { frame, line: await frame.line(), role: await roleOf(frame) },
      sources,
    );
    await step.move(depth);
    return step;
  }

  private constructor(
    private readonly thread: Thread,
    private readonly depth: StepDepth,
    private readonly origin: Origin,
    private readonly sources: SourceFinder,
  ) {}

  /** The request that the next event of this step will name. Absent once it is over. */
  get awaited(): number | undefined {
    return this.request?.id;
  }

  async cancel(): Promise<void> {
    const { request } = this;
    this.request = undefined;
    await request?.clear();
  }

  /** After an event of this step: true to stop here. Otherwise it has arranged what follows. */
  async hasArrived(): Promise<boolean> {
    const frames = await this.thread.frames();
    const [top] = frames;
    const start = this.origin.frame;
    if (!top) return false;
    if (top.depth > this.leavingTo) return this.move('out');
    if (top.depth > start.depth) return this.afterCall(top, frames.slice(0, top.depth - start.depth));
    const inOrigin = top.depth === start.depth && top.location.method === start.location.method;
    if (inOrigin && this.detoured && (await top.line()) === this.origin.line) {
      this.detoured = false;
      return this.move(this.depth);
    }
    return this.afterReturn(frames);
  }

  private async afterCall(top: Frame, entered: readonly Frame[]): Promise<boolean> {
    const roles = await rolesOf(entered);
    const [role = 'test'] = roles;
    if (role === 'glue') return this.move('in');
    const isDirect = role === 'test' || !roles.some((caller) => this.skips(caller));
    if (isDirect && (await this.hasSource(top))) return true;

    this.detoured = true;
    const { name } = await this.origin.frame.type();
    const wouldMissOrigin = foreignClasses.some((pattern) => name.startsWith(pattern.slice(0, -1)));
    // Going on inwards finds a test's method behind reflection, or its lambda behind code without sources.
    return wouldMissOrigin ? this.move('out') : this.move('in', [...foreignClasses, (await top.type()).name]);
  }

  /** With nothing left to show, as when a test returns to jtreg, the thread runs on. */
  private async afterReturn(frames: readonly Frame[]): Promise<boolean> {
    let belowHarness = false;
    for (const frame of frames) {
      const role = await roleOf(frame);
      belowHarness ||= role === 'harness';
      const wanted = role === 'test' || !(belowHarness || role === 'glue' || this.skips(role));
      if (!wanted || !(await this.hasSource(frame))) continue;
      if (frame === frames[0]) return true;
      this.leavingTo = frame.depth;
      return this.move('out');
    }
    return false;
  }

  /** Who stops inside reflection wants to step there. */
  private skips(role: Role): boolean {
    return role === 'harness' || (role === 'plumbing' && this.origin.role !== 'plumbing');
  }

  private async hasSource(frame: Frame): Promise<boolean> {
    return (
      (await frame.line()) !== undefined && (await this.sources.fileOf(await frame.type())) !== undefined
    );
  }

  private async move(depth: StepDepth, excluded: readonly string[] = []): Promise<false> {
    const filters = [only.lineStep(this.thread.id, depth), ...excluded.map(only.outsideClasses)];
    this.request = await this.thread.jvm.request('step', ...filters);
    return false;
  }
}
