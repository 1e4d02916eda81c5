import { type Document, perDocument } from '../../text/document';
import { span, type Span, touches } from '../../text/span';
import type { Word } from '../finder/comments';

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

interface Character {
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
    const { characters, end } = readLogicalLine(text, at, badEscapes);
    if (characters.length > 0) properties.push(toProperty(characters, span(at, end)));
    at = end;
  }
  return { properties, badEscapes };
});

function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

function readLogicalLine(
  text: string,
  from: number,
  badEscapes: Span[],
): { characters: Character[]; end: number } {
  const characters: Character[] = [];
  let at = from;
  while (at < text.length && text[at] !== '\n' && text[at] !== '\r') {
    const start = at;
    if (text[at] !== '\\') {
      characters.push({ text: text.charAt(at++), start, end: at, escaped: false });
    } else if ((at = skip(/\\(?:\r\n?|\n|$)[ \t\f]*/y, text, start)) === start) {
      const escape = readEscape(text, start);
      if (escape.text === 'u' && escape.end === start + 2) badEscapes.push(span(start, escape.end));
      characters.push(escape);
      at = escape.end;
    }
  }
  return { characters, end: at };
}

function readEscape(text: string, start: number): Character {
  const hex = /^u([\da-fA-F]{4})/.exec(text.slice(start + 1, start + 6))?.[1];
  if (hex) return { text: String.fromCharCode(parseInt(hex, 16)), start, end: start + 6, escaped: true };
  const letter = text.charAt(start + 1);
  return { text: namedEscapes[letter] ?? letter, start, end: start + 2, escaped: true };
}

function toProperty(characters: readonly Character[], whole: Span): Property {
  const isOneOf = (index: number, set: string): boolean => {
    const character = characters[index];
    return character !== undefined && !character.escaped && set.includes(character.text);
  };
  let at = 0;
  while (at < characters.length && !isOneOf(at, '=: \t\f')) at++;
  const key = join(characters.slice(0, at), whole.start);
  while (isOneOf(at, ' \t\f')) at++;
  const separator = isOneOf(at, '=:') ? join(characters.slice(at, ++at), 0) : undefined;
  while (isOneOf(at, ' \t\f')) at++;
  const value = characters.slice(at);
  return { key, value: join(value, whole.end), words: split(value), separator, span: whole };
}

function join(characters: readonly Character[], whereEmpty: number): Word {
  return {
    text: characters.map((character) => character.text).join(''),
    span: span(characters[0]?.start ?? whereEmpty, characters.at(-1)?.end ?? whereEmpty),
  };
}

function split(characters: readonly Character[]): Word[] {
  const { text } = join(characters, 0);
  return [...text.matchAll(/[^ \t\n\v\f\r]+/g)].map(({ index, 0: word }) =>
    join(characters.slice(index, index + word.length), 0),
  );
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
