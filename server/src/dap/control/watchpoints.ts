import { messageOf, UserError } from '../../core/errors';
import { only, type CodeEvent, type FieldEvent } from '../jdwp/events';
import { reference, type Reference } from '../jdwp/values';
import { describe } from '../model/describe';
import type { EventRequest, Jvm } from '../model/jvm';
import { shortNameOf } from '../model/signatures';
import type { Field } from '../model/type';
import { nextBreakpointId, Trigger, type BreakpointStatus, type Hit, type TriggerText } from './triggers';

/** This is a static field, or the field of one object. */
export interface WatchedField {
  readonly field: Field;
  readonly object: Reference | undefined;
}

export interface WantedWatchpoint extends TriggerText {
  readonly dataId: string;
  readonly accessType?: 'read' | 'write' | 'readWrite';
}

interface Watchpoint extends WatchedField {
  readonly id: number;
  readonly trigger: Trigger;
  readonly requests: readonly EventRequest[];
}

const eventsOf = {
  read: ['fieldRead'],
  write: ['fieldWrite'],
  readWrite: ['fieldRead', 'fieldWrite'],
} as const;

/** These stop a thread that is about to read or write a field. */
export class Watchpoints {
  private readonly offered = new Map<string, WatchedField>();
  private readonly all: Watchpoint[] = [];

  constructor(private readonly jvm: Jvm) {}

  /** This gives the name under which the editor can ask for a watchpoint. It holds for this JVM only. */
  offer(watched: WatchedField): string {
    const { field, object } = watched;
    const dataId = `${field.owner.name}.${field.name} ${field.owner.id} ${object?.id ?? 'static'}`;
    this.offered.set(dataId, watched);
    return dataId;
  }

  /** Replaces them all. */
  async set(wanted: readonly WantedWatchpoint[]): Promise<BreakpointStatus[]> {
    await Promise.all(
      this.all.splice(0).flatMap(({ requests }) => requests.map((request) => request.clear())),
    );
    return Promise.all(
      wanted.map((each) => {
        const id = nextBreakpointId();
        return this.add(id, each).then(
          () => ({ id, verified: true }),
          (error) => ({ id, verified: false, message: messageOf(error) }),
        );
      }),
    );
  }

  hitsOf(event: CodeEvent): Hit[] {
    if (event.kind !== 'field') return [];
    return this.all
      .filter(
        ({ requests, object }) =>
          requests.some(({ id }) => id === event.request) && (object?.id ?? 0n) === event.object,
      )
      .map(({ id, trigger, field }) => ({
        id,
        trigger,
        reason: 'data breakpoint',
        describe: () => this.describe(field, event),
      }));
  }

  private async add(id: number, { dataId, accessType = 'write', ...text }: WantedWatchpoint): Promise<void> {
    const watched = this.offered.get(dataId);
    if (!watched) throw new UserError('It was set in another JVM. Set it again from the Variables view.');
    const { field, object } = watched;
    const trigger = await Trigger.parse(text);
    const filters = [only.ofField(field.owner.id, field.id), ...(object ? [only.ofObject(object.id)] : [])];
    const requests = await Promise.all(
      eventsOf[accessType].map((kind) => this.jvm.request(kind, ...filters)),
    );
    this.all.push({ ...watched, id, trigger, requests });
  }

  private async describe(field: Field, { object, newValue }: FieldEvent): Promise<string> {
    const { heap } = this.jvm;
    const name = `${shortNameOf(field.owner.signature)}.${field.name}`;
    const old = await describe(heap, await heap.field(field, reference(object)).get(), 'brief');
    return newValue
      ? `${name} is about to change from ${old} to ${await describe(heap, newValue, 'brief')}`
      : `${name} is about to be read, and is ${old}`;
  }
}
