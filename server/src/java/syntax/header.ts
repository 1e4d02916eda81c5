import { detach } from '../../core/decode';
import { perDocument } from '../../core/document';
import type { Span } from '../../core/span';
import { Lexer } from './lexer';

/** A dotted name. Its text is detached from the source, so an index may keep it. */
export interface Name {
  readonly name: string;
  readonly span: Span;
}

/** For `import a.b.*`, the name is `a.b` and `onDemand` is true. */
export interface Import extends Name {
  readonly kind: 'type' | 'static' | 'module';
  readonly onDemand: boolean;
}

/** It has no offsets and its strings are detached, so it holds for any later text of its file. */
export interface Annotation {
  /** This is as written, without the `@`. */
  readonly name: string;
  /** The text between its parentheses. It is empty if there are none. */
  readonly args: string;
}

/** What stands before a declaration's keyword. */
export interface Preamble {
  /** Where the first annotation, modifier or keyword starts. */
  readonly start: number;
  readonly doc: Span | undefined;
  readonly annotations: readonly Annotation[];
}

export interface Header {
  readonly package: (Name & Preamble) | undefined;
  readonly imports: readonly Import[];
  /** Where the first of these declarations starts; 0 if there is none. */
  readonly start: number;
  /** Where the last of these declarations ends; 0 if there is none. */
  readonly end: number;
}

/** The package and imports of a source file. It reads no further than the last import. */
export function readHeader(source: string): Header {
  const lexer = new Lexer(source);
  const preamble = readPreamble(lexer);
  const name = lexer.take('package') ? readName(lexer) : undefined;
  let end = name ? lexer.previousEnd : 0;
  const imports: Import[] = [];
  for (;;) {
    if (lexer.take('import')) {
      const found = readImport(lexer);
      if (found) imports.push(found);
    } else if (!lexer.take(';')) {
      return { package: name && { ...name, ...preamble }, imports, start: end > 0 ? preamble.start : 0, end };
    }
    end = lexer.previousEnd;
  }
}

export const headerOf = perDocument(({ text }) => readHeader(text));

function readImport(lexer: Lexer): Import | undefined {
  let kind: Import['kind'] = lexer.take('static') ? 'static' : 'type';
  let name = readName(lexer);
  if (name?.name === 'module' && lexer.isWord()) [kind, name] = ['module', readName(lexer)];
  const onDemand = lexer.take('*');
  return name && { name: name.name, span: name.span, kind, onDemand };
}

/** A half-typed name must not swallow the declaration on the next line. */
const declarationStarts = ['import', 'public', 'final', 'abstract', 'class', 'interface', 'enum'];

/** Reads `a.b.c`, and a dot that follows it. */
export function readName(lexer: Lexer): Name | undefined {
  const { start } = lexer;
  const parts: string[] = [];
  let end = start;
  while (lexer.isWord()) {
    const { text } = lexer;
    if (declarationStarts.includes(text)) break;
    parts.push(text);
    end = lexer.end;
    lexer.next();
    if (!lexer.take('.')) break;
  }
  return parts.length === 0 ? undefined : { name: detach(parts.join('.')), span: { start, end } };
}

/** Reads what follows an `@`. */
export function readAnnotation(lexer: Lexer): Annotation | undefined {
  const name = readName(lexer)?.name;
  if (!lexer.is('(')) return name === undefined ? undefined : { name, args: '' };
  const start = lexer.end;
  lexer.skipGroup();
  const args = lexer.source.slice(start, Math.max(start, lexer.previousEnd - 1));
  return name === undefined ? undefined : { name, args: detach(args) };
}

export function readPreamble(lexer: Lexer): Preamble {
  const { start, doc } = lexer;
  const annotations: Annotation[] = [];
  while (lexer.take('@')) {
    const annotation = readAnnotation(lexer);
    if (annotation) annotations.push(annotation);
  }
  return { start, doc, annotations };
}
