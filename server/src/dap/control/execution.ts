import { setTimeout as delay } from 'node:timers/promises';
import { messageOf, UserError } from '../../core/errors';
import { isJdwpError } from '../jdwp/errors';
import { suspendPolicies, type CodeEvent, type EventSet, type StepDepth } from '../jdwp/events';
import { withoutCancellation } from '../model/cancellation';
import type { Frame } from '../model/frame';
import type { Jvm } from '../model/jvm';
import type { SourceFinder } from '../model/source-finder';
import type { Thread } from '../model/thread';
import type { Type } from '../model/type';
import { Breakpoints } from './breakpoints';
import { ExceptionBreakpoints } from './exceptions';
import { HotSwap } from './hot-swap';
import { MethodBreakpoints } from './method-breakpoints';
import { OutputTap, type Stream } from './output';
import { rolesOf } from './roles';
import { rearmBreakpoints, Step } from './step';
import { stopFor, type Stop } from './stops';
import type { BreakpointStatus } from './triggers';
import { Watchpoints } from './watchpoints';

export interface ExecutionListener {
  onStop(stop: Stop): void;
  onBreakpointChange(status: BreakpointStatus): void;
  /** This is a line of the debugger's own. */
  onOutput(line: string): void;
  onPrinted(stream: Stream, text: string): void;
}

/** A thread that an event holds, or with no stop the wish to pause. */
interface Waiting {
  readonly thread: Thread | undefined;
  readonly stop?: Stop;
  /** It can run a call once its turn has come. */
  readonly mayCall?: boolean;
}

/** A step gets this long to finish before another thread's breakpoint may take the user away from it. */
const stepHeadStartMs = 1000;
/** Other threads get this long to finish their conditions, so that a stop rarely shows one in the debugger's call. */
const conditionGraceMs = 100;

/**
 * Runs and stops the JVM. An event suspends only its own thread. The conditions of several threads are evaluated side by
 * side, since one may need a lock that another holds. A stop suspends all threads. Those that want to stop meanwhile
 * wait their turn, and no hit is lost.
 */
export class Execution {
  readonly breakpoints: Breakpoints;
  readonly methodBreakpoints: MethodBreakpoints;
  readonly watchpoints: Watchpoints;
  readonly exceptions: ExceptionBreakpoints;
  readonly output: OutputTap;
  readonly hotSwap: HotSwap;
  stop: Stop | undefined;
  /** These events have not been looked at yet. */
  private readonly arrivals: { readonly thread: Thread; readonly events: readonly CodeEvent[] }[] = [];
  private readonly decisions = new Set<Promise<unknown>>();
  private readonly waiting: Waiting[] = [];
  private readonly steps = new Map<Thread, Step>();
  private readonly hitInCall = new Set<Thread>();
  private headStart: NodeJS.Timeout | undefined;
  private isStopping = false;

  constructor(
    readonly jvm: Jvm,
    readonly sources: SourceFinder,
    readonly listener: ExecutionListener,
  ) {
    const onChange = (status: BreakpointStatus): void => listener.onBreakpointChange(status);
    this.breakpoints = new Breakpoints(jvm, sources, onChange);
    this.methodBreakpoints = new MethodBreakpoints(jvm, onChange);
    this.watchpoints = new Watchpoints(jvm);
    this.exceptions = new ExceptionBreakpoints(jvm);
    this.output = new OutputTap(jvm, (stream, text) => listener.onPrinted(stream, text));
    this.hotSwap = new HotSwap(jvm, sources, async (type) => {
      await this.breakpoints.rebindIn(type);
      await this.methodBreakpoints.rebindIn(type);
    });
  }

  receive(set: EventSet): void {
    withoutCancellation(() => void this.reporting(() => this.sort(set)));
  }

  pause(preferred: Thread | undefined): void {
    if (this.stop || this.waiting.some(({ stop }) => !stop)) return;
    this.waiting.push({ thread: preferred });
    this.endHeadStart();
  }

  /** Makes the next `resume` a step of this thread. */
  async prepareStep(thread: Thread, depth: StepDepth, callIndex?: number): Promise<void> {
    if (!this.stop) throw new UserError('The JVM is running. Pause it first.');
    await this.endStep(thread);
    const step = await Step.begin(thread, depth, this.sources, callIndex);
    if (step) this.steps.set(thread, step);
    this.headStart = setTimeout(() => this.endHeadStart(), stepHeadStartMs).unref();
  }

  /** Makes the next `resume` run a frame's method again. What it has changed outside its locals stays changed. */
  async prepareRestart(frame: Frame): Promise<void> {
    await frame.pop();
    await this.prepareStep(frame.thread, 'in');
    const step = this.steps.get(frame.thread);
    if (step) step.isRestart = true;
  }

  /** Does all that needs the JVM's replies before a `resume`. */
  async prepareResume(): Promise<void> {
    const { stop } = this;
    if (!stop) return;
    stop.thread.atEvent = false;
    if (this.hitInCall.delete(stop.thread) && !this.steps.has(stop.thread))
      await rearmBreakpoints(stop.thread);
    await Promise.all([this.jvm.lastingPins.release(), stop.thread.pins.release()]);
  }

  /**
   * It does not wait for the JVM's reply: the program runs before that is sent, and a native breakpoint can freeze the
   * JVM in between. The JVM takes commands in order, so no later one overtakes this.
   */
  resume(): void {
    if (!this.stop) return;
    void this.reporting(() => this.jvm.resume());
    this.stop = undefined;
    this.advance();
  }

  /** A new class and printed text cannot wait their turn: a method that the debugger calls may be waiting for them. */
  private async sort({ suspendPolicy, events }: EventSet): Promise<void> {
    const [first] = events;
    const thread =
      first && first.kind !== 'death' && first.thread !== 0n ? this.jvm.thread(first.thread) : undefined;
    const isCalling = thread?.calling;
    if (thread && isCalling && thread === this.stop?.thread) this.hitInCall.add(thread);
    const inCode = events.filter((event) => 'location' in event);
    const others = inCode.filter((event) => !this.output.owns(event));
    await this.reporting(async () => {
      if (first?.kind === 'classPrepare') await this.welcome(await this.jvm.type(first.type));
      for (const event of inCode)
        if (thread && this.output.owns(event)) await this.output.read(thread, event);
    });
    if (thread && others.length > 0 && !isCalling) {
      this.arrivals.push({ thread, events: others });
      this.advance();
    } else if (suspendPolicy === suspendPolicies.all) await this.jvm.resume();
    else if (suspendPolicy === suspendPolicies.thread) await thread?.resume();
  }

  private async welcome(type: Type): Promise<void> {
    await this.hotSwap.update(type);
    await this.breakpoints.bindIn(type);
    await this.methodBreakpoints.bindIn(type);
  }

  private advance(): void {
    if (this.stop || this.isStopping) return;
    withoutCancellation(() => {
      for (const { thread, events } of this.arrivals.splice(0)) {
        const decision = this.reporting(() => this.decide(thread, events)).then(() => {
          this.decisions.delete(decision);
          this.advance();
        });
        this.decisions.add(decision);
      }
      const at = this.waiting.findIndex(
        ({ thread }) => !this.headStart || (thread && this.steps.has(thread)),
      );
      const [next] = at < 0 ? [] : this.waiting.splice(at, 1);
      if (!next) return;
      this.isStopping = true;
      void this.reporting(() => this.stopNow(next)).then(() => {
        this.isStopping = false;
        this.advance();
      });
    });
  }

  private async decide(thread: Thread, events: readonly CodeEvent[]): Promise<void> {
    thread.atEvent = true;
    thread.forgetStack();
    const step = this.steps.get(thread);
    const stop = await this.reporting(() => stopFor(this, thread, events, step));
    const mayCall = thread.atEvent;
    thread.atEvent = false;
    if (stop) return void this.waiting.push({ thread, stop, mayCall });
    if (step?.isOver) await this.endStep(thread);
    await thread.pins.release();
    await thread.resume();
  }

  private async stopNow({ thread, stop, mayCall = false }: Waiting): Promise<void> {
    if (this.decisions.size > 0) await Promise.race([Promise.all(this.decisions), delay(conditionGraceMs)]);
    await this.jvm.send('VirtualMachine.Suspend');
    if (!stop) return this.reportPause(thread);
    await this.endStep(stop.thread);
    // This takes back the event's own suspension: a thread that is held twice cannot run a call.
    await stop.thread.resume();
    stop.thread.atEvent = mayCall;
    this.report(stop);
  }

  /** An editor names any thread, and the user most likely means one that runs the test. */
  private async reportPause(preferred: Thread | undefined): Promise<void> {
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
    this.stop = stop;
    this.jvm.stoppedThread = stop.thread;
    this.endHeadStart();
    this.listener.onStop(stop);
  }

  private endHeadStart(): void {
    clearTimeout(this.headStart);
    this.headStart = undefined;
    this.advance();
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
