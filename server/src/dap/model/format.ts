import type { Primitive } from '../jdwp/values';

const escapes: Record<string, string> = { '\b': 'b', '\t': 't', '\n': 'n', '\f': 'f', '\r': 'r', '\\': '\\' };

/** As a Java literal. */
export function quote(text: string, mark: '"' | "'"): string {
  const escaped = text.replace(/[\p{Cc}\p{Cs}\\'"]/gu, (char) => {
    if (char === '"' || char === "'") return char === mark ? `\\${char}` : char;
    return `\\${escapes[char] ?? `u${char.charCodeAt(0).toString(16).padStart(4, '0')}`}`;
  });
  return mark + escaped + mark;
}

/** As `String.valueOf` gives it. */
export function primitiveText(value: Primitive): string {
  if (value.tag === 'C') return String.fromCharCode(value.value);
  if (value.tag === 'D') return floatingText(value.value);
  if (value.tag === 'F') return floatingText(shortestFloat(value.value));
  return String(value.value);
}

/** The double with the fewest digits that rounds to this float. */
function shortestFloat(float: number): number {
  for (let digits = 2; float !== 0 && digits <= 9; digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return candidate;
  }
  return float;
}

function floatingText(number: number): string {
  if (!Number.isFinite(number)) return String(number);
  if (number === 0) return Object.is(number, -0) ? '-0.0' : '0.0';
  const size = Math.abs(number);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(number) ? `${number}.0` : String(number);
  const shortest = number.toExponential();
  return (shortest.includes('.') ? shortest : number.toExponential(1)).replace(/e\+?/, 'E');
}
