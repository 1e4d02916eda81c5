import { MalformedPacket, put, type Reader } from './data';
import type { Id, Location, Value } from './values';

export const eventKinds = {
  step: 1,
  breakpoint: 2,
  exception: 4,
  classPrepare: 8,
  fieldRead: 20,
  fieldWrite: 21,
  methodExit: 42,
  start: 90,
  death: 99,
};

export const suspendPolicies = { none: 0, thread: 1, all: 2 };

interface InCode {
  readonly request: number;
  readonly thread: Id;
  readonly location: Location;
}

export interface ExceptionEvent extends InCode {
  readonly kind: 'exception';
  readonly exception: Id;
  readonly caughtAt: Location | undefined;
}

export interface FieldEvent extends InCode {
  readonly kind: 'field';
  /** It is null for a static field. */
  readonly object: Id;
  /** A read has none. */
  readonly newValue: Value | undefined;
}

/** An event in which a thread may stop. */
export type CodeEvent =
  | ExceptionEvent
  | FieldEvent
  | (InCode & { readonly kind: 'methodExit'; readonly value: Value })
  | (InCode & { readonly kind: 'step' | 'breakpoint' });

export type JdwpEvent =
  | CodeEvent
  | { readonly kind: 'classPrepare'; readonly request: number; readonly thread: Id; readonly type: Id }
  | { readonly kind: 'start'; readonly thread: Id }
  | { readonly kind: 'death' };

/** Events of one thread at one place. They suspend once, together. */
export interface EventSet {
  readonly suspendPolicy: number;
  readonly events: readonly JdwpEvent[];
}

export function readEventSet(data: Reader): EventSet {
  return { suspendPolicy: data.byte(), events: data.list(() => readEvent(data)) };
}

function readEvent(data: Reader): JdwpEvent {
  const kind = data.byte();
  const request = data.int();
  if (kind === eventKinds.death) return { kind: 'death' };
  const thread = data.id();
  switch (kind) {
    case eventKinds.start:
      return { kind: 'start', thread };
    case eventKinds.step:
      return { kind: 'step', request, thread, location: data.location() };
    case eventKinds.breakpoint:
      return { kind: 'breakpoint', request, thread, location: data.location() };
    case eventKinds.exception: {
      const [location, , exception, handler] = [data.location(), data.byte(), data.id(), data.location()];
      const caughtAt = handler.type === 0n ? undefined : handler;
      return { kind: 'exception', request, thread, location, exception, caughtAt };
    }
    case eventKinds.methodExit:
      return { kind: 'methodExit', request, thread, location: data.location(), value: data.value() };
    case eventKinds.fieldRead:
    case eventKinds.fieldWrite: {
      const [location, , , , object] = [data.location(), data.byte(), data.id(), data.id(), data.object()];
      const newValue = kind === eventKinds.fieldWrite ? data.value() : undefined;
      return { kind: 'field', request, thread, location, object: object.id, newValue };
    }
    case eventKinds.classPrepare: {
      const [, type] = [data.byte(), data.id(), data.string(), data.int()];
      return { kind: 'classPrepare', request, thread, type };
    }
    default:
      throw new MalformedPacket(`an event of kind ${kind}, which was not asked for`);
  }
}

const stepDepths = { in: 0, over: 1, out: 2 };
const stepByLine = 1;

export type StepDepth = keyof typeof stepDepths;

/** What narrows an event request. A pattern may begin or end with `*`. */
export const only = {
  inThread: (thread: Id): Buffer => Buffer.concat([put.byte(3), put.id(thread)]),
  inClass: (type: Id): Buffer => Buffer.concat([put.byte(4), put.id(type)]),
  inClasses: (pattern: string): Buffer => Buffer.concat([put.byte(5), put.string(pattern)]),
  ofField: (type: Id, field: Id): Buffer => Buffer.concat([put.byte(9), put.id(type), put.id(field)]),
  ofObject: (object: Id): Buffer => Buffer.concat([put.byte(11), put.id(object)]),
  outsideClasses: (pattern: string): Buffer => Buffer.concat([put.byte(6), put.string(pattern)]),
  at: (location: Location): Buffer => Buffer.concat([put.byte(7), put.location(location)]),
  lineStep: (thread: Id, depth: StepDepth): Buffer =>
    Buffer.concat([put.byte(10), put.id(thread), put.int(stepByLine), put.int(stepDepths[depth])]),
  fromSourceFile: (pattern: string): Buffer => Buffer.concat([put.byte(12), put.string(pattern)]),
};
