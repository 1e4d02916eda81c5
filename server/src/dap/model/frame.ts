import { UserError } from '../../core/errors';
import type { CommandName } from '../jdwp/commands';
import { put, type Reader } from '../jdwp/data';
import type { Id, Location, Reference } from '../jdwp/values';
import type { Place } from './heap';
import { isReferenceSignature } from './signatures';
import type { Thread } from './thread';
import type { LocalVariable, Method, Type } from './type';

type Slot = Pick<LocalVariable, 'name' | 'signature' | 'slot'>;

/** A method's activation in a suspended thread. */
export class Frame {
  constructor(
    readonly thread: Thread,
    private readonly id: Id,
    /** 1 at the bottom of the stack. */
    readonly depth: number,
    readonly location: Location,
  ) {}

  get isNative(): boolean {
    return this.location.index < 0n;
  }

  type(): Promise<Type> {
    return this.thread.jvm.type(this.location.type);
  }

  method(): Promise<Method | undefined> {
    return this.thread.jvm.methodAt(this.location);
  }

  async line(): Promise<number | undefined> {
    return this.isNative ? undefined : (await this.method())?.lineAt(this.location.index);
  }

  async thisObject(): Promise<Reference | undefined> {
    const value = (await this.ask('StackFrame.ThisObject')).value();
    return value.tag === 'L' && value.id !== 0n ? value : undefined;
  }

  /** The variables in scope, by name. Without debug information these are the arguments, as arg0, arg1, … */
  async locals(): Promise<Map<string, Place>> {
    const method = await this.method();
    if (!method || this.isNative) return new Map();
    const inScope = await method.variablesAt(this.location.index);
    const slots = inScope?.sort((a, b) => a.slot - b.slot) ?? argumentsOf(method);
    return new Map(slots.map((slot) => [slot.name, this.place(slot, method.owner)]));
  }

  /** Removes it and the frames above it. The thread is then about to make its call again. */
  async pop(): Promise<void> {
    // The agent pops one frame after the other, and would stop half way.
    const frames = await this.thread.frames();
    if (this.depth === 1) throw new UserError('The frame cannot be restarted, since it has no caller.');
    if (frames.slice(0, frames.length - this.depth + 2).some(({ isNative }) => isNative))
      throw new UserError(
        'The frame cannot be restarted, since it, its caller or a frame above it is native.',
      );
    await this.ask('StackFrame.PopFrames').finally(() => this.thread.forgetStack());
  }

  private place({ signature, slot }: Slot, owner: Type): Place {
    return {
      signature,
      owner,
      get: async () => {
        const tag = Buffer.from(isReferenceSignature(signature) ? 'L' : signature);
        const data = await this.ask('StackFrame.GetValues', put.int(1), put.int(slot), tag);
        data.int();
        return data.value();
      },
      set: (value) => this.ask('StackFrame.SetValues', put.int(1), put.int(slot), put.value(value)),
    };
  }

  /** Each method call by the debugger gives the frames new ids, so this one is looked up by its depth. */
  private async ask(command: CommandName, ...body: Buffer[]): Promise<Reader> {
    const current = (await this.thread.frames()).at(-this.depth);
    if (!current) throw new UserError('The frame is gone.');
    return this.thread.jvm.send(command, put.id(this.thread.id), put.id(current.id), ...body);
  }
}

function argumentsOf(method: Method): Slot[] {
  let next = method.is('static') ? 0 : 1;
  return method.parameters.map((signature, index) => {
    const slot = next;
    next += signature === 'J' || signature === 'D' ? 2 : 1;
    return { name: `arg${index}`, signature, slot };
  });
}
