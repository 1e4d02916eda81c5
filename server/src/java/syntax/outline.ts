import type { Document, Earlier } from '../../core/document';
import { UserError } from '../../core/errors';
import type { Span } from '../../core/span';
import { isType, type Declaration, type DeclarationKind } from './declaration';
import { headerOf, readAnnotation, readHeader, type Annotation, type Header } from './header';
import { KeptMethods } from './kept-methods';
import { Lexer } from './lexer';

export interface Outline extends Header {
  readonly types: readonly Declaration[];
  /** The methods and fields that a compact source file declares outside any class. */
  readonly looseMembers: readonly Declaration[];
  /** Text that stands where a declaration should, and is none. */
  readonly unreadable: readonly Span[];
  /** Some fields were left out on request. */
  readonly lacksFields?: boolean;
}

const none: readonly never[] = [];
const maxNesting = 100;
const leastLengthForBrief = 200_000;
/** The longest in JDK 25 has some 1,400 characters. Far longer ones could nest deep enough to overflow the stack. */
const maxHeadLength = 5000;

const modifiers = new Set(
  'public protected private static final abstract default native synchronized transient volatile strictfp sealed'.split(
    ' ',
  ),
);

/**
 * The types of a source file, with their members. Bodies and initialisers are skipped unread, so neither their size
 * nor new syntax in them matters, and a half-typed member costs only itself.
 */
export function readOutline(
  source: string,
  header: Header = readHeader(source),
  needsFields: boolean = true,
  earlier?: Earlier<Outline>,
): Outline {
  const kept =
    earlier && new KeptMethods([...earlier.result.types, ...earlier.result.looseMembers], earlier.change);
  const reader = new Reader(new Lexer(source, header.end), needsFields, kept);
  const found = reader.readFile();
  const outline = (declarations: readonly Declaration[], unreadable: readonly Span[]): Outline => ({
    package: header.package,
    imports: header.imports,
    start: header.start,
    end: header.end,
    types: declarations.filter(isType),
    looseMembers: declarations.filter((each) => !isType(each)),
    unreadable,
    ...(reader.lacksFields && { lacksFields: true }),
  });
  if (reader.balanced || reader.misalignedAt === undefined) return outline(found, reader.unreadable);
  // Past a brace too many or too few, members would be given to the wrong type.
  const end = reader.misalignedAt;
  return outline(before(end, found), [{ start: end - 1, end }]);
}

/** Reads the local class that starts at an offset. */
export function readLocalType(source: string, start: number): Declaration | undefined {
  return new Reader(new Lexer(source, start)).readOne();
}

/** Reads the members of the anonymous class whose brace stands at an offset. */
export function readAnonymousMembers(source: string, brace: number): Declaration[] {
  return new Reader(new Lexer(source, brace + 1)).readFile();
}

/** It throws a `UserError` for a file that is past a limit. */
export function outlineOf(document: Document): Outline {
  const brief = briefOutlineOf(document);
  if (!brief.lacksFields) return brief;
  return document.acrossEdits<Outline>(outlineOf, (earlier) =>
    readOutline(document.text, headerOf(document), true, earlier),
  );
}

/** A generated test may have tens of thousands of fields, which would take each keystroke a tenth of a second. */
function briefOutlineOf(document: Document): Outline {
  return document.acrossEdits<Outline>(briefOutlineOf, (earlier) =>
    readOutline(document.text, headerOf(document), document.text.length < leastLengthForBrief, earlier),
  );
}

/** This is for a feature that only looks into a file. One that is past a limit has none, and its own check says why. */
export function outlineWithinLimits(
  document: Document,
  read: typeof outlineOf = outlineOf,
): Outline | undefined {
  try {
    return read(document);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** This is for a feature that looks only at types and methods. Long runs of plain fields may be left out. */
export function methodOutlineOf(document: Document): Outline | undefined {
  return outlineWithinLimits(document, briefOutlineOf);
}

export function typesOf(document: Document): readonly Declaration[] {
  return outlineWithinLimits(document)?.types ?? [];
}

function before(end: number, declarations: readonly Declaration[]): Declaration[] {
  return declarations
    .filter(({ start }) => start < end)
    .map((declaration) => ({ ...declaration, members: before(end, declaration.members) }));
}

type Preamble = Pick<Declaration, 'start' | 'doc' | 'annotations' | 'modifiers'>;

const plainFields = /(?:(?:\w+ +){1,6}\w+(?: *= *[\w.-]+)?;\s*){100,1000}/y;

class Reader {
  readonly unreadable: Span[] = [];
  balanced = true;
  lacksFields = false;
  /** The end of the first closing brace that is not indented like its declaration. */
  misalignedAt: number | undefined;

  constructor(
    private readonly lexer: Lexer,
    private readonly needsFields: boolean = true,
    private readonly kept?: KeptMethods,
  ) {}

  readFile(): Declaration[] {
    const found = this.readMembers(0);
    if (!this.lexer.atEnd()) this.balanced = false;
    return found;
  }

  readOne(): Declaration | undefined {
    const found: Declaration[] = [];
    this.readMember(this.readPreamble(), 0, found);
    return found[0];
  }

  private readMembers(depth: number, into: Declaration[] = [], initialisers: Span[] = []): Declaration[] {
    const { lexer } = this;
    while (!lexer.atEnd() && !lexer.is('}')) {
      if (lexer.take(';') || this.takeKept(into) || (!this.needsFields && this.skipPlainFields())) continue;
      const preamble = this.readPreamble();
      if (lexer.is('{')) initialisers.push(this.skipBody(preamble));
      else if (!this.readMember(preamble, depth, into)) {
        this.unreadable.push({ start: preamble.start, end: Math.max(preamble.start, lexer.previousEnd) });
      }
    }
    return into;
  }

  private takeKept(into: Declaration[]): boolean {
    const method = this.kept?.at(this.lexer);
    if (!method) return false;
    into.push(method);
    this.lexer.seek(method.end);
    this.closed(method, true);
    return true;
  }

  private skipPlainFields(): boolean {
    plainFields.lastIndex = this.lexer.start;
    const isFound = plainFields.test(this.lexer.source);
    this.lacksFields ||= isFound;
    if (isFound) this.lexer.seek(plainFields.lastIndex);
    return isFound;
  }

  private readPreamble(): Preamble {
    const { lexer } = this;
    const preamble = {
      start: lexer.start,
      doc: lexer.doc,
      annotations: [] as Annotation[],
      modifiers: [] as string[],
    };
    for (;;) {
      if (lexer.take('@')) {
        const annotation = readAnnotation(lexer);
        if (annotation) preamble.annotations.push(annotation);
      } else if (lexer.isWord() && modifiers.has(lexer.text)) {
        preamble.modifiers.push(lexer.text);
        lexer.next();
      } else if (lexer.is('non') && lexer.source.startsWith('-sealed', lexer.end)) {
        preamble.modifiers.push('non-sealed');
        lexer.seek(lexer.end + '-sealed'.length);
      } else {
        return preamble;
      }
      // A doc comment in between shows that what was read so far is left over from typing.
      if (lexer.doc && preamble.modifiers.length > 0 && !lexer.is('}')) {
        Object.assign(preamble, { start: lexer.start, doc: lexer.doc, annotations: [], modifiers: [] });
      }
    }
  }

  /** Walks to the token that tells what is being declared. */
  private readMember(preamble: Preamble, depth: number, into: Declaration[]): boolean {
    const { lexer } = this;
    const { start } = lexer;
    let name: Span | undefined;
    /** The words outside type arguments, a dotted name counting as one. */
    let words = 0;
    let angles = 0;
    while (!this.atBoundary(start)) {
      if (lexer.is('@')) {
        this.readPreamble();
        continue;
      }
      const kind = this.typeKind();
      if (kind) return this.readType(kind, preamble, depth, into);
      if (lexer.is('(') || lexer.is('{')) {
        const isCompact = lexer.is('{');
        const head = this.readHead(start);
        const body = lexer.is('{') ? this.skipBody(preamble) : undefined;
        if (!body && lexer.take('default')) this.skipInitialiser();
        if (!name || (isCompact && words > 1)) return false;
        const memberKind = words > 1 ? 'method' : 'constructor';
        into.push(this.declare(memberKind, preamble, name, isCompact ? '' : head, start, body));
        return true;
      }
      if (angles === 0 && (lexer.is('=') || lexer.is(','))) break;
      if (lexer.is('<')) angles++;
      else if (lexer.is('>')) angles--;
      else if (angles === 0 && lexer.is('.')) words--;
      else if (angles === 0 && lexer.isWord()) {
        name = { start: lexer.start, end: lexer.end };
        words++;
      }
      lexer.next();
    }
    const isField = words === 2 && (lexer.is('=') || lexer.is(',') || lexer.is(';'));
    if (name && isField) this.readFields(preamble, start, name, into);
    else if (lexer.is('=') || lexer.is(',')) this.readFields(preamble, start, { start, end: start }, []);
    return isField;
  }

  /** Whether the member that began at `start` cannot go on here. */
  private atBoundary(start: number): boolean {
    const { lexer } = this;
    if (lexer.atEnd() || lexer.is(';') || lexer.is('}')) return true;
    return lexer.start > start && (lexer.is('public') || lexer.is('protected') || lexer.is('private'));
  }

  private typeKind(): DeclarationKind | undefined {
    const { lexer } = this;
    if (lexer.is('interface'))
      return lexer.source[lexer.previousEnd - 1] === '@' ? 'annotation' : 'interface';
    if (lexer.is('class')) return 'class';
    if (lexer.is('enum')) return 'enum';
    if (!lexer.is('record')) return undefined;
    const ahead = new Lexer(lexer.source, lexer.end);
    if (!ahead.isWord()) return undefined;
    ahead.next();
    return ahead.is('(') || ahead.is('<') ? 'record' : undefined;
  }

  private readType(kind: DeclarationKind, preamble: Preamble, depth: number, into: Declaration[]): boolean {
    if (depth >= maxNesting)
      throw new UserError(`Its types are nested deeper than the limit of ${maxNesting}.`);
    const { lexer } = this;
    const { start } = lexer;
    lexer.next();
    const name = lexer.isWord() ? { start: lexer.start, end: lexer.end } : undefined;
    const head = this.readHead(start);
    const bodyStart = lexer.start;
    if (!lexer.take('{')) return false;
    const initialisers: Span[] = [];
    const members = this.readMembers(depth + 1, kind === 'enum' ? this.readConstants() : [], initialisers);
    this.closed(preamble, lexer.take('}'));
    const body = { start: bodyStart, end: lexer.previousEnd };
    if (name) into.push({ ...this.declare(kind, preamble, name, head, start, body), members, initialisers });
    return name !== undefined;
  }

  private readHead(start: number): string {
    const { lexer } = this;
    let end: number | undefined;
    while (!this.atBoundary(start) && !lexer.is('{') && !lexer.is('default')) {
      if (lexer.is('permits')) end ??= lexer.previousEnd;
      if (lexer.is('(')) this.skipParameters(start);
      else lexer.next();
    }
    const head = lexer.source.slice(start, end ?? lexer.previousEnd);
    if (head.length > maxHeadLength)
      throw new UserError(
        `One of its declarations is longer than the limit of ${maxHeadLength} characters before its body.`,
      );
    return head;
  }

  /** Unlike `skipGroup`, it gives up at the next member if the list is still open. */
  private skipParameters(start: number): void {
    const { lexer } = this;
    lexer.next();
    while (!this.atBoundary(start) && !lexer.is('{') && !lexer.take(')')) {
      if (lexer.is('(')) lexer.skipGroup();
      else lexer.next();
    }
  }

  private readConstants(): Declaration[] {
    const { lexer } = this;
    const constants: Declaration[] = [];
    while (!this.atBoundary(-1)) {
      if (lexer.take(',')) continue;
      const preamble = this.readPreamble();
      if (!lexer.isWord()) break;
      const name = { start: lexer.start, end: lexer.end };
      lexer.next();
      const { start } = lexer;
      if (lexer.is('(')) lexer.skipGroup();
      if (lexer.is('{')) this.skipBody(preamble);
      const body = lexer.previousEnd > start ? { start, end: lexer.previousEnd } : undefined;
      constants.push(this.declare('constant', preamble, name, '', name.start, body));
    }
    return constants;
  }

  /** The lexer stands after the first name, and after any brackets that follow it. */
  private readFields(preamble: Preamble, typeStart: number, first: Span, into: Declaration[]): void {
    const { lexer } = this;
    const type = lexer.source.slice(typeStart, Math.min(first.start, typeStart + maxHeadLength));
    const declare = (name: Span): void => {
      while (lexer.is('[') || lexer.is(']')) lexer.next();
      const brackets = lexer.source.slice(name.end, Math.max(name.end, lexer.previousEnd));
      const start = lexer.take('=') ? lexer.start : undefined;
      this.skipInitialiser();
      const body = start === undefined ? undefined : { start, end: Math.max(start, lexer.previousEnd) };
      into.push(this.declare('field', preamble, name, type + brackets, typeStart, body));
    };
    declare(first);
    while (lexer.take(',')) {
      const name =
        lexer.isWord() && !this.atBoundary(-1) ? { start: lexer.start, end: lexer.end } : undefined;
      if (name) lexer.next();
      if (name) declare(name);
      else this.skipInitialiser();
    }
  }

  private skipInitialiser(): void {
    const { lexer } = this;
    while (!this.atBoundary(-1) && !lexer.is(',')) {
      if (lexer.is('(') || lexer.is('{') || lexer.is('[')) this.balanced = lexer.skipGroup() && this.balanced;
      else if (lexer.is('<')) this.skipTypeArguments();
      else lexer.next();
    }
  }

  /** Their commas start no new field. After a less-than sign, it stops at the first token that no type can hold. */
  private skipTypeArguments(): void {
    const { lexer } = this;
    const ahead = new Lexer(lexer.source, lexer.start);
    let angles = 0;
    do {
      if (ahead.is('<')) angles++;
      else if (ahead.is('>')) angles--;
      ahead.next();
    } while (angles > 0 && angles < maxNesting && (ahead.isWord() || /^[<>.,?&@[\]]$/.test(ahead.text)));
    do lexer.next();
    while (angles === 0 && lexer.start < ahead.start);
  }

  private skipBody(preamble: Preamble): Span {
    const { start } = this.lexer;
    this.closed(preamble, this.lexer.skipGroup());
    return { start, end: this.lexer.previousEnd };
  }

  private closed({ start }: Preamble, found: boolean): void {
    const { source, previousEnd } = this.lexer;
    this.balanced &&= found;
    if (found && this.misalignedAt === undefined && isMisaligned(source, start, previousEnd - 1)) {
      this.misalignedAt = previousEnd;
    }
  }

  private declare(
    kind: DeclarationKind,
    preamble: Preamble,
    nameSpan: Span,
    head: string,
    headStart: number,
    body: Span | undefined,
  ): Declaration {
    const { start, doc, annotations, modifiers } = preamble;
    const name = this.lexer.source.slice(nameSpan.start, nameSpan.end);
    const end = this.lexer.previousEnd;
    return {
      kind,
      name,
      nameSpan,
      start,
      end,
      doc,
      annotations,
      modifiers,
      head,
      headStart,
      body,
      members: none,
      initialisers: none,
    };
  }
}

function isMisaligned(source: string, declaration: number, brace: number): boolean {
  const [opening, closing] = [indentAt(source, declaration), indentAt(source, brace)];
  return opening !== undefined && closing !== undefined && opening !== closing;
}

/** The blanks before an offset, if nothing else stands before it on its line. */
export function indentAt(source: string, offset: number): string | undefined {
  let start = offset;
  while (source[start - 1] === ' ' || source[start - 1] === '\t') start--;
  return start === 0 || source[start - 1] === '\n' || source[start - 1] === '\r'
    ? source.slice(start, offset)
    : undefined;
}
