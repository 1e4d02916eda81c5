// What code names, calls, throws and catches, from one pass over its tokens. A parser is too slow for a whole suite.
import { detach } from '../../core/decode';
import { span, type Span } from '../../core/span';
import { readName } from './header';
import { endOfQuoted, endOfWord, isWordPart, Lexer } from './lexer';
import { stringValueOf } from './strings';

/** An import, or a qualified name in code. */
export interface TypeReference {
  readonly packageName: string;
  /** This is the outermost class. `import p.*` has none. */
  readonly className: string | undefined;
  readonly span: Span;
}

/** A call, or a method reference. */
export interface Call {
  readonly name: string;
  /** This is the dotted name before the method's. It is empty if there is none, and undefined after an expression. */
  readonly receiver: string | undefined;
  /** It runs from the receiver to the end of the method's name. */
  readonly span: Span;
  readonly args: readonly Argument[];
}

export interface Argument {
  readonly span: Span;
  /** An argument that is one string literal has a value. */
  readonly value: string | undefined;
}

export interface Throw {
  readonly start: number;
  /** This is the class as it is written, if the statement makes the exception itself. */
  readonly type: string | undefined;
}

export interface Catch {
  readonly start: number;
  readonly types: readonly string[];
}

export interface BodyFacts {
  /** Each qualified name of a class is here once. */
  readonly types: readonly TypeReference[];
  /** Where each capitalized name first stands, unless the code declares such a type. The names are not detached. */
  readonly simpleNames: Map<string, number>;
  /** These are the string literals and text blocks, with their quotes. */
  readonly strings: readonly Span[];
  readonly calls: readonly Call[];
  readonly throws: readonly Throw[];
  readonly catches: readonly Catch[];
}

const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const DOT = 46;
const SLASH = 47;
const LOWER_C = 99;
const LOWER_T = 116;

const deepestPackage = 32;
/** A call's arguments are read again for each call around it, so their length is bounded. */
const maxArgumentsLength = 10_000;

/** Reads a stretch of code. Only the calls of the wanted methods are kept, since a suite has millions of others. */
export function readBodyFacts(
  source: string,
  code: Span,
  wanted: ReadonlySet<string> = new Set(),
): BodyFacts {
  return new BodyReader(source, wanted).read(code);
}

/** It steps through characters by itself, and asks the lexer only where it has to. */
class BodyReader {
  private readonly types = new Map<string, TypeReference>();
  private readonly calls: Call[] = [];
  private readonly throws: Throw[] = [];
  private readonly catches: Catch[] = [];
  private readonly lexer: Lexer;
  /** Each bit stands for the length of a wanted name, which rules most words out at no cost. */
  private readonly wantedLengths: number;

  constructor(
    private readonly source: string,
    private readonly wanted: ReadonlySet<string>,
  ) {
    this.lexer = new Lexer(source, source.length);
    this.wantedLengths = [...wanted].reduce((bits, name) => bits | (1 << name.length), 0);
  }

  read({ start, end }: Span): BodyFacts {
    const { source } = this;
    const simpleNames = new Map<string, number>();
    const declared: string[] = [];
    const strings: Span[] = [];
    let afterDot = false;
    let afterWord = false;
    /** Where the dotted name at hand starts, or -1 if its first dot follows an expression. */
    let chain = -1;
    for (let at = start; at < end;) {
      const first = source.charCodeAt(at);
      const begin = at++;
      if (first <= SPACE) continue;
      const isMember: boolean = afterDot;
      afterDot = first === DOT;
      if (afterDot && !afterWord) chain = -1;
      afterWord = isWordPart(first);
      if (first === QUOTE || first === APOSTROPHE) {
        at = endOfQuoted(source, begin);
        if (first === QUOTE) strings.push({ start: begin, end: at });
      } else if (first === SLASH) {
        at = Math.max(at, this.tokenAt(begin).start);
      } else if (afterWord) {
        at = endOfWord(source, at);
        if (!isMember) chain = begin;
        if (this.wantedLengths & (1 << (at - begin))) this.readCall(chain, begin, at);
        if (isMember) continue;
        if (isCapital(first)) {
          const name = source.slice(begin, at);
          if (!simpleNames.has(name)) simpleNames.set(name, begin);
          if (followsTypeKeyword(source, begin)) declared.push(name);
        } else if (mayStartPackage(source, at)) {
          this.readQualifiedName(begin);
        } else if (at - begin === 5 && (first === LOWER_T || first === LOWER_C)) {
          this.readStatement(begin);
        }
      }
    }
    for (const name of declared) simpleNames.delete(name);
    const { calls, throws, catches } = this;
    return { types: [...this.types.values()], simpleNames, strings, calls, throws, catches };
  }

  private tokenAt(offset: number): Lexer {
    this.lexer.seek(offset);
    return this.lexer;
  }

  private readQualifiedName(start: number): void {
    const { source } = this;
    const lexer = this.tokenAt(start);
    let packageEnd = start;
    let depth = 0;
    while (!isCapital(source.charCodeAt(lexer.start))) {
      packageEnd = lexer.end;
      lexer.next();
      if (!lexer.take('.') || !lexer.isWord() || ++depth > deepestPackage) return;
    }
    const written = source.slice(start, lexer.end);
    // `object.FIELD` is no type, and nearly all packages have two parts.
    if (depth < 2 || this.types.has(written)) return;
    const packageName = detach(source.slice(start, packageEnd).replace(/\s/g, ''));
    this.types.set(written, { packageName, className: detach(lexer.text), span: span(start, lexer.end) });
  }

  private readCall(chain: number, start: number, end: number): void {
    const { source } = this;
    const name = source.slice(start, end);
    if (!this.wanted.has(name)) return;
    const lexer = this.tokenAt(end);
    if (!lexer.is('(') && source[start - 1] !== ':') return;
    const receiver = chain < 0 ? undefined : source.slice(chain, start).replace(/\s|\.\s*$/g, '');
    const args = lexer.take('(') ? this.readArguments() : [];
    this.calls.push({ name, receiver, span: span(chain < 0 ? start : chain, end), args });
  }

  private readArguments(): Argument[] {
    const { lexer, source } = this;
    const limit = lexer.start + maxArgumentsLength;
    const args: Argument[] = [];
    let depth = 0;
    let { start } = lexer;
    let firstEnd = lexer.end;
    for (; !lexer.atEnd() && lexer.start < limit; lexer.next()) {
      if (lexer.kind !== 'symbol') continue;
      const symbol = lexer.text;
      if (depth > 0 || !',)'.includes(symbol)) {
        depth += '([{'.includes(symbol) ? 1 : ')]}'.includes(symbol) ? -1 : 0;
        continue;
      }
      const end = lexer.previousEnd;
      const value = end === firstEnd ? stringValueOf(source.slice(start, end)) : undefined;
      if (end > start) args.push({ span: span(start, end), value });
      if (symbol === ')') break;
      ({ start, end: firstEnd } = new Lexer(source, lexer.end));
    }
    return args;
  }

  private readStatement(start: number): void {
    const lexer = this.tokenAt(start);
    if (lexer.take('throw')) {
      this.throws.push({ start, type: lexer.take('new') ? readName(lexer)?.name : undefined });
    } else if (lexer.take('catch') && lexer.take('(')) {
      const types: string[] = [];
      lexer.take('final');
      do types.push(readName(lexer)?.name ?? '');
      while (lexer.take('|'));
      this.catches.push({ start, types });
    }
  }
}

const typeKeyword = /(?<=\b(?:class|interface|enum|record) )/y;

function followsTypeKeyword(source: string, start: number): boolean {
  typeKeyword.lastIndex = start;
  return source.charCodeAt(start - 2) > 96 && typeKeyword.test(source);
}

/** Whether the word that ends here is followed by two more parts of a dotted name. */
function mayStartPackage(source: string, end: number): boolean {
  if (source.charCodeAt(end) !== DOT) return false;
  const at = endOfWord(source, end + 1);
  return source.charCodeAt(at) === DOT || source.charCodeAt(at) <= SPACE;
}

export function isCapital(char: number): boolean {
  return char >= 65 && char <= 90;
}
