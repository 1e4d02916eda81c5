// Locals, fields and array elements.
import type { Member } from '../../../java/model/members';
import { asSuper } from '../../../java/model/subtyping';
import { boundsOf, unknown, upperBound } from '../../../java/model/types';
import { fieldOf, type SyntaxNode } from '../../../java/syntax/member-tree';
import { isNull, isPrimitive, type Primitive, type Reference, type Value } from '../../jdwp/values';
import type { Heap, Place } from '../../model/heap';
import { stringSignature } from '../../model/signatures';
import type { Field } from '../../model/type';
import { fail, type Activation } from '../activation';
import { jvmMemberOf, type JvmClass } from '../typing/jvm-classes';
import { constantCode, nameOfType, referenceTo, temporaryCode, variableCode, type Code } from './code';
import type { Compiler } from './compiler';
import { intType } from './conversions';

/** It takes the name in the declaration. */
export function local(compiler: Compiler, declared: SyntaxNode): Code {
  const { model, typer } = compiler;
  const name = compiler.textOf(declared);
  const type = typer.typeOfLocal(declared);
  if (declared.parent?.type !== 'variable_declarator')
    return compiler.bindings.get(declared) ?? temporaryCode(type, declared);
  const constant = fieldOf(declared.parent, 'value');
  if (constant) return compiler.compileTo(constant, type, 'assignment');
  if (model.facts.locals.has(name))
    return variableCode(
      type,
      async ({ frame }) => (await frame.locals()).get(name) ?? fail(`${name} is not in scope here.`),
    );
  const field = model.captured(name);
  if (field)
    return variableCode(type, async (activation) =>
      activation.heap.field(field, await activation.instanceOf(field.owner)),
    );
  const cause = model.facts.hasLocalNames
    ? 'it has no value yet, or this code does not capture it'
    : 'its method was compiled without -g, so locals have no names';
  return fail(`${name} is not available in this frame: ${cause}.`);
}

/** A member that is named without a dot belongs to the nearest class around the frame that has it. */
export function implicitReceiver({ model }: Compiler, { symbol }: Member): Code {
  const holder = model.enclosing.find(
    (each) => asSuper(each.thisType, symbol.owner) && (each === symbol.owner || each.inherits(symbol)),
  );
  return instanceOf(holder ?? model.owner);
}

export function instanceOf({ thisType, reference, outline }: JvmClass): Code {
  return {
    type: thisType,
    isPure: true,
    run: async (activation) =>
      activation.instanceOf(outline?.type ?? (await activation.finder.require(reference))),
  };
}

/** The JVM does not check that an object has the member that a debugger asks for. */
export async function receiverFor(
  activation: Activation,
  member: Field,
  value: Value,
  text: string,
): Promise<Reference> {
  if (isNull(value)) fail(`Cannot reach ${member.name}, because ${text} is null.`);
  return (await activation.checked(value, {
    signature: member.owner.signature,
    loader: await member.owner.loader(),
  })) as Reference;
}

/** `receiver` is absent after the name of a class. */
export function field(compiler: Compiler, member: Member, receiver: Code | undefined, text: string): Code {
  const found = jvmMemberOf(member.symbol) ?? fail(`The JVM has no field ${member.symbol.name}.`);
  if (found.is('static')) {
    const { lookups } = compiler.model;
    const constant = lookups.ask(`constant ${found.owner.id} ${found.name}`, () =>
      constantOf(lookups.jvm.heap, found),
    );
    const code = variableCode(
      member.type,
      async (activation) => {
        await receiver?.run(activation);
        if (constant === undefined) await activation.finder.initialize(found.owner);
        return activation.heap.field(found);
      },
      receiver?.isPure ?? !receiver,
    );
    return constant === undefined || receiver
      ? code
      : { ...constantCode(member.type, constant), place: code.place };
  }
  if (!receiver) return fail(`${found.name} is not static, and there is no instance here.`);
  return variableCode(
    member.type,
    async (activation) => {
      const object = await receiver.run(activation);
      return checkedLate(found, async () =>
        activation.heap.field(found, await receiverFor(activation, found, object, text)),
      );
    },
    receiver.isPure === true,
  );
}

/** A static final field that no initialiser writes has its value from the class file, and javac inlines that. */
async function constantOf(heap: Heap, field: Field): Promise<Primitive | string | undefined> {
  if (!field.is('final') || (field.signature.length > 1 && field.signature !== stringSignature))
    return undefined;
  const uses = (await (await field.owner.method('<clinit>'))?.uses()) ?? [];
  if (
    uses.some(
      ({ kind, owner, name }) =>
        kind === 'putstatic' && name === field.name && `L${owner};` === field.owner.signature,
    )
  )
    return undefined;
  const value = await heap.field(field).get();
  return isPrimitive(value)
    ? value
    : value.tag === 'L' && !isNull(value)
      ? (await heap.textOf(value)).text
      : undefined;
}

/** An assignment evaluates its right side before it finds a null or a wrong index on its left (JLS 15.26.1). */
function checkedLate(
  { signature, owner }: Pick<Place, 'signature' | 'owner'>,
  find: () => Promise<Place>,
): Place {
  return {
    signature,
    owner,
    get: async () => (await find()).get(),
    set: async (value) => (await find()).set(value),
  };
}

export function element(array: Code, index: Code, text: string): Code {
  const [type = unknown] = boundsOf(array.type);
  if (type.kind !== 'array') return fail(`${nameOfType(array.type)} is not an array.`);
  const wanted = referenceTo(type);
  return variableCode(
    upperBound(type.element),
    async (activation) => {
      const { heap } = activation;
      const object = (await activation.checked(await array.run(activation), wanted)) as Reference;
      const at = Number(((await index.run(activation)) as Primitive).value);
      const owner = isNull(object) ? undefined : await heap.typeOf(object);
      return checkedLate(
        { signature: owner?.signature.slice(1) ?? 'Ljava/lang/Object;', owner },
        async () => {
          if (!owner) return fail(`Cannot reach an element, because ${text} is null.`);
          const length = await heap.lengthOf(object);
          if (at < 0 || at >= length) fail(`Index ${at} is out of bounds for length ${length}.`);
          return heap.element(object, owner, at);
        },
      );
    },
    array.isPure === true && index.isPure === true,
  );
}

export function arrayLength(array: Code, text: string): Code {
  const wanted = referenceTo(array.type);
  return {
    type: intType,
    isPure: array.isPure,
    async run(activation) {
      const object = (await activation.checked(await array.run(activation), wanted)) as Reference;
      return isNull(object)
        ? fail(`Cannot reach length, because ${text} is null.`)
        : { tag: 'I', value: await activation.heap.lengthOf(object) };
    },
  };
}
