// The types of literals, and of what operators give (JLS 5.6 and 15.25).
import { boxed, commonSupertype, isNamed, unboxed } from './subtyping';
import type { TypeScope } from './symbols';
import { erasure, primitive, rawType, unknown, type JavaType } from './types';

/** Takes the type of a syntax node, and its text. */
export function typeOfLiteral(type: string, text: string, scope: TypeScope): JavaType | undefined {
  if (type.endsWith('_integer_literal')) return primitive(/l$/i.test(text) ? 'long' : 'int');
  if (type.endsWith('_floating_point_literal')) return primitive(/f$/i.test(text) ? 'float' : 'double');
  if (type === 'true' || type === 'false') return primitive('boolean');
  if (type === 'character_literal') return primitive('char');
  if (type === 'null_literal') return { kind: 'null' };
  return type === 'string_literal' ? rawType(scope.classNamed('java/lang/String')) : undefined;
}

function primitiveNameOf(type: JavaType): string | undefined {
  const plain = unboxed(type);
  return plain.kind === 'primitive' ? plain.name : undefined;
}

export function promoted(...operands: JavaType[]): JavaType {
  const names = operands.map(primitiveNameOf);
  if (names.includes('boolean')) return primitive('boolean');
  if (names.includes('double')) return primitive('double');
  if (names.includes(undefined)) return unknown;
  return primitive(['float', 'long'].find((name) => names.includes(name)) ?? 'int');
}

export const comparisons = ['==', '!=', '<', '>', '<=', '>=', '&&', '||'];

export function typeOfBinary(operator: string, left: JavaType, right: JavaType): JavaType {
  const text =
    operator === '+' && [left, right].map(erasure).find((type) => isNamed(type, 'java/lang/String'));
  if (text) return text;
  if (operator === '+' && [left, right].some(({ kind }) => kind === 'unknown')) return unknown;
  return ['<<', '>>', '>>>'].includes(operator) ? promoted(left) : promoted(left, right);
}

/** A branch of `?:` or of a switch. An `int` constant takes on the narrower type of another branch, if it fits. */
export interface Branch {
  readonly type: JavaType;
  readonly intConstant: number | undefined;
}

const narrowTypes = [
  { name: 'byte', holds: ['byte'], least: -128, most: 127 },
  { name: 'short', holds: ['byte', 'short'], least: -32768, most: 32767 },
  { name: 'char', holds: ['char'], least: 0, most: 65535 },
];

/** Whether the branches are all numbers or all booleans, so that they are converted to one type whatever their target is. */
export function arePrimitive(types: readonly JavaType[]): boolean {
  const names = types.map(primitiveNameOf);
  return !names.includes(undefined) && new Set(names.map((name) => name === 'boolean')).size === 1;
}

export function typeOfBranches(branches: readonly Branch[], scope: TypeScope): JavaType {
  const types = branches.map(({ type }) => type);
  const names = types.map(primitiveNameOf);
  if (!arePrimitive(types) || (types.every(({ kind }) => kind === 'class') && new Set(names).size === 1))
    return types.map((type) => boxed(type, scope)).reduce(commonSupertype, { kind: 'null' });
  const narrow = narrowTypes.find(
    ({ name, holds, least, most }) =>
      names.includes(name) &&
      branches.every(
        ({ intConstant = NaN }, at) =>
          holds.includes(names[at] ?? '') || (least <= intConstant && intConstant <= most),
      ),
  );
  return narrow ? primitive(narrow.name) : promoted(...types);
}
