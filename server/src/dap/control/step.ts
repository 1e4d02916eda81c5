import type { MemberUse } from '../../java/compiled/bytecode';
import { only, type CodeEvent, type StepDepth } from '../jdwp/events';
import type { Value } from '../jdwp/values';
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

export interface Returned {
  readonly method: string;
  readonly value: Value;
}

/** Finds the calls that a frame has still to make on its line. */
export async function callsAhead(frame: Frame): Promise<MemberUse[]> {
  const [method, line] = await Promise.all([frame.method(), frame.line()]);
  if (!method || line === undefined) return [];
  const calls = (await method.uses()).filter(
    ({ kind, index }) => kind === 'call' && index >= frame.location.index,
  );
  const lines = await Promise.all(calls.map(({ index }) => method.lineAt(BigInt(index))));
  return calls.filter((_, at) => lines[at] === line);
}

/**
 * When a call that was made after a step has met a breakpoint, HotSpot takes each further hit of it for a duplicate, and
 * drops it. To ask for a step makes HotSpot forget that place.
 */
export async function rearmBreakpoints(thread: Thread): Promise<void> {
  await (await thread.jvm.request('step', only.lineStep(thread.id, 'in'))).clear();
}

/** One step of the user's. It takes as many steps of the JVM as lead to code that is worth showing. */
export class Step {
  /** After a step out, this is what the method gave. */
  returned: Returned | undefined;
  /** It enters a method again whose frame has been popped. */
  isRestart = false;
  private request: EventRequest | undefined;
  /** This waits for the end of the method that is stepped out of, or for the call that is to be stepped into. */
  private lookout: EventRequest | undefined;
  /** Whether it has gone into a call that is not worth showing. */
  private detoured = false;
  /** On the way out through callers that are not worth showing, the depth at which they end. */
  private leavingTo = Infinity;

  /** The thread must be suspended, and moves when it is resumed. `callIndex` is the place of a call to step into. */
  static async begin(
    thread: Thread,
    depth: StepDepth,
    sources: SourceFinder,
    callIndex?: number,
  ): Promise<Step | undefined> {
    const [frame] = await thread.frames();
    if (!frame) return undefined;
    const { location } = frame;
    const isAhead = callIndex !== undefined && callIndex > location.index;
    const step = new Step(
      thread,
      isAhead ? 'over' : depth,
      { frame, line: await frame.line(), role: await roleOf(frame) },
      sources,
    );
    const own = only.inThread(thread.id);
    if (isAhead)
      step.lookout = await thread.jvm.request(
        'breakpoint',
        only.at({ ...location, index: BigInt(callIndex) }),
        own,
      );
    else if (depth === 'out' && !(await frame.method())?.signature.endsWith(')V'))
      step.lookout = await thread.jvm.request('methodExit', only.inClass(location.type), own);
    await step.move(step.depth);
    return step;
  }

  private constructor(
    private readonly thread: Thread,
    private depth: StepDepth,
    private readonly origin: Origin,
    private readonly sources: SourceFinder,
  ) {}

  get isOver(): boolean {
    return this.request === undefined;
  }

  async cancel(): Promise<void> {
    await Promise.all([this.stopMoving(), this.stopLooking()]);
  }

  /** It takes the events of its thread, and gives true to stop here. Otherwise it has arranged what follows. */
  async follow(events: readonly CodeEvent[]): Promise<boolean> {
    const { location, depth } = this.origin.frame;
    const seen = events.find(
      ({ request, location: { method } }) => request === this.lookout?.id && method === location.method,
    );
    const hasStepped = events.some(({ request }) => request === this.request?.id);
    if (seen && (await this.thread.depth()) === depth) {
      await this.stopLooking();
      if (seen.kind !== 'methodExit') {
        await this.stopMoving();
        return this.move((this.depth = 'in'));
      }
      await this.thread.jvm.lastingPins.add(seen.value);
      this.returned = { method: (await this.origin.frame.method())?.name ?? '', value: seen.value };
    }
    if (!hasStepped) return false;
    await this.stopMoving();
    return this.hasArrived();
  }

  private async stopMoving(): Promise<void> {
    const { request } = this;
    this.request = undefined;
    await request?.clear();
  }

  private async stopLooking(): Promise<void> {
    const { lookout } = this;
    this.lookout = undefined;
    await lookout?.clear();
  }

  private async hasArrived(): Promise<boolean> {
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
