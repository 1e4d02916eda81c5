import { UserError } from '../../core/errors';
import { isNull, isPrimitive, type Primitive, type Value } from '../jdwp/values';
import { primitiveText } from '../model/format';
import type { Jvm } from '../model/jvm';
import {
  boxOf,
  isReferenceSignature,
  nameOf,
  objectSignature,
  primitiveIn,
  stringSignature,
} from '../model/signatures';
import type { Thread } from '../model/thread';
import { convertPrimitive, widens } from './arithmetic';

export async function typeNameOf(jvm: Jvm, value: Value): Promise<string> {
  if (value.tag !== 'L') return nameOf(value.tag);
  return value.id === 0n ? 'null' : (await jvm.heap.typeOf(value)).name;
}

/** The primitive that a value is, or that it boxes. */
export async function unboxed(jvm: Jvm, value: Value): Promise<Primitive | undefined> {
  if (value.tag !== 'L') return isPrimitive(value) ? value : undefined;
  if (value.id === 0n || !primitiveIn((await jvm.heap.typeOf(value)).signature)) return undefined;
  const inside = await jvm.heap.read(value, 'value');
  return inside && isPrimitive(inside) ? inside : undefined;
}

/** Whether a value may be passed for a parameter of this signature. */
export async function fits(jvm: Jvm, value: Value, signature: string, boxing: boolean): Promise<boolean> {
  if (!isReferenceSignature(signature)) {
    const primitive = boxing ? await unboxed(jvm, value) : value;
    return primitive !== undefined && widens(primitive.tag, signature);
  }
  if (value.tag === 'L') return value.id === 0n || jvm.isSubtype(await jvm.heap.typeOf(value), signature);
  return boxing && isPrimitive(value) && jvm.isSubtype(boxOf(value.tag), signature);
}

/** Converts as an assignment does. The result is safe to store in a place of this signature. */
export async function assignable(thread: Thread, value: Value, signature: string): Promise<Value> {
  const { jvm } = thread;
  const wanted = primitiveIn(signature) ?? signature;
  if (value.tag === 'I' && /^[BSC]$/.test(wanted)) {
    const narrowed = convertPrimitive(value, wanted);
    if (narrowed.value === value.value) value = narrowed;
  }
  if (!(await fits(jvm, value, signature, true))) {
    throw new UserError(`${await typeNameOf(jvm, value)} cannot be converted to ${nameOf(signature)}.`);
  }
  if (!isReferenceSignature(signature)) return cast(thread, value, signature);
  return isPrimitive(value) ? callValueOf(thread, boxOf(value.tag), value.tag, value) : value;
}

export async function cast(thread: Thread, value: Value, signature: string): Promise<Value> {
  const primitive = isReferenceSignature(signature) ? undefined : await unboxed(thread.jvm, value);
  return primitive ? convertPrimitive(primitive, signature) : assignable(thread, value, signature);
}

/** As `String.valueOf` gives it, which for most objects calls `toString`. */
export async function stringOf(thread: Thread, value: Value): Promise<string> {
  const { jvm } = thread;
  if (value.tag === 'V') throw new UserError('A void method gives no value.');
  const primitive = await unboxed(jvm, value);
  if (primitive) return primitiveText(primitive);
  if (value.tag !== 'L' || isNull(value)) return 'null';
  if (await isString(jvm, value)) return (await jvm.heap.textOf(value)).text;
  return stringOf(thread, await callValueOf(thread, stringSignature, objectSignature, value));
}

export async function isString(jvm: Jvm, value: Value): Promise<boolean> {
  return value.tag === 'L' && value.id !== 0n && (await jvm.heap.typeOf(value)).signature === stringSignature;
}

async function callValueOf(thread: Thread, owner: string, parameter: string, value: Value): Promise<Value> {
  const overloads = await (await thread.jvm.typesOf(owner))[0]?.methodsNamed('valueOf');
  const method = overloads?.find(({ parameters }) => parameters.join() === parameter);
  if (!method) throw new UserError(`The JVM has not loaded ${nameOf(owner)} yet.`);
  return thread.call(method, undefined, [value]);
}
