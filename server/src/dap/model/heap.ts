import os from 'node:os';
import { UserError } from '../../core/errors';
import type { CommandName } from '../jdwp/commands';
import { put, type Reader } from '../jdwp/data';
import { nullValue, reference, type Reference, type Value } from '../jdwp/values';
import { currentSignal } from './cancellation';
import type { Jvm } from './jvm';
import type { Pins } from './pins';
import { objectSignature } from './signatures';
import type { Field, Type } from './type';

/** A variable, field or array element. */
export interface Place {
  readonly signature: string;
  /** The loader of this class tells what the signature means. */
  readonly owner?: Type;
  get(): Promise<Value>;
  /** The JVM does not check the type, and may crash on a wrong one. */
  set(value: Value): Promise<unknown>;
}

export function constantPlace(name: string, value: Value): Place {
  return {
    signature: value.tag === 'L' ? objectSignature : value.tag,
    get: () => Promise.resolve(value),
    set: () => Promise.reject(new UserError(`${name} cannot be assigned to.`)),
  };
}

/** Reads and writes objects. Nothing here runs Java code. */
export class Heap {
  constructor(readonly jvm: Jvm) {}

  async typeOf(object: Reference): Promise<Type> {
    const data = await this.send('ObjectReference.ReferenceType', put.id(object.id));
    data.byte();
    return this.jvm.type(data.id());
  }

  /** The type that a `Class` object stands for. */
  async reflectedBy(classObject: Reference): Promise<Type> {
    const data = await this.send('ClassObjectReference.ReflectedType', put.id(classObject.id));
    data.byte();
    return this.jvm.type(data.id());
  }

  /** `object` does not matter for a static field. */
  field(field: Field, object: Reference = nullValue): Place {
    const isStatic = field.is('static');
    const holder = put.id(isStatic ? field.owner.id : object.id);
    return {
      signature: field.signature,
      owner: field.owner,
      get: async () => {
        const command = isStatic ? 'ReferenceType.GetValues' : 'ObjectReference.GetValues';
        const data = await this.send(command, holder, put.list([put.id(field.id)]));
        data.int();
        return data.value();
      },
      set: (value) => {
        if (isStatic && field.is('final')) {
          throw new UserError(
            `${field.name} is static and final, so compiled code would not see a new value.`,
          );
        }
        const command = isStatic ? 'ClassType.SetValues' : 'ObjectReference.SetValues';
        return this.send(command, holder, put.int(1), put.id(field.id), put.untagged(value));
      },
    };
  }

  /**
   * An instance field of one of the JDK's classes, also if a subclass hides it with one of its own.
   * Absent if `object` is null or has no such field.
   */
  async read(object: Value | undefined, name: string): Promise<Value | undefined> {
    if (object?.tag !== 'L' || object.id === 0n) return undefined;
    const fields = await (await this.typeOf(object)).allFields();
    const field = fields.findLast((each) => each.name === name && !each.is('static'));
    return field && this.field(field, object).get();
  }

  /** Absent also if the field holds null. */
  async readObject(object: Value | undefined, name: string): Promise<Reference | undefined> {
    const value = await this.read(object, name);
    return value?.tag === 'L' && value.id !== 0n ? value : undefined;
  }

  async readNumber(object: Value | undefined, name: string): Promise<number | undefined> {
    const value = await this.read(object, name);
    return value && 'value' in value ? Number(value.value) : undefined;
  }

  async lengthOf(array: Reference): Promise<number> {
    return (await this.send('ArrayReference.Length', put.id(array.id))).int();
  }

  async slice(array: Reference, start: number, count: number): Promise<Value[]> {
    if (count <= 0) return [];
    const data = await this.send(
      'ArrayReference.GetValues',
      put.id(array.id),
      put.int(start),
      put.int(count),
    );
    return data.region();
  }

  element(array: Reference, type: Type, index: number): Place {
    return {
      signature: type.signature.slice(1),
      owner: type,
      get: async () => (await this.slice(array, index, 1))[0] ?? nullValue,
      set: (value) =>
        this.send(
          'ArrayReference.SetValues',
          put.id(array.id),
          put.int(index),
          put.list([put.untagged(value)]),
        ),
    };
  }

  /** The start of a String or StringBuilder, read from its bytes so that a huge one costs no more than a small one. */
  async textOf(object: Reference, maxLength = Infinity): Promise<{ text: string; length: number }> {
    const [array, coder, count] = await Promise.all([
      this.readObject(object, 'value'),
      this.readNumber(object, 'coder'),
      this.readNumber(object, 'count'),
    ]);
    if (!array) return { text: '', length: 0 };
    const width = coder === 1 ? 2 : 1;
    const length = Math.min(count ?? Infinity, (await this.lengthOf(array)) / width);
    const elements = await this.slice(array, 0, Math.min(length, maxLength) * width);
    const units = elements.map((element) => ('value' in element ? Number(element.value) : 0));
    if (coder === 0) return { text: Buffer.from(units).toString('latin1'), length };
    // Before JDK 9 there is no coder, and the array holds chars. Either way they are in this machine's order.
    const bytes = coder === 1 ? Buffer.from(units) : Buffer.from(Uint16Array.from(units).buffer);
    return { text: (os.endianness() === 'LE' ? bytes : bytes.swap16()).toString('utf16le'), length };
  }

  newString(text: string, pins: Pins): Promise<Reference> {
    const bytes = put.counted(modifiedUtf8Of(text));
    return pins.create(async () => reference((await this.send('VirtualMachine.CreateString', bytes)).id()));
  }

  newArray(type: Type, length: number, pins: Pins): Promise<Reference> {
    return pins.create(async () =>
      (await this.send('ArrayType.NewInstance', put.id(type.id), put.int(length))).object(),
    );
  }

  /** All long work reads the heap, so this is where a cancelled request ends. */
  private async send(command: CommandName, ...body: Buffer[]): Promise<Reader> {
    currentSignal()?.throwIfAborted();
    return this.jvm.send(command, ...body);
  }
}

/** This is the JVM's own encoding. The agent passes it on as it is, with zeros and lone surrogates (JVMS 4.4.7). */
function modifiedUtf8Of(text: string): Buffer {
  const bytes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit > 0 && unit < 0x80) bytes.push(unit);
    else if (unit < 0x800) bytes.push(0xc0 | (unit >> 6), 0x80 | (unit & 0x3f));
    else bytes.push(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  }
  return Buffer.from(bytes);
}
