import { span, type Span } from '../../core/span';
import { ExcerptBuilder, type Excerpt } from '../../shell/excerpt';

/** How a string of JSON or YAML is written. */
export type Style = 'double' | 'single' | 'plain' | 'block';

export const escapes: Readonly<Record<Style, (text: string) => string>> = {
  double: (text) => JSON.stringify(text).slice(1, -1),
  single: (text) => text.replaceAll("'", "''"),
  plain: (text) => text,
  block: (text) => text,
};

/** Finds each character of a parsed string in its source, past escapes, indentation and folded lines. */
export function align(source: string, whole: Span, style: Style, value: string): Excerpt {
  const builder = new ExcerptBuilder();
  const isBlank = (character: string): boolean => ' \t\r\n'.includes(character);
  const skipped = style === 'block' ? /[^\n]*\n?/y : style === 'plain' ? /(?:)/y : /./y;
  const escape = style === 'double' ? /\\(?:u.{4}|U.{8}|x..|.)/y : style === 'single' ? /''/y : /(?!)/y;
  const lengthAt = (pattern: RegExp, at: number): number => {
    pattern.lastIndex = at;
    return pattern.exec(source)?.[0].length ?? 0;
  };
  const lineJoin = style === 'double' ? /\\\r?\n[ \t]*/y : /(?!)/y;
  const start = whole.start + lengthAt(skipped, whole.start);
  let at = start;
  for (let index = 0; index < value.length; index++) {
    const character = value.charAt(index);
    if (!isBlank(character)) while (at < whole.end && isBlank(source.charAt(at))) at++;
    at += lengthAt(lineJoin, at);
    const isThere = at < whole.end && isBlank(character) === isBlank(source.charAt(at));
    const length = lengthAt(escape, at) || Number(isThere);
    builder.add(character, span(Math.min(at, whole.end), Math.min((at += length), whole.end)));
  }
  const isClosed =
    (style === 'double' || style === 'single') &&
    whole.end > start &&
    source[whole.end - 1] === source[whole.start];
  return builder.build(span(start, isClosed ? whole.end - 1 : whole.end));
}
