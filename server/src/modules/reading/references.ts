import { readHeader } from '../../java/header';
import { Lexer } from '../../java/lexer';
import { detach } from '../../text/decode';
import { span, type Span } from '../../text/span';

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
  /** The dotted names in its strings, which reflection and child processes may use. */
  readonly mentions: readonly string[];
}

const serviceOfMethod = new Map([
  ['getSystemJavaCompiler', 'javax.tools.JavaCompiler'],
  ['getSystemDocumentationTool', 'javax.tools.DocumentationTool'],
]);

const typeKeywords = ['class', 'interface', 'enum', 'record'];
const deepestPackage = 32;

export function referencesIn(source: string): References {
  const header = readHeader(source);
  const imports = header.imports.filter(({ kind }) => kind !== 'module');
  const types = imports.map(({ name, span: place, onDemand, kind }): TypeReference => {
    const parts = name.split('.');
    const members = (kind === 'static' ? 1 : 0) + (onDemand ? 0 : 1);
    const capital = parts.findIndex((part, at) => at > 0 && isCapital(part.charCodeAt(0)));
    const at = capital < 0 ? parts.length - members : capital;
    return { packageName: parts.slice(0, at).join('.'), className: parts[at], span: place };
  });
  const body = new BodyReader(source, header.end);
  for (const { name, onDemand } of imports)
    if (!onDemand) body.simpleNames.delete(name.slice(name.lastIndexOf('.') + 1));
  return {
    packageName: header.package?.name ?? '',
    types: [...types, ...body.types.values()],
    modules: header.imports.filter(({ kind }) => kind === 'module'),
    simpleNames: body.simpleNames,
    services: body.services,
    mentions: [...body.mentions].map(detach),
  };
}

/** The names in a text that may be those of the JDK's modules, packages and classes. */
export function mentionsIn(text: string): string[] {
  const names = text.match(/(?<![\w.])L?(?:javax?|jdk|sun|com|org)[./][\w./]+/g) ?? [];
  // `module/package` gives both; `a/b/C` is a class's internal name.
  return names.flatMap((name) =>
    name.includes('.') ? name.split('/') : name.replace(/^L/, '').replaceAll('/', '.'),
  );
}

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
    const lexer = (this.lexer = new Lexer(source, start));
    const declared: string[] = [];
    while (!lexer.atEnd()) {
      if (!lexer.isWord()) {
        this.readOther();
      } else if (this.declaresType()) {
        lexer.next();
        if (lexer.isWord()) declared.push(lexer.text);
      } else {
        this.readName();
      }
    }
    for (const name of declared) this.simpleNames.delete(name);
  }

  private declaresType(): boolean {
    const { lexer, source } = this;
    if (source.charCodeAt(lexer.end) !== 32 || !isCapital(source.charCodeAt(lexer.end + 1))) return false;
    return typeKeywords.some((keyword) => lexer.is(keyword));
  }

  private readOther(): void {
    const { lexer } = this;
    const shortestMention = '"sun.x"'.length;
    if (lexer.end - lexer.start >= shortestMention)
      for (const name of mentionsIn(lexer.text)) this.mentions.add(name);
    const selectsMember = this.source.charCodeAt(lexer.start) === 46;
    lexer.next();
    if (selectsMember && lexer.isWord()) lexer.next();
  }

  /** Reads `a.b.C.d` to its end. */
  private readName(): void {
    const { lexer, source } = this;
    const { start } = lexer;
    let packageEnd = start;
    let depth = 0;
    while (!isCapital(source.charCodeAt(lexer.start))) {
      packageEnd = lexer.end;
      if (depth === 0 && source.startsWith('getSystem', start)) this.readService(start);
      else lexer.next();
      if (source.charCodeAt(lexer.start) !== 46) return;
      lexer.next();
      if (!lexer.isWord() || ++depth > deepestPackage) return;
    }
    const name = lexer.text;
    if (depth === 0 && !this.simpleNames.has(name)) this.simpleNames.set(name, start);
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

function isCapital(char: number): boolean {
  return char >= 65 && char <= 90;
}
