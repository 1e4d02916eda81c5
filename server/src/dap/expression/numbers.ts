import { UserError } from '../../core/errors';
import type { Numeric } from '../jdwp/values';

export function integerLiteral(text: string): Numeric {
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

export function floatingLiteral(text: string): Numeric {
  const digits = text.replace(/_|[fd]$/gi, '');
  const [hex, whole = '', fraction = '', exponent] = /^0x(\w*)\.?(\w*)p(.+)$/i.exec(digits) ?? [];
  const value = hex
    ? parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length)
    : Number(digits);
  return /f$/i.test(text) ? { tag: 'F', value: Math.fround(value) } : { tag: 'D', value };
}
