import { detach } from '../../core/decode';
import { span, type Span } from '../../core/span';
import { readHeader, type Header } from '../../java/syntax/header';
import { isWordPart, Lexer } from '../../java/syntax/lexer';

/** An import, or a qualified name in code. */
export interface TypeReference {
  readonly packageName: string;
  /** The outermost class; absent for `import p.*`. */
  readonly className: string | undefined;
  readonly span: Span;
}

/** A call that finds nothing unless some module provides the service. */
export interface ServiceUse {
  readonly service: string;
  /** The name that is passed to `ToolProvider.findFirst`. */
  readonly tool: string | undefined;
  readonly span: Span;
}

/** What a Java source names. Read from its tokens, since a parser is too slow for a whole suite. */
export interface References {
  readonly packageName: string;
  readonly types: readonly TypeReference[];
  /** `import module m;` */
  readonly modules: readonly { readonly name: string; readonly span: Span }[];
  /** Where each capitalized name first stands, if the file neither declares nor imports it. They are not detached. */
  readonly simpleNames: ReadonlyMap<string, number>;
  readonly services: readonly ServiceUse[];
  /** The modules and packages that its strings name, which reflection and child processes may use. */
  readonly mentions: readonly string[];
}

const serviceOfMethod = new Map([
  ['getSystemJavaCompiler', 'javax.tools.JavaCompiler'],
  ['getSystemDocumentationTool', 'javax.tools.DocumentationTool'],
]);

const [SPACE, QUOTE, APOSTROPHE, DOT, SLASH] = [32, 34, 39, 46, 47];

/** Most imports are of these. They are of java.base in every release, and so tell nothing. */
const everydayPackage =
  /^java\.(?:io|lang(?:\.reflect|\.invoke)?|net|nio(?:\.file)?|util(?:\.concurrent|\.function|\.stream)?)$/;
const deepestPackage = 32;

export function referencesIn(source: string, header: Header = readHeader(source)): References {
  const imports = header.imports.filter(({ kind }) => kind !== 'module');
  const types = imports.map(({ name, span: place, onDemand, kind }): TypeReference => {
    const dot = name.lastIndexOf('.');
    if (kind === 'type' && !onDemand && name.search(/[A-Z]/) === dot + 1) {
      return { packageName: name.slice(0, Math.max(0, dot)), className: name.slice(dot + 1), span: place };
    }
    const parts = name.split('.');
    const members = (kind === 'static' ? 1 : 0) + (onDemand ? 0 : 1);
    const capital = parts.findIndex((part, at) => at > 0 && isCapital(part.charCodeAt(0)));
    const at = capital < 0 ? parts.length - members : capital;
    return { packageName: parts.slice(0, at).join('.'), className: parts[at], span: place };
  });
  const body = bodyOf(source, new Lexer(source, header.end).start);
  for (const { name, onDemand } of imports)
    if (!onDemand) body.simpleNames.delete(name.slice(name.lastIndexOf('.') + 1));
  return {
    packageName: header.package?.name ?? '',
    types: [...types, ...body.types.values()].filter(({ packageName }) => !everydayPackage.test(packageName)),
    modules: header.imports.filter(({ kind }) => kind === 'module'),
    simpleNames: body.simpleNames,
    services: body.services,
    mentions: [...body.mentions].map(detach),
  };
}

/** The names in a text that may be those of the JDK's modules and packages. A class stands for its package. */
export function mentionsIn(text: string): string[] {
  if (!text.includes('.') && !text.includes('/')) return [];
  const names = text.match(/(?<![\w.])L?(?:javax?|jdk|sun|com|org)[./][\w./]+/g) ?? [];
  // `module/package` gives both; `a/b/C` is a class's internal name.
  return names
    .flatMap((name) => (/^\w+\./.test(name) ? name.split('/') : name.replace(/^L/, '').replaceAll('/', '.')))
    .map((name) => name.replace(/\.[A-Z].*|\.$/, ''));
}

type Body = Pick<BodyReader, 'types' | 'simpleNames' | 'services' | 'mentions'>;

const largeBody = 100_000;
let lastLarge: { readonly text: string; readonly body: Body } | undefined;

/** Typing in a description moves the code below it and changes none of it, so a large body is read once. */
function bodyOf(source: string, start: number): Body {
  if (source.length - start < largeBody) return new BodyReader(source, start);
  const text = source.slice(start);
  if (lastLarge?.text !== text) lastLarge = { text, body: new BodyReader(text, 0) };
  const { types, simpleNames, services, mentions } = lastLarge.body;
  const moved = <T extends { span: Span }>(use: T): T => ({
    ...use,
    span: span(use.span.start + start, use.span.end + start),
  });
  return {
    types: new Map([...types].map(([name, type]) => [name, moved(type)])),
    simpleNames: new Map([...simpleNames].map(([name, at]) => [name, at + start])),
    services: services.map(moved),
    mentions,
  };
}

/** Reads what follows the imports. This runs over a whole suite, so the lexer is asked only where it has to be. */
class BodyReader {
  readonly types = new Map<string, TypeReference>();
  readonly simpleNames = new Map<string, number>();
  readonly services: ServiceUse[] = [];
  readonly mentions = new Set<string>();
  private readonly lexer: Lexer;

  constructor(
    private readonly source: string,
    start: number,
  ) {
    this.lexer = new Lexer(source, start);
    const declared: string[] = [];
    let afterDot = false;
    for (let at = start; at < source.length;) {
      const first = source.charCodeAt(at);
      if (first <= SPACE) {
        at++;
        continue;
      }
      const begin = at++;
      const isMember: boolean = afterDot;
      afterDot = first === DOT;
      if (first === QUOTE || first === APOSTROPHE) {
        at = this.readLiteral(begin);
      } else if (first === SLASH) {
        at = Math.max(at, this.tokenAt(begin).start);
      } else if (isWordPart(first)) {
        while (at < source.length && isWordPart(source.charCodeAt(at))) at++;
        if (isMember) continue;
        if (isCapital(first)) {
          const name = source.slice(begin, at);
          if (!this.simpleNames.has(name)) this.simpleNames.set(name, begin);
          if (followsTypeKeyword(source, begin)) declared.push(name);
          if (name === 'ToolProvider') at = this.readName(begin);
        } else if (mayStartName(source, begin, at)) {
          at = this.readName(begin);
        }
      }
    }
    for (const name of declared) this.simpleNames.delete(name);
  }

  private tokenAt(offset: number): Lexer {
    this.lexer.end = offset;
    this.lexer.next();
    return this.lexer;
  }

  /** Gives its end. */
  private readLiteral(start: number): number {
    const { end, text } = this.tokenAt(start);
    if (end - start >= '"sun.x"'.length) for (const name of mentionsIn(text)) this.mentions.add(name);
    return end;
  }

  /** Reads `a.b.C`, and gives where to go on. */
  private readName(start: number): number {
    const { source } = this;
    const lexer = this.tokenAt(start);
    let packageEnd = start;
    let depth = 0;
    while (!isCapital(source.charCodeAt(lexer.start))) {
      packageEnd = lexer.end;
      if (depth === 0) this.readService(start);
      else lexer.next();
      if (!lexer.take('.') || !lexer.isWord()) return lexer.start;
      if (++depth > deepestPackage) return lexer.end;
    }
    const name = lexer.text;
    // `object.FIELD` is no type, and nearly all packages have two parts.
    if (depth > 1 && !this.types.has(source.slice(start, lexer.end))) {
      const packageName = detach(source.slice(start, packageEnd).replace(/\s/g, ''));
      this.types.set(source.slice(start, lexer.end), {
        packageName,
        className: detach(name),
        span: span(start, lexer.end),
      });
    }
    lexer.next();
    if (name === 'ToolProvider' && lexer.take('.')) this.readService(start);
    return lexer.start;
  }

  private readService(start: number): void {
    const { lexer } = this;
    const method = lexer.text;
    const service = serviceOfMethod.get(method);
    if (service) this.services.push({ service, tool: undefined, span: span(start, lexer.end) });
    lexer.next();
    if (method !== 'findFirst' || !lexer.take('(')) return;
    const tool = /^"(\w+)"$/.exec(lexer.text)?.[1];
    if (tool)
      this.services.push({
        service: 'java.util.spi.ToolProvider',
        tool: detach(tool),
        span: span(start, lexer.end),
      });
  }
}

const typeKeyword = /(?<=\b(?:class|interface|enum|record) )/y;

function followsTypeKeyword(source: string, start: number): boolean {
  typeKeyword.lastIndex = start;
  return source.charCodeAt(start - 2) > 96 && typeKeyword.test(source);
}

/** Whether a word is the first part of a package's name, or a call that asks for a service. */
function mayStartName(source: string, start: number, end: number): boolean {
  if (source.charCodeAt(end) !== DOT) return end - start > 20 && source.startsWith('getSystem', start);
  let at = end + 1;
  while (isWordPart(source.charCodeAt(at))) at++;
  return source.charCodeAt(at) === DOT || source.charCodeAt(at) <= SPACE;
}

function isCapital(char: number): boolean {
  return char >= 65 && char <= 90;
}
