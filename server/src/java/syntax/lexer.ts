import type { Span } from '../../core/span';

/** A keyword is a `word`; a number, character, string or text block is a `literal`; a `symbol` is one character. */
export type TokenKind = 'word' | 'literal' | 'symbol' | 'end';

const LF = 10;
const CR = 13;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const SLASH = 47;
const BACKSLASH = 92;

/** For each kind of bracket, this matches text that plainly holds none, several times faster than a loop reads it. */
const plainRuns = new Map(
  ['{}', '()', '[\\]'].map((pair) => [
    pair.charCodeAt(0),
    new RegExp(String.raw`(?:[^${pair}"'/]+|"[^"\\\r\n]+"|//[^\r\n]*){0,500}`, 'y'),
  ]),
);

/** Steps through the tokens of Java source, past comments. It stands on the first token when it is made. */
export class Lexer {
  kind: TokenKind = 'end';
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  /** The doc comment before this token: a block, or a run of `///` lines. */
  doc: Span | undefined;

  constructor(
    readonly source: string,
    from: number = 0,
  ) {
    this.seek(from);
  }

  /** Goes to the first token at or after an offset. */
  seek(offset: number): void {
    this.end = offset;
    this.next();
  }

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  is(text: string): boolean {
    return this.end - this.start === text.length && this.source.startsWith(text, this.start);
  }

  isWord(): boolean {
    return this.kind === 'word';
  }

  atEnd(): boolean {
    return this.kind === 'end';
  }

  /** Steps over the token if it is `text`. */
  take(text: string): boolean {
    if (!this.is(text)) return false;
    this.next();
    return true;
  }

  next(): void {
    const { source } = this;
    this.previousEnd = this.end;
    const start = (this.start = this.skipTrivia(this.end));
    const first = source.charCodeAt(start);
    let end = start + 1;
    if (start >= source.length) {
      this.kind = 'end';
      end = start;
    } else if (isWordPart(first)) {
      this.kind = first >= 48 && first <= 57 ? 'literal' : 'word';
      end = endOfWord(source, end);
    } else if (first === QUOTE || first === APOSTROPHE) {
      this.kind = 'literal';
      end = endOfQuoted(source, start);
    } else {
      this.kind = 'symbol';
    }
    this.end = end;
  }

  /** From a `{`, `(` or `[`, steps past its partner. False if the text ends first. */
  skipGroup(): boolean {
    const { source } = this;
    const open = source.charCodeAt(this.start);
    const close = open === 40 ? 41 : open + 2;
    let depth = 1;
    let at = this.end;
    const plainRun = plainRuns.get(open);
    while (depth > 0 && at < source.length) {
      if (plainRun) {
        plainRun.lastIndex = at;
        plainRun.test(source);
        at = plainRun.lastIndex;
        if (at === source.length) break;
      }
      const char = source.charCodeAt(at);
      if (char === open) depth++;
      else if (char === close) depth--;
      if (char === QUOTE || char === APOSTROPHE) at = endOfQuoted(source, at);
      else if (char === SLASH) at = Math.max(at + 1, endOfComment(source, at));
      else at++;
    }
    this.end = at;
    this.next();
    return depth === 0;
  }

  private skipTrivia(from: number): number {
    const { source } = this;
    this.doc = undefined;
    let at = from;
    while (at < source.length) {
      const char = source.charCodeAt(at);
      if (char <= 32 || char === 0xfeff) {
        at++;
        continue;
      }
      const end = char === SLASH ? endOfComment(source, at) : at;
      if (end === at) break;
      this.noteComment(at, end);
      at = end;
    }
    return at;
  }

  private noteComment(start: number, end: number): void {
    const { source, doc } = this;
    if (source.startsWith('/**', start)) {
      if (end - start > '/**/'.length) this.doc = { start, end };
    } else if (source.startsWith('///', start) && source.charCodeAt(start + 3) !== SLASH) {
      // Before JDK 23 such lines were plain comments, so they do not displace a block.
      if (doc && source.charCodeAt(doc.start + 1) === STAR) return;
      const continues = doc && /^(\r\n?|\n)[ \t\f]*$/.test(source.slice(doc.end, start));
      this.doc = { start: continues ? doc.start : start, end };
    }
  }
}

const asciiWordParts = Uint8Array.from({ length: 128 }, (_, char) =>
  Number(/[\w$]/.test(String.fromCharCode(char))),
);

export function isWordPart(char: number): boolean {
  return char > 127 ? char !== 0xfeff : asciiWordParts[char] === 1;
}

/** Gives the first offset from `start` on that holds no part of a word. */
export function endOfWord(source: string, start: number): number {
  let end = start;
  // This is the hottest loop of a check, and V8 is told not to inline calls.
  for (; end < source.length; end++) {
    const char = source.charCodeAt(end);
    if (char > 127 ? char === 0xfeff : asciiWordParts[char] === 0) break;
  }
  return end;
}

/** `start` itself if no comment begins there. */
function endOfComment(source: string, start: number): number {
  const second = source.charCodeAt(start + 1);
  if (second === STAR) {
    const close = source.indexOf('*/', start + 2);
    return close < 0 ? source.length : close + 2;
  }
  if (second !== SLASH) return start;
  let end = start + 2;
  while (end < source.length && !isLineEnd(source.charCodeAt(end))) end++;
  return end;
}

/** A string or character that is still open ends with its line. */
export function endOfQuoted(source: string, start: number): number {
  const quote = source.charCodeAt(start);
  const isBlock = source.startsWith('"""', start);
  for (let at = start + (isBlock ? 3 : 1); at < source.length; at++) {
    const char = source.charCodeAt(at);
    if (char === BACKSLASH) {
      // The Unicode escape of a backslash is a backslash, and so escapes what follows it.
      if (/^u005c/i.test(source.slice(at + 1, at + 6))) at += source.startsWith('\\u', at + 6) ? 10 : 5;
      at++;
    } else if (isBlock) {
      if (char === QUOTE && source.startsWith('"""', at)) return at + 3;
    } else if (char === quote) {
      return at + 1;
    } else if (char === LF || char === CR) {
      return at;
    }
  }
  return source.length;
}

function isLineEnd(char: number): boolean {
  return char === LF || char === CR;
}
