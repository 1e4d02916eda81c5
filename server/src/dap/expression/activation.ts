import { UserError } from '../../core/errors';
import { isNull, isPrimitive, type Id, type Primitive, type Reference, type Value } from '../jdwp/values';
import { ClassFinder, type TypeReference } from '../model/class-finder';
import { primitiveText } from '../model/format';
import type { Frame } from '../model/frame';
import type { Heap, Place } from '../model/heap';
import type { Jvm } from '../model/jvm';
import { Pins } from '../model/pins';
import { boxOf, nameOf, objectSignature, primitiveIn, stringSignature } from '../model/signatures';
import type { Method, Type } from '../model/type';

/** `read` is for a hover: it calls no method, runs no initialiser and changes no variable. */
export type Rights = 'read' | 'run';

const maxInterned = 1000;
const interned = new WeakMap<Jvm, Map<string, Reference>>();

export function fail(message: string): never {
  throw new UserError(message);
}

/** One run of a compiled expression in a frame. It does for it what the JVM does for bytecode. */
export class Activation {
  readonly heap: Heap;
  readonly finder: ClassFinder;
  /** These are the variables of patterns, and values that are used twice. */
  readonly temporaries = new Map<unknown, Value>();
  /** These are the literals that could not be interned. */
  private readonly copies = new Set<Id>();

  constructor(
    readonly frame: Frame,
    readonly rights: Rights,
  ) {
    this.heap = frame.thread.jvm.heap;
    this.finder = new ClassFinder(frame.thread, rights === 'run' && frame.thread.atEvent);
  }

  call(
    method: Method,
    receiver: Reference | undefined,
    args: readonly Value[],
    virtual: boolean = true,
  ): Promise<Value> {
    if (this.rights === 'read')
      fail(`A hover calls no method, and this needs ${method.name}. Use the Debug Console.`);
    return this.frame.thread.call(method, receiver, args, virtual);
  }

  /** The JVM does not check what a debugger stores, and may crash on a wrong type. */
  async store(place: Place, value: Value): Promise<Value> {
    if (this.rights === 'read') fail('A hover changes no variable. Use the Debug Console.');
    const wanted = { signature: place.signature, loader: (await place.owner?.loader()) ?? 0n };
    await place.set(
      await this.checked(value, wanted, place.owner?.isArray ? 'ArrayStoreException' : undefined),
    );
    return value;
  }

  async isInstance(value: Value, wanted: TypeReference): Promise<boolean> {
    if (value.tag !== 'L' || isNull(value)) return false;
    return (
      wanted.signature === objectSignature || this.finder.isSubtype(await this.heap.typeOf(value), wanted)
    );
  }

  async checked(
    value: Value,
    wanted: TypeReference,
    exception: string = 'ClassCastException',
  ): Promise<Value> {
    if (value.tag !== 'L' || isNull(value) || (await this.isInstance(value, wanted))) return value;
    const { name } = await this.heap.typeOf(value);
    const note = name === nameOf(wanted.signature) ? ' The two classes are of different loaders.' : '';
    return fail(`java.lang.${exception}: ${name} cannot be cast to ${nameOf(wanted.signature)}.${note}`);
  }

  /** Finds the instance of the frame's class, or of a class around it. */
  async instanceOf(wanted: Type): Promise<Reference> {
    let type = await this.frame.type();
    let object = await this.frame.thisObject();
    while (object && type !== wanted) {
      const link = (await type.fields()).find(({ name }) => name.startsWith('this$'));
      if (!link) break;
      const outer = await this.heap.field(link, object).get();
      object = outer.tag === 'L' && outer.id !== 0n ? outer : undefined;
      type = await this.finder.require({ signature: link.signature, loader: await type.loader() });
    }
    if (object && type === wanted) return object;
    return fail(`There is no instance of ${wanted.name} here: the code is static, or does not capture it.`);
  }

  async box(value: Value): Promise<Value> {
    const box = boxOf(value.tag);
    return this.callJdk(box, 'valueOf', `(${value.tag})`, undefined, value);
  }

  async unbox(value: Value, tag: string): Promise<Primitive> {
    if (isNull(value)) fail(`java.lang.NullPointerException: null cannot be unboxed to ${nameOf(tag)}.`);
    const inside = await this.heap.read(
      await this.checked(value, { signature: boxOf(tag), loader: 0n }),
      'value',
    );
    return inside && isPrimitive(inside) ? inside : fail(`The value is no ${nameOf(boxOf(tag))}.`);
  }

  newString(text: string): Promise<Reference> {
    return this.heap.newString(text, this.frame.thread.pins);
  }

  /** In compiled code a constant string is interned. */
  async literal(text: string): Promise<Reference> {
    const { jvm } = this.heap;
    const known = interned.get(jvm) ?? new Map<string, Reference>();
    interned.set(jvm, known);
    const made = known.get(text) ?? (await this.newString(text));
    if (known.has(text)) return made;
    if (!this.finder.mayRun) return this.copies.add(made.id) && made;
    const one = (await this.callJdk(stringSignature, 'intern', '()', made)) as Reference;
    if (known.size < maxInterned && (await new Pins(jvm).add(one))) known.set(text, one);
    return one;
  }

  async isSame(left: Reference, right: Reference): Promise<boolean> {
    if (left.id === right.id || ![left, right].some(({ id }) => this.copies.has(id)))
      return left.id === right.id;
    const texts = await Promise.all(
      [left, right].map(async (each) =>
        (await this.isInstance(each, { signature: stringSignature, loader: 0n }))
          ? this.stringOf(each)
          : undefined,
      ),
    );
    return (
      texts[0] === texts[1] &&
      fail('The strings are equal. To tell whether they are one object, the JVM would have to run code.')
    );
  }

  /** This is Java's string conversion, which for most objects calls `toString`. */
  async stringOf(value: Value): Promise<string> {
    if (value.tag === 'V') return fail('A void method gives no value.');
    if (value.tag !== 'L') {
      // Before JDK 19, some numbers are printed with more digits than they need.
      const isAsked = (value.tag === 'F' || value.tag === 'D') && this.finder.mayRun;
      return isAsked
        ? this.stringOf(await this.callJdk(stringSignature, 'valueOf', `(${value.tag})`, undefined, value))
        : primitiveText(value);
    }
    if (isNull(value)) return 'null';
    const { signature } = await this.heap.typeOf(value);
    if (signature === stringSignature) return (await this.heap.textOf(value)).text;
    const tag = primitiveIn(signature);
    return this.stringOf(
      await (tag ? this.unbox(value, tag) : this.callJdk(objectSignature, 'toString', '()', value)),
    );
  }

  private async callJdk(
    owner: string,
    name: string,
    parameters: string,
    receiver: Reference | undefined,
    ...args: Value[]
  ): Promise<Value> {
    const type = await this.finder.require({ signature: owner, loader: 0n });
    const method = (await type.method(name, parameters)) ?? fail(`${type.name} has no method ${name}.`);
    if (this.finder.mayRun) await this.finder.initialize(type);
    return this.call(method, receiver, args);
  }
}
