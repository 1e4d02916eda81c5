import { perDocument, type Document } from '../../../core/document';
import { span, touches, type Span } from '../../../core/span';
import type { Word } from '../../../core/word';

/** The `text` of its words has escapes and line continuations resolved. */
export interface Property {
  readonly key: Word;
  /** With its trailing blanks, as Java keeps them. */
  readonly value: Word;
  /** The value, split at white space. */
  readonly words: readonly Word[];
  /** The `=` or `:` after the key. Java also accepts a blank, or nothing. */
  readonly separator: Word | undefined;
  /** The whole logical line, without its last line end. */
  readonly span: Span;
}

export interface PropertiesFile {
  /** In file order. Of two with one key, the later counts. */
  readonly properties: readonly Property[];
  /** Each `\u` that four hex digits do not follow. Java refuses such a file. */
  readonly badEscapes: readonly Span[];
}

/** An escape, a blank, a `=` or `:`, or a run of other characters. */
interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly escaped: boolean;
}

const namedEscapes: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** Reads the format of `java.util.Properties`, which TEST.ROOT, TEST.properties and group files share. */
export const propertiesOf = perDocument(({ text }): PropertiesFile => {
  const properties: Property[] = [];
  const badEscapes: Span[] = [];
  let at = 0;
  while ((at = skip(/[ \t\f\r\n]*/y, text, at)) < text.length) {
    if (text[at] === '#' || text[at] === '!') {
      at = skip(/[^\r\n]*/y, text, at);
      continue;
    }
    const { pieces, end } = readLogicalLine(text, at, badEscapes);
    if (pieces.length > 0) properties.push(toProperty(pieces, span(at, end)));
    at = end;
  }
  return { properties, badEscapes };
});

function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

function readLogicalLine(text: string, from: number, badEscapes: Span[]): { pieces: Piece[]; end: number } {
  const pieces: Piece[] = [];
  let at = from;
  while (at < text.length && text[at] !== '\n' && text[at] !== '\r') {
    const start = at;
    if (text[at] !== '\\') {
      at = skip(/[^\\ \t\v\f\r\n=:]+|[^]/y, text, at);
      pieces.push({ text: text.slice(start, at), start, end: at, escaped: false });
    } else if ((at = skip(/\\(?:\r\n?|\n|$)[ \t\f]*/y, text, start)) === start) {
      const escape = readEscape(text, start);
      if (escape.text === 'u' && escape.end === start + 2) badEscapes.push(span(start, escape.end));
      pieces.push(escape);
      at = escape.end;
    }
  }
  return { pieces, end: at };
}

function readEscape(text: string, start: number): Piece {
  const hex = /^u([\da-fA-F]{4})/.exec(text.slice(start + 1, start + 6))?.[1];
  if (hex) return { text: String.fromCharCode(parseInt(hex, 16)), start, end: start + 6, escaped: true };
  const letter = text.charAt(start + 1);
  return { text: namedEscapes[letter] ?? letter, start, end: start + 2, escaped: true };
}

function toProperty(pieces: readonly Piece[], whole: Span): Property {
  const isOneOf = (index: number, set: string): boolean => {
    const piece = pieces[index];
    return piece !== undefined && !piece.escaped && piece.text.length === 1 && set.includes(piece.text);
  };
  let at = 0;
  while (at < pieces.length && !isOneOf(at, '=: \t\f')) at++;
  const key = join(pieces.slice(0, at), whole.start);
  while (isOneOf(at, ' \t\f')) at++;
  const separator = isOneOf(at, '=:') ? join(pieces.slice(at, ++at), 0) : undefined;
  while (isOneOf(at, ' \t\f')) at++;
  const value = pieces.slice(at);
  return { key, value: join(value, whole.end), words: split(value), separator, span: whole };
}

function join(pieces: readonly Piece[], whereEmpty: number): Word {
  return {
    text: pieces.map((piece) => piece.text).join(''),
    span: span(pieces[0]?.start ?? whereEmpty, pieces.at(-1)?.end ?? whereEmpty),
  };
}

function split(pieces: readonly Piece[]): Word[] {
  const words: Word[] = [];
  let from = 0;
  for (let at = 0; at <= pieces.length; at++) {
    if (!/^[ \t\n\v\f\r]$/.test(pieces[at]?.text ?? ' ')) continue;
    if (at > from) words.push(join(pieces.slice(from, at), 0));
    from = at + 1;
  }
  return words;
}

/** The blank-separated words of a value that may be absent. */
export function wordsOf(value: string | undefined): string[] {
  return value?.match(/\S+/g) ?? [];
}

/** The word of a value at the cursor: its `text` stops at the cursor, and its span at the end of that path segment. */
export function typedWord({ text }: Document, { words }: Property, offset: number): Word {
  const start = words.find((word) => touches(word.span, offset))?.span.start ?? offset;
  const typed = /[\r\n]/.test(text.slice(start, offset)) ? '' : text.slice(start, offset);
  return { text: typed, span: span(offset - typed.length, skip(/[^\s/\\\]]*/y, text, offset)) };
}
