import { UserError } from '../../core/errors';
import type { CommandName } from '../jdwp/commands';
import type { Connection } from '../jdwp/connection';
import { put, type Reader } from '../jdwp/data';
import { eventKinds, suspendPolicies } from '../jdwp/events';
import type { Id, Location } from '../jdwp/values';
import { Heap } from './heap';
import { Pins } from './pins';
import { Thread } from './thread';
import { Type, type Method } from './type';

/** A standing request for events. */
export interface EventRequest {
  readonly id: number;
  clear(): Promise<unknown>;
}

const statusPrepared = 2;

/** The JVM at the other end of a connection: its classes, threads and heap. */
export class Jvm {
  readonly heap = new Heap(this);
  /** While the user looks at a stop, this is its thread. No other one runs then, not even for a call. */
  stoppedThread: Thread | undefined;
  /** These objects are kept until the JVM is next resumed from a stop. */
  readonly lastingPins: Pins = new Pins(this);
  private readonly types = new Map<Id, Type>();
  private readonly threads = new Map<Id, Thread>();
  private threadCount = 0;

  constructor(private readonly connection: Connection) {}

  send(command: CommandName, ...body: Buffer[]): Promise<Reader> {
    return this.connection.send(command, ...body);
  }

  async checkIdSizes(): Promise<void> {
    const data = await this.send('VirtualMachine.IDSizes');
    if (Array.from({ length: 5 }, () => data.int()).every((size) => size === 8)) return;
    throw new UserError(
      "This JVM's ids are not 8 bytes long, as OpenJDK's are. Use another debugger for it.",
    );
  }

  /** Such as 21. */
  async featureRelease(): Promise<number> {
    const data = await this.send('VirtualMachine.Version');
    const [, major, minor] = [data.string(), data.int(), data.int()];
    return major === 1 ? minor : major;
  }

  async type(id: Id): Promise<Type> {
    return (
      this.types.get(id) ?? this.known(id, (await this.send('ReferenceType.Signature', put.id(id))).string())
    );
  }

  /** The prepared classes of a signature: one for each loader that has defined it. */
  async typesOf(signature: string): Promise<Type[]> {
    const data = await this.send('VirtualMachine.ClassesBySignature', put.string(signature));
    return data
      .list(() => [data.byte(), data.id(), data.int()] as const)
      .filter(([, , status]) => signature.startsWith('[') || status & statusPrepared)
      .map(([, id]) => this.known(id, signature));
  }

  async preparedClasses(): Promise<Type[]> {
    const data = await this.send('VirtualMachine.AllClasses');
    return data
      .list(() => [data.byte(), data.id(), data.string(), data.int()] as const)
      .filter(([, , signature, status]) => signature.startsWith('L') && status & statusPrepared)
      .map(([, id, signature]) => this.known(id, signature));
  }

  /** Absent if the class has been redefined since. */
  async methodAt(location: Location): Promise<Method | undefined> {
    return (await (await this.type(location.type)).methods()).find(({ id }) => id === location.method);
  }

  thread(id: Id): Thread {
    const thread = this.threads.get(id) ?? new Thread(this, id, ++this.threadCount);
    this.threads.set(id, thread);
    return thread;
  }

  threadNumbered(number: number): Thread | undefined {
    return [...this.threads.values()].find((thread) => thread.number === number);
  }

  /** The agent leaves virtual threads out unless it is told otherwise, so those seen in events are added. */
  async liveThreads(): Promise<Thread[]> {
    const data = await this.send('VirtualMachine.AllThreads');
    const listed = new Set(data.list(() => this.thread(data.id())));
    const others = [...this.threads.values()].filter((thread) => !listed.has(thread));
    await Promise.all(
      others.map(async (thread) => (await thread.isAlive()) || this.threads.delete(thread.id)),
    );
    return [...this.threads.values()];
  }

  /** Its events suspend only the thread that they happen in. */
  async request(kind: keyof typeof eventKinds, ...filters: Buffer[]): Promise<EventRequest> {
    const code = put.byte(eventKinds[kind]);
    const data = await this.send(
      'EventRequest.Set',
      code,
      put.byte(suspendPolicies.thread),
      put.list(filters),
    );
    const id = data.int();
    return { id, clear: () => this.send('EventRequest.Clear', code, put.int(id)) };
  }

  forgetStacks(): void {
    for (const thread of this.threads.values()) thread.forgetStack();
  }

  async resume(): Promise<void> {
    this.forgetStacks();
    this.stoppedThread = undefined;
    await this.send('VirtualMachine.Resume');
  }

  private known(id: Id, signature: string): Type {
    const type = this.types.get(id) ?? new Type(this, id, signature);
    this.types.set(id, type);
    return type;
  }
}
