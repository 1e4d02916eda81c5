import { readName } from '../java/header';
import { Lexer } from '../java/lexer';
import { detach } from '../text/decode';
import type { Document } from '../text/document';

/** By simple name, each with the string that it starts with, as in `@Group("name")`, or an empty one. */
export type Annotations = ReadonlyMap<string, string>;

export interface Method {
  readonly name: string;
  /** Of its name, from 0. */
  readonly line: number;
  readonly annotations: Annotations;
  /** Its modifiers and return type. */
  readonly words: readonly string[];
}

export interface JavaClass extends Method {
  /** The simple name of its superclass. */
  readonly superclass: string | undefined;
  readonly methods: readonly Method[];
  readonly classes: readonly JavaClass[];
}

/** Deeper classes are skipped. */
const maxNesting = 32;

/** The classes of a Java file and their methods. It skips bodies, so half-typed code costs at most what follows it. */
export function classesOf(document: Document): readonly JavaClass[] {
  return readMembers(document, new Lexer(document.text), 0).classes;
}

function readMembers(
  document: Document,
  lexer: Lexer,
  depth: number,
): Pick<JavaClass, 'methods' | 'classes'> {
  const [methods, classes]: [Method[], JavaClass[]] = [[], []];
  while (!lexer.atEnd() && !lexer.take('}')) {
    const { annotations, words, starts } = readHead(lexer);
    const named = (at: number): Method => ({
      name: detach(words[at] ?? ''),
      line: document.lines.positionAt(starts[at] ?? 0).line,
      annotations,
      words: words.slice(0, at).map(detach),
    });
    const keyword = words.findIndex((word) => word === 'class' || word === 'interface');
    if (keyword >= 0 && depth < maxNesting && lexer.take('{')) {
      const superclass = words.includes('extends') ? words[words.indexOf('extends') + 1] : undefined;
      const members = readMembers(document, lexer, depth + 1);
      classes.push({ ...named(keyword + 1), superclass: superclass && detach(superclass), ...members });
    } else {
      if (lexer.is('(') && words.length > 1) methods.push(named(words.length - 1));
      skipDeclaration(lexer);
    }
  }
  return { methods, classes };
}

/** Reads up to a `(`, `=`, `;` or brace. It drops type arguments, and all but the last part of a dotted name. */
function readHead(lexer: Lexer): { annotations: Annotations; words: string[]; starts: number[] } {
  const head = { annotations: new Map<string, string>(), words: [] as string[], starts: [] as number[] };
  let angles = 0;
  while (!lexer.atEnd() && !(lexer.kind === 'symbol' && '(=;{}'.includes(lexer.text))) {
    if (lexer.take('@')) {
      const name = readName(lexer)?.name.split('.').at(-1);
      const argument = lexer.is('(') ? firstString(lexer) : '';
      if (name) head.annotations.set(name, argument);
      continue;
    }
    if (lexer.is('<')) angles++;
    else if (lexer.is('>')) angles--;
    else if (angles === 0 && lexer.is('.')) head.words.pop();
    else if (angles === 0 && lexer.isWord()) head.starts[head.words.push(lexer.text) - 1] = lexer.start;
    lexer.next();
  }
  return head;
}

function firstString(lexer: Lexer): string {
  const { start } = lexer;
  lexer.skipGroup();
  return detach(
    /^\(\s*(?:value\s*=\s*)?"([^"]*)"/.exec(lexer.source.slice(start, lexer.previousEnd))?.[1] ?? '',
  );
}

/** Steps past a `;` or a body. A field's value may hold bodies of its own. */
function skipDeclaration(lexer: Lexer): void {
  const isField = lexer.is('=');
  while (!lexer.atEnd() && !lexer.is('}') && !lexer.take(';')) {
    const isBody = lexer.is('{');
    if (isBody || lexer.is('(')) lexer.skipGroup();
    else lexer.next();
    if (isBody && !isField) return;
  }
}
