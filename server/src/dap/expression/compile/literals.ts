import { UserError } from '../../../core/errors';
import { textBlockValueOf, unquote } from '../../../java/syntax/strings';
import type { Primitive } from '../../jdwp/values';

function integerLiteral(text: string): Primitive {
  const isLong = /l$/i.test(text);
  const digits = text.replace(/_|l$/gi, '').replace(/^0(?=\d)/, '0o');
  if (/^0o.*[89]/.test(digits)) throw new UserError(`${text} is not an octal number.`);
  const bits = isLong ? 64 : 32;
  const value = BigInt(digits);
  // In decimal the sign bit alone is allowed, for the most negative number.
  const limit = /^0./.test(digits) ? (1n << BigInt(bits)) - 1n : 1n << BigInt(bits - 1);
  if (value > limit)
    throw new UserError(`${text} is too large for ${isLong ? 'a long' : 'an int. Add an L'}.`);
  const signed = BigInt.asIntN(bits, value);
  return isLong ? { tag: 'J', value: signed } : { tag: 'I', value: Number(signed) };
}

function floatingLiteral(text: string): Primitive {
  const digits = text.replace(/_|[fd]$/gi, '');
  const [hex, whole = '', fraction = '', exponent] = /^0x(\w*)\.?(\w*)p(.+)$/i.exec(digits) ?? [];
  const value = hex
    ? parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length)
    : Number(digits);
  return /f$/i.test(text) ? { tag: 'F', value: Math.fround(value) } : { tag: 'D', value };
}

/** It takes the type of a syntax node and its text, and gives nothing for a node that is no constant literal. */
export function literalOf(type: string, text: string): Primitive | string | undefined {
  if (type.endsWith('_integer_literal')) return integerLiteral(text);
  if (type.endsWith('_floating_point_literal')) return floatingLiteral(text);
  if (type === 'true' || type === 'false') return { tag: 'Z', value: type === 'true' };
  if (type === 'string_literal') return text.startsWith('"""') ? textBlockValueOf(text) : unquote(text);
  if (type !== 'character_literal') return undefined;
  const char = unquote(text);
  if (char.length !== 1) throw new UserError(`${text} is not one character.`);
  return { tag: 'C', value: char.charCodeAt(0) };
}
