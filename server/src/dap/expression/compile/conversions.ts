// Java's conversions (JLS 5).
import { boxed, isSubtype, unboxed } from '../../../java/model/subtyping';
import type { TypeScope } from '../../../java/model/symbols';
import { boundsOf, primitive, type JavaType } from '../../../java/model/types';
import type { Primitive } from '../../jdwp/values';
import { fail } from '../activation';
import { convertPrimitive, widens } from '../arithmetic';
import { constantCode, nameOfType, referenceTo, tagOf, type Code } from './code';

export type Context = 'assignment' | 'invocation' | 'cast';

export function convert(code: Code, target: JavaType, context: Context, scope: TypeScope): Code {
  return (
    tryToConvert(code, target, context, scope) ??
    fail(`${nameOfType(code.type)} cannot be converted to ${nameOfType(target)}.`)
  );
}

/** It gives nothing if javac would refuse the conversion. */
export function tryToConvert(
  code: Code,
  target: JavaType,
  context: Context,
  scope: TypeScope,
): Code | undefined {
  const [from, to] = [tagOf(code.type), tagOf(target)];
  if (from === 'V') return fail('A void method gives no value.');
  if (code.type.kind === 'unknown') referenceTo(code.type);
  if (from && to) return betweenPrimitives(code, from, target, context);
  if (to) {
    const isBox = tagOf(unboxed(code.type)) !== undefined;
    const mayBeBox =
      context === 'cast' && code.type.kind !== 'null' && isSubtype(boxed(target, scope), code.type);
    return isBox || mayBeBox
      ? tryToConvert(unbox(code, isBox ? unboxed(code.type) : target), target, 'invocation', scope)
      : undefined;
  }
  if (from) {
    const narrow = unboxed(target);
    const isNarrowed = context === 'assignment' && /^[BSC]$/.test(tagOf(narrow) ?? '');
    const plain = (isNarrowed && betweenPrimitives(code, from, narrow, context)) || code;
    if (isSubtype(boxed(plain.type, scope), target) === false) return undefined;
    return { type: target, run: async (activation) => activation.box(await plain.run(activation)) };
  }
  if (context !== 'cast')
    return isSubtype(code.type, target) === false ? undefined : { ...code, type: target, place: undefined };
  const parts = (target.kind === 'intersection' ? boundsOf(target) : [target]).map(referenceTo);
  if (typeof code.constant === 'string' && isSubtype(target, code.type)) return code;
  return {
    type: target,
    isPure: code.isPure,
    async run(activation) {
      const value = await code.run(activation);
      for (const part of parts) await activation.checked(value, part);
      return value;
    },
  };
}

function betweenPrimitives(code: Code, from: string, target: JavaType, context: Context): Code | undefined {
  const to = tagOf(target) ?? '';
  const constant = typeof code.constant === 'object' ? code.constant : undefined;
  if ((from === 'Z') !== (to === 'Z') || to === 'V') return undefined;
  const fits =
    context === 'assignment' &&
    constant &&
    /^[BSCI]$/.test(from) &&
    convertPrimitive(constant, to).value === constant.value;
  if (context !== 'cast' && !fits && !widens(from, to)) return undefined;
  if (constant) return constantCode(target, convertPrimitive(constant, to));
  return {
    type: target,
    isPure: code.isPure,
    run: async (activation) => convertPrimitive((await code.run(activation)) as Primitive, to),
  };
}

function unbox(code: Code, type: JavaType): Code {
  return {
    type,
    isPure: code.isPure,
    run: async (activation) => activation.unbox(await code.run(activation), tagOf(type) ?? ''),
  };
}

/** This gives an operand of an arithmetic or logical operator, without its box. */
export function asPrimitive(code: Code): Code {
  if (tagOf(code.type) === 'V') fail('A void method gives no value.');
  if (tagOf(code.type)) return code;
  const type = unboxed(code.type);
  return tagOf(type)
    ? unbox(code, type)
    : fail(`Expected a number or a boolean, not ${nameOfType(code.type)}.`);
}

export function asCondition(code: Code): Code {
  if (tagOf(unboxed(code.type)) !== 'Z') fail(`A condition must be a boolean, not ${nameOfType(code.type)}.`);
  return asPrimitive(code);
}

export const booleanType = primitive('boolean');
export const intType = primitive('int');
