import { UserError } from '../../core/errors';

const escapes: Record<string, string> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ' };

/** The text between the quotes of a string or character literal. */
export function unquote(literal: string): string {
  return literal.slice(1, -1).replace(/\\(?:u+[\da-fA-F]{4}|[0-3][0-7]{2}|[0-7]{1,2}|.)/gs, (escape) => {
    const rest = escape.slice(1);
    if (/^u./.test(rest)) return String.fromCharCode(parseInt(rest.slice(-4), 16));
    if (/^[0-7]/.test(rest)) return String.fromCharCode(parseInt(rest, 8));
    const meant = `"'\\`.includes(rest) ? rest : escapes[rest];
    if (meant === undefined) throw new UserError(`${escape} is not an escape of Java.`);
    return meant;
  });
}

/** The value of a token that is a whole, well-formed string literal. A text block has none here. */
export function stringValueOf(token: string): string | undefined {
  if (token.length < 2 || !token.startsWith('"') || !token.endsWith('"') || token.startsWith('"""'))
    return undefined;
  try {
    return unquote(token);
  } catch {
    return undefined;
  }
}

/** The value of a text block (JLS 3.10.6). */
export function textBlockValueOf(literal: string): string {
  const lines = literal
    .slice(3, -3)
    .split(/\r\n?|\n/)
    .slice(1);
  const indents = lines
    .filter((line, at) => line.trim() !== '' || at === lines.length - 1)
    .map((line) => line.length - line.trimStart().length);
  const indent = Math.min(...indents);
  const text = lines.map((line) => line.slice(indent).trimEnd()).join('\n');
  return unquote(`"${text.replace(/\\(.)/gs, (escape, next) => (next === '\n' ? '' : escape))}"`);
}
