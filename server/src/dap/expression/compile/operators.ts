import { promoted, typeOfBinary, comparisons } from '../../../java/model/operators';
import { isNamed, unboxed } from '../../../java/model/subtyping';
import type { TypeScope } from '../../../java/model/symbols';
import { erasure, rawType, type JavaType } from '../../../java/model/types';
import type { Primitive, Reference, Value } from '../../jdwp/values';
import { primitiveText } from '../../model/format';
import { fail, type Activation } from '../activation';
import { applyBinary, applyUnary } from '../arithmetic';
import { constantCode, tagOf, temporaryCode, type Code } from './code';
import { asCondition, asPrimitive, booleanType, convert, intType } from './conversions';

export async function isTrue(condition: Code, activation: Activation): Promise<boolean> {
  return ((await condition.run(activation)) as Primitive).value === true;
}

export function unary(operator: string, written: Code): Code {
  return applied(promoted(written.type), [asPrimitive(written)], ([value]) =>
    applyUnary(operator, value as Primitive),
  );
}

export function binary(operator: string, left: Code, right: Code, scope: TypeScope): Code {
  if (operator === '&&' || operator === '||')
    return shortCircuit(operator === '||', asCondition(left), asCondition(right));
  const isString = ({ type }: Code): boolean => isNamed(erasure(type), 'java/lang/String');
  if (operator === '+' && (isString(left) || isString(right))) return concatenation(left, right, scope);
  if ((operator === '==' || operator === '!=') && !tagOf(left.type) && !tagOf(right.type))
    return identity(operator === '==', left, right);
  const type = comparisons.includes(operator) ? booleanType : typeOfBinary(operator, left.type, right.type);
  return applied(type, [asPrimitive(left), asPrimitive(right)], ([a, b]) =>
    applyBinary(operator, a as Primitive, b as Primitive),
  );
}

function applied(
  type: JavaType,
  operands: readonly Code[],
  apply: (values: readonly Value[]) => Primitive,
): Code {
  const constants = operands.flatMap(({ constant }) => (typeof constant === 'object' ? constant : []));
  try {
    if (constants.length === operands.length) return constantCode(type, apply(constants));
  } catch {
    // A division by zero is no constant, and fails only if it is reached.
  }
  const run = async (activation: Activation): Promise<Value> => apply(await runAll(operands, activation));
  return { type, run, isPure: operands.every(({ isPure }) => isPure) };
}

export async function runAll(codes: readonly Code[], activation: Activation): Promise<Value[]> {
  const values: Value[] = [];
  for (const code of codes) values.push(await code.run(activation));
  return values;
}

function shortCircuit(decisive: boolean, left: Code, right: Code): Code {
  if (typeof left.constant === 'object' && right.constant)
    return left.constant.value === decisive ? left : right;
  return {
    type: booleanType,
    run: async (activation) =>
      (await isTrue(left, activation)) === decisive ? { tag: 'Z', value: decisive } : right.run(activation),
  };
}

function concatenation(left: Code, right: Code, scope: TypeScope): Code {
  const type = rawType(scope.classNamed('java/lang/String'));
  // Only the JVM knows how its release prints a fraction, so that is not folded.
  const textOf = ({ constant }: Code): string | undefined =>
    typeof constant !== 'object'
      ? constant
      : constant.tag === 'F' || constant.tag === 'D'
        ? undefined
        : primitiveText(constant);
  const [first, second] = [textOf(left), textOf(right)];
  if (first !== undefined && second !== undefined) return constantCode(type, first + second);
  return {
    type,
    async run(activation) {
      const start = first ?? (await activation.stringOf(await left.run(activation)));
      const text = start + (second ?? (await activation.stringOf(await right.run(activation))));
      return isConstant(left) && isConstant(right) ? activation.literal(text) : activation.newString(text);
    },
  };
}

function isConstant({ constant }: Code): boolean {
  return constant !== undefined;
}

function identity(wanted: boolean, left: Code, right: Code): Code {
  if (typeof left.constant === 'string' && typeof right.constant === 'string')
    return constantCode(booleanType, { tag: 'Z', value: (left.constant === right.constant) === wanted });
  return {
    type: booleanType,
    async run(activation) {
      const [a, b] = (await runAll([left, right], activation)) as [Reference, Reference];
      return { tag: 'Z', value: (await activation.isSame(a, b)) === wanted };
    },
  };
}

function placeOf({ place }: Code): NonNullable<Code['place']> {
  return place ?? fail('Only a variable can be assigned to.');
}

/** The value has been converted to the type of the variable. */
export function assignment(variable: Code, value: Code): Code {
  const place = placeOf(variable);
  return {
    type: variable.type,
    run: async (activation) => activation.store(await place(activation), await value.run(activation)),
  };
}

/** With `givesOld` it is a postfix `++` or `--`. */
export function compoundAssignment(
  variable: Code,
  operator: string,
  right: Code,
  scope: TypeScope,
  givesOld: boolean = false,
): Code {
  const { type } = variable;
  const findPlace = placeOf(variable);
  const key = {};
  const result = binary(operator, temporaryCode(type, key), right, scope);
  const value = convert(
    tagOf(result.type) ? convert(result, unboxed(type), 'cast', scope) : result,
    type,
    'assignment',
    scope,
  );
  return {
    type,
    async run(activation) {
      const place = await findPlace(activation);
      const old = await place.get();
      activation.temporaries.set(key, old);
      const stored = await activation.store(place, await value.run(activation));
      return givesOld ? old : stored;
    },
  };
}

export const one = constantCode(intType, { tag: 'I', value: 1 });
