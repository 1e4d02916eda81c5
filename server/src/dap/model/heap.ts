import os from 'node:os';
import { UserError } from '../../core/errors';
import { put } from '../jdwp/data';
import { absentOn } from '../jdwp/errors';
import { nullValue, reference, type Id, type Reference, type Value } from '../jdwp/values';
import type { Jvm } from './jvm';
import { objectSignature } from './signatures';
import type { Field, Type } from './type';

/** A variable, field or array element. */
export interface Place {
  readonly signature: string;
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
  private pinned: Id[] = [];

  constructor(readonly jvm: Jvm) {}

  async typeOf(object: Reference): Promise<Type> {
    const data = await this.jvm.send('ObjectReference.ReferenceType', put.id(object.id));
    data.byte();
    return this.jvm.type(data.id());
  }

  /** The type that a `Class` object stands for. */
  async reflectedBy(classObject: Reference): Promise<Type> {
    const data = await this.jvm.send('ClassObjectReference.ReflectedType', put.id(classObject.id));
    data.byte();
    return this.jvm.type(data.id());
  }

  /** `object` does not matter for a static field. */
  field(field: Field, object: Reference = nullValue): Place {
    const isStatic = field.is('static');
    const holder = put.id(isStatic ? field.owner.id : object.id);
    return {
      signature: field.signature,
      get: async () => {
        const command = isStatic ? 'ReferenceType.GetValues' : 'ObjectReference.GetValues';
        const data = await this.jvm.send(command, holder, put.list([put.id(field.id)]));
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
        return this.jvm.send(command, holder, put.int(1), put.id(field.id), put.untagged(value));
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
    return (await this.jvm.send('ArrayReference.Length', put.id(array.id))).int();
  }

  async slice(array: Reference, start: number, count: number): Promise<Value[]> {
    if (count <= 0) return [];
    const data = await this.jvm.send(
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
      get: async () => (await this.slice(array, index, 1))[0] ?? nullValue,
      set: (value) =>
        this.jvm.send(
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

  newString(text: string): Promise<Reference> {
    // The agent ends a string at a zero byte, and takes this pair of bytes for the character.
    const bytes = Buffer.from(Buffer.from(text).toString('latin1').replaceAll('\0', '\xc0\x80'), 'latin1');
    return this.create(async () =>
      reference((await this.jvm.send('VirtualMachine.CreateString', put.int(bytes.length), bytes)).id()),
    );
  }

  newArray(type: Type, length: number): Promise<Reference> {
    return this.create(async () => {
      const data = await type.ask('ArrayType.NewInstance', put.int(length));
      data.byte();
      return reference(data.id());
    });
  }

  /** Keeps an object from the garbage collector until `unpinAll`. False if it is gone already. */
  async pin(object: Reference): Promise<boolean> {
    const done = await this.jvm
      .send('ObjectReference.DisableCollection', put.id(object.id))
      .catch(absentOn('collected'));
    if (done) this.pinned.push(object.id);
    return done !== undefined;
  }

  async unpinAll(): Promise<void> {
    await Promise.all(
      this.pinned.splice(0).map((id) => this.jvm.send('ObjectReference.EnableCollection', put.id(id))),
    );
  }

  /** Nothing refers to a new object, so it can be collected before it is pinned. */
  private async create(make: () => Promise<Reference>): Promise<Reference> {
    for (;;) {
      const object = await make();
      if (await this.pin(object)) return object;
    }
  }
}
