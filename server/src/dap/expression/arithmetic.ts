// Java's operators and conversions on primitives.
import { UserError } from '../../core/errors';
import type { Numeric, Primitive } from '../jdwp/values';
import { nameOf } from '../model/signatures';

type NumericTag = Numeric['tag'];

const widerThan: Record<string, string> = { B: 'SIJFD', S: 'IJFD', C: 'IJFD', I: 'JFD', J: 'FD', F: 'D' };

/** Whether a primitive of one signature converts to the other with no cast. */
export function widens(from: string, to: string): boolean {
  return from === to || (widerThan[from]?.includes(to) ?? false);
}

/** A cast between primitives. */
export function convertPrimitive(value: Primitive, signature: string): Primitive {
  if (value.tag === signature) return value;
  if (value.tag === 'Z' || !/^[BSCIJFD]$/.test(signature)) {
    throw new UserError(`${nameOf(value.tag)} cannot be converted to ${nameOf(signature)}.`);
  }
  return convertNumber(value, signature as NumericTag);
}

function convertNumber(value: Numeric, tag: NumericTag): Numeric {
  if (tag === 'D') return { tag, value: Number(value.value) };
  if (tag === 'F')
    return { tag, value: value.tag === 'J' ? floatOfLong(value.value) : Math.fround(value.value) };
  const isFloating = value.tag === 'F' || value.tag === 'D';
  return wrapped(isFloating ? saturated(value.value, tag === 'J' ? 64 : 32) : BigInt(value.value), tag);
}

/** To round to a double first could round twice. So the bits that a double would lose are folded into one that it keeps. */
function floatOfLong(long: bigint): number {
  const size = long < 0n ? -long : long;
  const kept = size < 1n << 53n || size % 2048n === 0n ? size : (size & ~2047n) | 2048n;
  return Math.fround(Number(long < 0n ? -kept : kept));
}

function saturated(number: number, bits: number): bigint {
  const limit = 1n << BigInt(bits - 1);
  if (Number.isNaN(number)) return 0n;
  if (number >= limit) return limit - 1n;
  return number < -limit ? -limit : BigInt(Math.trunc(number));
}

function wrapped(integer: bigint, tag: NumericTag): Numeric {
  if (tag === 'J') return { tag, value: BigInt.asIntN(64, integer) };
  if (tag === 'C') return { tag, value: Number(BigInt.asUintN(16, integer)) };
  return { tag, value: Number(BigInt.asIntN(tag === 'B' ? 8 : tag === 'S' ? 16 : 32, integer)) };
}

function promoted(...operands: Numeric[]): NumericTag {
  return (['D', 'F', 'J'] as const).find((tag) => operands.some((operand) => operand.tag === tag)) ?? 'I';
}

export function applyUnary(operator: string, operand: Primitive): Primitive {
  if (operand.tag === 'Z')
    return operator === '!' ? { tag: 'Z', value: !operand.value } : refuse(operator, operand);
  const tag = promoted(operand);
  if (operator === '+') return convertNumber(operand, tag);
  if (tag === 'F' || tag === 'D')
    return operator === '-' ? { tag, value: -Number(operand.value) } : refuse(operator, operand);
  if (operator === '!') return refuse(operator, operand);
  return wrapped(operator === '-' ? -BigInt(operand.value) : ~BigInt(operand.value), tag);
}

type Table<Operand, Result> = Partial<Record<string, (a: Operand, b: Operand) => Result>>;

const logical: Table<boolean, boolean> = {
  '&': (a, b) => a && b,
  '|': (a, b) => a || b,
  '^': (a, b) => a !== b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

const comparisons: Table<number | bigint, boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

const floating: Table<number, number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

const integral: Table<bigint, bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

function divisor(integer: bigint): bigint {
  if (integer === 0n) throw new UserError('java.lang.ArithmeticException: / by zero');
  return integer;
}

export function applyBinary(operator: string, left: Primitive, right: Primitive): Primitive {
  const refused = (): never => refuse(operator, left, right);
  if (left.tag === 'Z' && right.tag === 'Z')
    return { tag: 'Z', value: (logical[operator] ?? refused)(left.value, right.value) };
  if (left.tag === 'Z' || right.tag === 'Z') return refused();

  const tag = promoted(left, right);
  const [a, b] = [convertNumber(left, tag).value, convertNumber(right, tag).value];
  const compare = comparisons[operator];
  if (compare) return { tag: 'Z', value: compare(a, b) };
  if (tag === 'F' || tag === 'D') {
    return convertNumber({ tag: 'D', value: (floating[operator] ?? refused)(Number(a), Number(b)) }, tag);
  }
  if (['<<', '>>', '>>>'].includes(operator)) return shift(operator, left, BigInt(b));
  return wrapped((integral[operator] ?? refused)(BigInt(a), BigInt(b)), tag);
}

function shift(operator: string, left: Numeric, distance: bigint): Numeric {
  const tag = promoted(left);
  const bits = tag === 'J' ? 64 : 32;
  const by = distance & BigInt(bits - 1);
  const integer = operator === '>>>' ? BigInt.asUintN(bits, BigInt(left.value)) : BigInt(left.value);
  return wrapped(operator === '<<' ? integer << by : integer >> by, tag);
}

function refuse(operator: string, ...operands: Primitive[]): never {
  throw new UserError(
    `${operator} does not apply to ${operands.map(({ tag }) => nameOf(tag)).join(' and ')}.`,
  );
}
