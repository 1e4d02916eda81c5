import { detach } from '../../core/decode';
import { readAnnotation } from './header';
import { Lexer } from './lexer';
import { isType, type Declaration } from './declaration';

/** A type as it is written, without its annotations. A wildcard has the name `?`, and its bound as its one argument. */
export interface TypeName {
  /** It is dotted, and lacks the arguments of outer types: `Map.Entry`. */
  readonly name: string;
  readonly args: readonly TypeName[];
  readonly dimensions: number;
  /** It is the wildcard `? super T`. */
  readonly isLowerBound?: boolean;
}

export interface TypeParameter {
  readonly name: string;
  /** Where its name stands, counted from the start of the head. */
  readonly offset: number;
  readonly bounds: readonly TypeName[];
}

export interface Parameter {
  readonly name: string;
  /** Where its name stands, counted from the start of the head. */
  readonly offset: number;
  /** Varargs count as an array. */
  readonly type: TypeName;
}

/** What the head of a declaration says. It keeps no text of the file alive. */
export interface Signature {
  readonly typeParameters: readonly TypeParameter[];
  /** A record has its components here. */
  readonly parameters: readonly Parameter[];
  readonly isVarargs: boolean;
  /** This is a method's return type, or a field's type. */
  readonly type: TypeName | undefined;
  /** These are the types after `extends`, then those after `implements`. */
  readonly supertypes: readonly TypeName[];
  /** This is the class that a class extends. */
  readonly superclass: TypeName | undefined;
  readonly throws: readonly TypeName[];
}

export const noSignature: Signature = {
  typeParameters: [],
  parameters: [],
  isVarargs: false,
  type: undefined,
  supertypes: [],
  superclass: undefined,
  throws: [],
};

export const primitiveTypes: ReadonlySet<string> = new Set(
  'boolean byte char short int long float double void'.split(' '),
);

/** These cannot be names, and a half-typed head may run into one. */
const reservedWords = new Set(
  `abstract assert break case catch class continue default do else enum extends final finally for if implements import
   instanceof interface native new package private protected public return static super switch synchronized this throw
   throws transient try volatile while`.split(/\s+/),
);

const maxRemembered = 10_000;
const maxTypeNesting = 100;

/** A keystroke changes one head at most, so the others are looked up by their text. */
const remembered = new Map<string, Signature | undefined>();

/** A head that is not valid Java gives undefined. */
export function signatureOf(declaration: Declaration): Signature | undefined {
  const { kind, head } = declaration;
  if (head === '') return noSignature;
  // The head of a field is a type, which no other head is.
  if (remembered.has(head) && kind !== 'field') return remembered.get(head);
  if (remembered.size > maxRemembered) remembered.clear();
  const text = detach(head);
  const parser = new TypeParser(new Lexer(text));
  const signature = isType(declaration)
    ? parser.typeHead()
    : kind === 'field'
      ? parser.fieldHead()
      : parser.methodHead();
  const valid = parser.isValid && parser.lexer.atEnd() ? signature : undefined;
  if (kind !== 'field') remembered.set(text, valid);
  return valid;
}

/** Reads text that holds one type and nothing else. */
export function parseType(text: string): TypeName | undefined {
  const parser = new TypeParser(new Lexer(detach(text)));
  const type = parser.type();
  return parser.isValid && parser.lexer.atEnd() ? type : undefined;
}

/** Spells a type without its arguments: `Map.Entry[]`. */
export function rawSpelling({ name, dimensions }: TypeName): string {
  return name + '[]'.repeat(dimensions);
}

export function spelling({ name, args, dimensions, isLowerBound }: TypeName): string {
  const inner = args.map(spelling).join(', ');
  if (name === '?') return inner === '' ? '?' : `? ${isLowerBound ? 'super' : 'extends'} ${inner}`;
  return name + (inner === '' ? '' : `<${inner}>`) + '[]'.repeat(dimensions);
}

/** Each method reads one construct. After a syntax error `isValid` is false, and every loop ends. */
class TypeParser {
  isValid = true;
  private depth = 0;

  constructor(readonly lexer: Lexer) {}

  typeHead(): Signature {
    const { lexer } = this;
    const keyword = lexer.text;
    lexer.next();
    this.identifier();
    const typeParameters = this.typeParameters();
    const components = keyword === 'record' ? this.parameters() : {};
    const extended = this.typesAfter('extends');
    const supertypes = [...extended, ...this.typesAfter('implements')];
    const superclass = keyword === 'class' ? extended[0] : undefined;
    return { ...noSignature, ...components, typeParameters, supertypes, superclass };
  }

  fieldHead(): Signature {
    return { ...noSignature, type: this.type() };
  }

  methodHead(): Signature {
    const typeParameters = this.typeParameters();
    const first = this.type();
    const isConstructor = this.lexer.is('(');
    if (isConstructor) this.isValid &&= first.args.length + first.dimensions === 0;
    else this.identifier();
    const { parameters, isVarargs } = this.parameters();
    const type = isConstructor ? undefined : this.withBrackets(first);
    return { ...noSignature, typeParameters, parameters, isVarargs, type, throws: this.typesAfter('throws') };
  }

  type(): TypeName {
    const { lexer } = this;
    this.isValid &&= ++this.depth < maxTypeNesting;
    let name = '';
    let args: TypeName[] = [];
    while (this.isValid) {
      this.skipAnnotations();
      name += this.identifier();
      args = lexer.take('<') ? this.listOf(() => this.typeArgument(), '>') : [];
      if (this.atEllipsis() || !lexer.take('.')) break;
      name += '.';
    }
    this.depth--;
    return this.withBrackets({ name, args, dimensions: 0 });
  }

  private typeArgument(): TypeName {
    const { lexer } = this;
    this.skipAnnotations();
    if (!lexer.take('?')) return this.type();
    const isLowerBound = lexer.take('super');
    const args = isLowerBound || lexer.take('extends') ? [this.type()] : [];
    return { name: '?', args, dimensions: 0, isLowerBound };
  }

  private withBrackets(type: TypeName): TypeName {
    let { dimensions } = type;
    for (this.skipAnnotations(); this.isValid && this.lexer.take('['); this.skipAnnotations()) {
      this.expect(']');
      dimensions++;
    }
    return dimensions === type.dimensions ? type : { ...type, dimensions };
  }

  private typeParameters(): TypeParameter[] {
    if (!this.lexer.take('<')) return [];
    return this.listOf(() => {
      this.skipAnnotations();
      return { offset: this.lexer.start, name: this.identifier(), bounds: this.typesAfter('extends', '&') };
    }, '>');
  }

  private parameters(): Pick<Signature, 'parameters' | 'isVarargs'> {
    const { lexer } = this;
    this.expect('(');
    if (lexer.take(')')) return { parameters: [], isVarargs: false };
    let isVarargs = false;
    const parameters = this.listOf((): Parameter[] => {
      do this.skipAnnotations();
      while (lexer.take('final'));
      const written = this.type();
      isVarargs = this.atEllipsis();
      if (isVarargs) lexer.seek(lexer.start + '...'.length);
      const offset = lexer.start;
      // A receiver, `A this` or `A A.this`, is there only to be annotated.
      if (lexer.take('this')) return [];
      const name = this.identifier();
      if (lexer.take('.')) {
        this.expect('this');
        return [];
      }
      const type = this.withBrackets(
        isVarargs ? { ...written, dimensions: written.dimensions + 1 } : written,
      );
      return [{ name, offset, type }];
    }, ')');
    return { parameters: parameters.flat(), isVarargs };
  }

  private typesAfter(keyword: string, separator: string = ','): TypeName[] {
    const types: TypeName[] = [];
    for (let more = this.lexer.take(keyword); more && this.isValid; more = this.lexer.take(separator))
      types.push(this.type());
    return types;
  }

  private listOf<T>(item: () => T, close: string): T[] {
    const items: T[] = [];
    do items.push(item());
    while (this.isValid && this.lexer.take(','));
    this.expect(close);
    return items;
  }

  private identifier(): string {
    const { text } = this.lexer;
    this.isValid &&= this.lexer.isWord() && !reservedWords.has(text);
    this.lexer.next();
    return text;
  }

  private atEllipsis(): boolean {
    return this.lexer.source.startsWith('...', this.lexer.start);
  }

  private skipAnnotations(): void {
    while (this.lexer.take('@')) readAnnotation(this.lexer);
  }

  private expect(token: string): void {
    this.isValid &&= this.lexer.take(token);
  }
}
