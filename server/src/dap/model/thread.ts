import { UserError } from '../../core/errors';
import type { CommandName } from '../jdwp/commands';
import { put, type Reader } from '../jdwp/data';
import { absentOn } from '../jdwp/errors';
import type { Id, Reference, Value } from '../jdwp/values';
import { currentSignal } from './cancellation';
import { Frame } from './frame';
import type { Jvm } from './jvm';
import { Pins } from './pins';
import type { Method } from './type';

const callSeconds = 10;
const singleThreaded = 1;
const nonVirtual = 2;

/** A method that the debugger called threw this. */
export class Thrown extends UserError {}

export class Thread {
  /** The JVM runs the debugger's calls only in a thread that an event of its own has suspended. */
  atEvent = false;
  /** While true, the thread's events come from a call of the debugger, and must not stop it. */
  calling = false;
  /** These are the objects that were made or returned for the debugger while the thread has been held. */
  readonly pins: Pins;
  private stack: Promise<Frame[]> | undefined;

  constructor(
    readonly jvm: Jvm,
    readonly id: Id,
    /** Small and never reused, as editors want it. */
    readonly number: number,
  ) {
    this.pins = new Pins(jvm);
  }

  async name(): Promise<string> {
    const [name, virtual] = await Promise.all([
      this.ask('ThreadReference.Name'),
      this.ask('ThreadReference.IsVirtual').catch(absentOn('notImplemented')),
    ]);
    if (!virtual?.byte()) return name.string();
    const tid = await this.jvm.heap.readNumber({ tag: 'L', id: this.id }, 'tid');
    return `${name.string() || `#${tid}`} (virtual)`;
  }

  async isAlive(): Promise<boolean> {
    const data = await this.ask('ThreadReference.Status').catch(absentOn('invalidThread', 'collected'));
    return data !== undefined && data.int() !== 0;
  }

  /** From the top. */
  frames(): Promise<Frame[]> {
    return (this.stack ??= this.readStack());
  }

  /** This asks the JVM each time, so it also holds in the middle of a call that the debugger has made. */
  async topFrameId(): Promise<Id | undefined> {
    const data = await this.ask('ThreadReference.Frames', put.int(0), put.int(1));
    return data.int() > 0 ? data.id() : undefined;
  }

  async depth(): Promise<number> {
    return (await this.ask('ThreadReference.FrameCount')).int();
  }

  forgetStack(): void {
    this.stack = undefined;
  }

  async resume(): Promise<void> {
    this.forgetStack();
    await this.ask('ThreadReference.Resume');
  }

  /** Calls a method or constructor while the other threads stay as they are. The arguments must fit exactly. */
  async call(
    method: Method,
    receiver: Reference | undefined,
    args: readonly Value[],
    virtual = true,
  ): Promise<Value> {
    if (!this.atEvent || this.calling) {
      throw new UserError(
        'The JVM calls methods only in a thread that stopped at a breakpoint or after a step, and has no call of the debugger under way.',
      );
    }
    const command = await commandToCall(method);
    currentSignal()?.throwIfAborted();
    const reply = this.jvm.send(
      command,
      ...(receiver && command === 'ObjectReference.InvokeMethod'
        ? [put.id(receiver.id), put.id(this.id), put.id(method.owner.id)]
        : [put.id(method.owner.id), put.id(this.id)]),
      put.id(method.id),
      put.list(args.map((value) => put.value(value))),
      put.int(singleThreaded | (virtual ? 0 : nonVirtual)),
    );
    const data = await this.awaitCall(reply, method);
    const [result, exception] = [data.value(), data.value()];
    if (exception.tag === 'L' && exception.id !== 0n) throw new Thrown(await this.summarize(exception));
    await this.pins.add(result);
    return result;
  }

  private async awaitCall(reply: Promise<Reader>, method: Method): Promise<Reader> {
    const signal = currentSignal();
    let giveUp = (): void => undefined;
    const late = new Promise<undefined>((resolve) => (giveUp = () => resolve(undefined)));
    // A condition's call stands still while the user looks at another thread's stop, and that time does not count.
    let secondsLeft = callSeconds;
    const timer = setInterval(
      () => (this.jvm.stoppedThread ?? this) === this && --secondsLeft === 0 && giveUp(),
      1000,
    );
    signal?.addEventListener('abort', giveUp);
    this.calling = true;
    this.forgetStack();
    try {
      const data = await Promise.race([reply, late]);
      if (data) return data;
      // A call cannot be taken back. Hold the thread like the others, and let go when the call's end suspends it.
      await this.ask('ThreadReference.Suspend');
      reply.then(() => this.resume()).catch(() => undefined);
      this.atEvent = false;
      signal?.throwIfAborted();
      throw new UserError(
        `${method.name} did not return within ${callSeconds} s; it may be waiting for a suspended thread. ` +
          'It goes on when you continue.',
      );
    } finally {
      clearInterval(timer);
      signal?.removeEventListener('abort', giveUp);
      this.calling = false;
      this.forgetStack();
    }
  }

  private async summarize(exception: Reference): Promise<string> {
    const { heap } = this.jvm;
    const [type, message] = await Promise.all([
      heap.typeOf(exception),
      heap.readObject(exception, 'detailMessage'),
    ]);
    return message ? `${type.name}: ${(await heap.textOf(message, 1000)).text}` : type.name;
  }

  private async readStack(): Promise<Frame[]> {
    const data = await this.ask('ThreadReference.Frames', put.int(0), put.int(-1));
    const frames = data.list(() => ({ id: data.id(), location: data.location() }));
    return frames.map(({ id, location }, index) => new Frame(this, id, frames.length - index, location));
  }

  ask(command: CommandName, ...body: Buffer[]): Promise<Reader> {
    return this.jvm.send(command, put.id(this.id), ...body);
  }
}

async function commandToCall(method: Method): Promise<CommandName> {
  if (method.name === '<init>') return 'ClassType.NewInstance';
  if (!method.is('static')) return 'ObjectReference.InvokeMethod';
  return (await method.owner.superclass()) ? 'ClassType.InvokeMethod' : 'InterfaceType.InvokeMethod';
}
