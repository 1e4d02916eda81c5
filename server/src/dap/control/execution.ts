import { messageOf, UserError } from '../../core/errors';
import { Scope } from '../expression/scope';
import { isJdwpError } from '../jdwp/errors';
import { suspendPolicies, type CodeEvent, type EventSet, type StepDepth } from '../jdwp/events';
import { reference, type Reference } from '../jdwp/values';
import type { Frame } from '../model/frame';
import type { Jvm } from '../model/jvm';
import type { SourceFinder } from '../model/source-finder';
import type { Thread } from '../model/thread';
import { Breakpoints, type BreakpointStatus } from './breakpoints';
import { ExceptionBreakpoints } from './exceptions';
import { rolesOf } from './roles';
import { Step } from './step';

export interface Stop {
  readonly reason: 'breakpoint' | 'step' | 'exception' | 'pause';
  readonly thread: Thread;
  readonly breakpointIds?: number[];
  readonly exception?: { readonly object: Reference; readonly uncaught: boolean };
}

export interface ExecutionListener {
  onStop(stop: Stop): void;
  onBreakpointChange(status: BreakpointStatus): void;
  onOutput(line: string): void;
}

/** A thread that an event holds, or with no events the wish to pause. */
interface Arrival {
  readonly thread: Thread | undefined;
  readonly events: readonly CodeEvent[];
}

/** A step gets this long to finish before another thread's breakpoint may take the user away from it. */
const stepHeadStartMs = 1000;

/**
 * Runs and stops the JVM. An event suspends only its own thread, so conditions and logpoints leave the others
 * alone. A stop suspends them all. Threads that arrive meanwhile wait their turn, and no hit is lost.
 */
export class Execution {
  readonly breakpoints: Breakpoints;
  readonly exceptions: ExceptionBreakpoints;
  stop: Stop | undefined;
  private readonly arrivals: Arrival[] = [];
  private readonly steps = new Map<Thread, Step>();
  private headStart: NodeJS.Timeout | undefined;
  private deciding = false;

  constructor(
    readonly jvm: Jvm,
    readonly sources: SourceFinder,
    private readonly listener: ExecutionListener,
  ) {
    this.breakpoints = new Breakpoints(jvm, sources, (status) => listener.onBreakpointChange(status));
    this.exceptions = new ExceptionBreakpoints(jvm);
  }

  scopeOf(frame: Frame): Scope {
    return new Scope(frame, async () => this.sources.namingOf(await frame.type()));
  }

  receive({ suspendPolicy, events }: EventSet): void {
    const [first] = events;
    const thread =
      first && first.kind !== 'death' && first.thread !== 0n ? this.jvm.thread(first.thread) : undefined;
    const inCode = events.filter((event) => 'location' in event);
    if (inCode.length > 0 && !thread?.calling) return this.enqueue({ thread, events: inCode });
    // These cannot wait their turn: a method that the debugger calls may be waiting for them.
    void this.reporting(async () => {
      if (first?.kind === 'classPrepare') await this.breakpoints.bindIn(await this.jvm.type(first.type));
    }).then(() =>
      this.reporting(async () => {
        if (suspendPolicy === suspendPolicies.all) await this.jvm.resume();
        if (suspendPolicy === suspendPolicies.thread) await thread?.resume();
      }),
    );
  }

  pause(preferred: Thread | undefined): void {
    if (!this.stop) this.enqueue({ thread: preferred, events: [] });
  }

  /** Makes the next `resume` a step of this thread. */
  async prepareStep(thread: Thread, depth: StepDepth): Promise<void> {
    if (!this.stop) throw new UserError('The JVM is running. Pause it first.');
    await this.endStep(thread);
    const step = await Step.begin(thread, depth, this.sources);
    if (step) this.steps.set(thread, step);
    this.headStart = setTimeout(() => {
      this.headStart = undefined;
      void this.decideAll();
    }, stepHeadStartMs).unref();
  }

  async resume(): Promise<void> {
    if (!this.stop) return;
    this.stop.thread.atEvent = false;
    await this.jvm.heap.unpinAll();
    await this.jvm.resume();
    this.stop = undefined;
    void this.decideAll();
  }

  private enqueue(arrival: Arrival): void {
    this.arrivals.push(arrival);
    void this.decideAll();
  }

  private async decideAll(): Promise<void> {
    if (this.deciding) return;
    this.deciding = true;
    while (!this.stop) {
      const next = this.arrivals.findIndex(
        ({ thread }) => !this.headStart || (thread && this.steps.has(thread)),
      );
      if (next < 0) break;
      const [{ thread, events }] = this.arrivals.splice(next, 1) as [Arrival];
      await this.reporting(() =>
        thread && events.length > 0 ? this.decide(thread, events) : this.pauseNow(thread),
      );
    }
    this.deciding = false;
  }

  private async decide(thread: Thread, events: readonly CodeEvent[]): Promise<void> {
    thread.atEvent = true;
    thread.forgetStack();
    const stop = await this.reporting(() => this.stopFor(thread, events));
    if (stop) {
      await this.endStep(thread);
      await this.jvm.send('VirtualMachine.Suspend');
    } else {
      thread.atEvent = false;
      await this.jvm.heap.unpinAll();
    }
    // After a stop this takes back the event's own suspension: a thread that is held twice cannot run a call.
    await thread.resume();
    if (stop) this.report(stop);
  }

  private async stopFor(thread: Thread, events: readonly CodeEvent[]): Promise<Stop | undefined> {
    const step = this.steps.get(thread);
    const stepped = step && events.some(({ kind, request }) => kind === 'step' && request === step.awaited);
    if (stepped) await step.cancel();

    const hit = events.find(({ kind }) => kind === 'breakpoint');
    const breakpointIds = hit ? await this.fire(thread, hit) : [];
    if (breakpointIds.length > 0) return { reason: 'breakpoint', thread, breakpointIds };

    const thrown = events.find((event) => event.kind === 'exception');
    const filter = thrown && (await this.exceptions.filterFor(thrown));
    if (thrown && filter) {
      const exception = { object: reference(thrown.exception), uncaught: filter === 'uncaught' };
      return { reason: 'exception', thread, exception };
    }

    if (stepped && (await step.hasArrived())) return { reason: 'step', thread };
    if (step?.awaited === undefined) this.steps.delete(thread);
    return undefined;
  }

  /** The ids of the breakpoints that stop the thread. */
  private async fire(thread: Thread, { location }: CodeEvent): Promise<number[]> {
    const [top] = await thread.frames();
    const ids: number[] = [];
    if (!top) return ids;
    for (const { id, trigger } of this.breakpoints.at(location)) {
      const { stop, output } = await trigger.fire(this.scopeOf(top));
      if (output !== undefined) this.listener.onOutput(output);
      if (stop) ids.push(id);
    }
    return ids;
  }

  /** An editor names any thread, and the user most likely means one that runs the test. */
  private async pauseNow(preferred: Thread | undefined): Promise<void> {
    await this.jvm.send('VirtualMachine.Suspend');
    await Promise.all([...this.steps.keys()].map((thread) => this.endStep(thread)));
    const threads = (await this.jvm.liveThreads()).sort(
      (a, b) => Number(b === preferred) - Number(a === preferred),
    );
    for (const thread of threads) {
      const frames = await thread.frames().catch(() => []);
      if ((await rolesOf(frames)).includes('test')) return this.report({ reason: 'pause', thread });
    }
    if (threads[0]) this.report({ reason: 'pause', thread: threads[0] });
  }

  private report(stop: Stop): void {
    clearTimeout(this.headStart);
    this.headStart = undefined;
    this.stop = stop;
    this.listener.onStop(stop);
  }

  private async endStep(thread: Thread): Promise<void> {
    await this.steps.get(thread)?.cancel();
    this.steps.delete(thread);
  }

  /** No request waits for this work, so a failure is told in the console. */
  private async reporting<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!isJdwpError(error, 'dead'))
        this.listener.onOutput(`The debugger missed an event: ${messageOf(error)}`);
      return undefined;
    }
  }
}
