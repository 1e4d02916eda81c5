import { UserError } from '../../core/errors';
import { didYouMean, nearest } from '../../core/suggest';
import { isNull, reference, type Primitive, type Reference, type Value } from '../jdwp/values';
import { constantPlace, type Place } from '../model/heap';
import type { Jvm } from '../model/jvm';
import { boxOf, descriptorOfName, isReferenceSignature, nameOf } from '../model/signatures';
import type { Thread } from '../model/thread';
import { applyBinary, applyUnary } from './arithmetic';
import { assignable, cast, isString, stringOf, typeNameOf, unboxed } from './conversions';
import { resolveCall } from './overloads';
import type { Expression } from './parse';
import type { Holder, Scope } from './scope';

type Of<Kind> = Expression & { kind: Kind };

/** Evaluates expressions in one frame. */
export class Evaluator {
  private readonly thread: Thread;
  private readonly jvm: Jvm;

  constructor(private readonly scope: Scope) {
    this.thread = scope.thread;
    this.jvm = scope.thread.jvm;
  }

  async value(expression: Expression): Promise<Value> {
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'string':
        return this.jvm.heap.newString(expression.text);
      case 'this':
      case 'super':
        return (await this.scope.frame.thisObject()) ?? fail('The method is static, so there is no this.');
      case 'name':
      case 'field':
      case 'index':
        return (await this.place(expression)).get();
      case 'call':
        return this.call(expression);
      case 'new':
        return this.invoke(
          { type: await this.scope.requireType(expression.type) },
          '<init>',
          expression.args,
        );
      case 'class':
        return this.classObject(expression.type);
      case 'cast':
        return cast(
          this.thread,
          await this.value(expression.operand),
          await this.scope.signature(expression.type),
        );
      case 'instanceof':
        return {
          tag: 'Z',
          value: await this.isInstance(await this.value(expression.operand), expression.type),
        };
      case 'unary':
        return applyUnary(expression.operator, await this.primitive(await this.value(expression.operand)));
      case 'binary':
        return this.binary(expression);
      case 'assign':
        return this.assign(await this.place(expression.left), expression.right, expression.operator);
      case 'choice':
        return this.value((await this.isTrue(expression.test)) ? expression.yes : expression.no);
    }
  }

  async isTrue(expression: Expression): Promise<boolean> {
    const value = await this.primitive(await this.value(expression));
    return value.tag === 'Z' ? value.value : fail(`A condition must be a boolean, not ${nameOf(value.tag)}.`);
  }

  /** `operator` is that of a compound assignment, without its `=`. */
  async assign(place: Place, right: Expression, operator = ''): Promise<Value> {
    const { thread } = this;
    const value = operator
      ? await cast(
          thread,
          await this.combine(operator, await place.get(), await this.value(right)),
          place.signature,
        )
      : await assignable(thread, await this.value(right), place.signature);
    await place.set(value);
    return value;
  }

  async place(expression: Expression): Promise<Place> {
    if (expression.kind === 'index') return this.element(expression);
    if (expression.kind !== 'name' && expression.kind !== 'field')
      return fail('Only a variable can be assigned to.');
    const place = await this.namedPlace(expression);
    if (!place) throw await this.scope.unknown(dottedName(expression) ?? expression.name);
    return place;
  }

  /** Absent if the name may still be that of a class or a package. */
  private async namedPlace(expression: Of<'name' | 'field'>): Promise<Place | undefined> {
    const { name } = expression;
    if (expression.kind === 'name') return this.scope.variable(name);
    const holder = await this.holder(expression.target, name);
    if (!holder) return undefined;
    const { type, object } = holder;
    if (name === 'this') return constantPlace(name, await this.outerInstance(holder));
    if (name === 'length' && type.isArray && object) {
      return constantPlace(name, { tag: 'I', value: await this.jvm.heap.lengthOf(object) });
    }
    const field = await type.field(name);
    if (field) return this.scope.fieldOf(field, object);
    if (!object && (await this.scope.type(`${dottedName(expression)}`))) return undefined;
    const known = (await type.allFields()).map((candidate) => candidate.name);
    return fail(`${type.name} has no field ${name}.${didYouMean(nearest(name, known))}`);
  }

  /** What stands before the dot of `member`. Absent if that is neither a value nor a class. */
  private async holder(target: Expression, member: string): Promise<Holder | undefined> {
    const isNamed = target.kind === 'name' || target.kind === 'field';
    const value = isNamed ? await (await this.namedPlace(target))?.get() : await this.value(target);
    if (!value) {
      const type = await this.scope.type(dottedName(target) ?? '');
      return type && { type };
    }
    if (value.tag !== 'L') return fail(`${nameOf(value.tag)} has no member ${member}.`);
    if (isNull(value))
      return fail(`Cannot reach ${member}, because ${dottedName(target) ?? 'the value before it'} is null.`);
    // A subclass may hide the fields and private methods that the frame's own class means.
    if (target.kind === 'this') return { type: await this.scope.frame.type(), object: value };
    const parent = target.kind === 'super' ? await (await this.scope.frame.type()).superclass() : undefined;
    return { type: parent ?? (await this.jvm.heap.typeOf(value)), object: value };
  }

  private async outerInstance({ type }: Holder): Promise<Reference> {
    for await (const outer of this.scope.enclosing())
      if (outer.type === type && outer.object) return outer.object;
    return fail(`There is no enclosing instance of ${type.name} here.`);
  }

  private async element(expression: Of<'index'>): Promise<Place> {
    const array = await this.value(expression.array);
    const index = await assignable(this.thread, await this.value(expression.index), 'I');
    const type = array.tag === 'L' && !isNull(array) ? await this.jvm.heap.typeOf(array) : undefined;
    if (array.tag !== 'L' || !type?.isArray || index.tag !== 'I') {
      return fail(`${await typeNameOf(this.jvm, array)} is not an array.`);
    }
    const length = await this.jvm.heap.lengthOf(array);
    if (index.value < 0 || index.value >= length)
      fail(`Index ${index.value} is out of bounds for length ${length}.`);
    return this.jvm.heap.element(array, type, index.value);
  }

  private async call({ target, name, args }: Of<'call'>): Promise<Value> {
    if (target) {
      const holder = await this.holder(target, name);
      if (!holder) throw await this.scope.unknown(dottedName(target) ?? name);
      return this.invoke(holder, name, args, target.kind !== 'super');
    }
    for await (const holder of this.scope.holdersOf(name)) {
      if ((await holder.type.methodsNamed(name)).length > 0) return this.invoke(holder, name, args);
    }
    return fail(`No method ${name} is known in this frame.`);
  }

  private async invoke(
    { type, object }: Holder,
    name: string,
    args: Expression[],
    virtual = true,
  ): Promise<Value> {
    const overloads = await type.methodsNamed(name);
    if (overloads.length === 0)
      fail(`${type.name} has no ${name === '<init>' ? 'constructor' : `method ${name}`}.`);
    const values: Value[] = [];
    for (const arg of args) values.push(await this.value(arg));
    const call = await resolveCall(this.scope, overloads, values);
    if (!object && !call.method.is('static') && name !== '<init>') {
      fail(`${name} is not static, and there is no instance here.`);
    }
    return this.thread.call(call.method, object, call.args, virtual || call.method.is('static'));
  }

  private async classObject(written: string): Promise<Value> {
    const signature = descriptorOfName(written);
    if (!isReferenceSignature(signature)) {
      const target: Expression = { kind: 'name', name: nameOf(boxOf(signature)) };
      return this.value({ kind: 'field', target, name: 'TYPE' });
    }
    return reference((await (await this.scope.requireType(written)).ask('ReferenceType.ClassObject')).id());
  }

  private async isInstance(value: Value, written: string): Promise<boolean> {
    const signature = await this.scope.signature(written);
    if (value.tag !== 'L') return fail(`instanceof does not apply to ${nameOf(value.tag)}.`);
    return !isNull(value) && this.jvm.isSubtype(await this.jvm.heap.typeOf(value), signature);
  }

  private async binary({ operator, left, right }: Of<'binary' | 'assign'>): Promise<Value> {
    if (operator === '&&')
      return { tag: 'Z', value: (await this.isTrue(left)) && (await this.isTrue(right)) };
    if (operator === '||')
      return { tag: 'Z', value: (await this.isTrue(left)) || (await this.isTrue(right)) };
    // In compiled code a string literal is interned, which only a comparison of references can tell.
    const operand = (side: Expression): Promise<Value> =>
      side.kind === 'string' && (operator === '==' || operator === '!=')
        ? this.call({ kind: 'call', target: side, name: 'intern', args: [] })
        : this.value(side);
    return this.combine(operator, await operand(left), await operand(right));
  }

  private async combine(operator: string, left: Value, right: Value): Promise<Value> {
    if (operator === '+' && ((await isString(this.jvm, left)) || (await isString(this.jvm, right)))) {
      return this.jvm.heap.newString(
        (await stringOf(this.thread, left)) + (await stringOf(this.thread, right)),
      );
    }
    if ((operator === '==' || operator === '!=') && left.tag === 'L' && right.tag === 'L') {
      return { tag: 'Z', value: (left.id === right.id) === (operator === '==') };
    }
    return applyBinary(operator, await this.primitive(left), await this.primitive(right));
  }

  private async primitive(value: Value): Promise<Primitive> {
    return (
      (await unboxed(this.jvm, value)) ??
      fail(`Expected a number or a boolean, not ${await typeNameOf(this.jvm, value)}.`)
    );
  }
}

function dottedName(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  if (expression.kind !== 'field') return undefined;
  const before = dottedName(expression.target);
  return before && `${before}.${expression.name}`;
}

function fail(message: string): never {
  throw new UserError(message);
}
