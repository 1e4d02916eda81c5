import type { Node } from 'web-tree-sitter';
import { detach } from '../text/decode';
import { type Declaration, isType, maxHeadLength } from './declarations';
import { readName } from './header';
import { Lexer } from './lexer';
import { withSyntaxTree } from './parser';

/** A type as written, without its arguments and annotations: `Map.Entry<K, V>[]` is `Map.Entry` with 1 dimension. */
export interface TypeName {
  readonly name: string;
  readonly dimensions: number;
}

export interface Signature {
  /** Each type variable, with the name of its first bound. */
  readonly typeParameters: ReadonlyMap<string, string | undefined>;
  /** Of a method or constructor; of a record, its components. Varargs count as an array. */
  readonly parameters: readonly TypeName[];
  /** The names of a record's components. */
  readonly components: readonly string[];
  readonly returns: TypeName | undefined;
  /** What a type extends and implements. */
  readonly supertypes: readonly string[];
}

export const noSignature: Signature = {
  typeParameters: new Map(),
  parameters: [],
  components: [],
  returns: undefined,
  supertypes: [],
};

const maxRemembered = 10_000;

/** By the text that was parsed. A keystroke changes one head at most, so the others are not parsed again. */
const remembered = new Map<string, Signature | undefined>();

/**
 * The signatures of types, methods and constructors. A head that is not valid Java gives undefined.
 * Needs `loadJavaParser`.
 */
export function signaturesOf(declarations: readonly Declaration[]): (Signature | undefined)[] {
  const plain = declarations.map((each) => (isType(each) ? plainTypeSignature : plainSignature)(each.head));
  const parsed = parseSignatures(declarations.filter((_, index) => !plain[index])).reverse();
  return plain.map((signature) => signature ?? parsed.pop());
}

/** Parses the heads with tree-sitter, all in one go. */
export function parseSignatures(declarations: readonly Declaration[]): (Signature | undefined)[] {
  if (remembered.size > maxRemembered) remembered.clear();
  const texts = declarations.map(emptied);
  const fresh = new Set(texts.filter((text) => !remembered.has(text)));
  if (fresh.size > 0) parseAll([...fresh].map(detach));
  return texts.map((text) => remembered.get(text));
}

const plainType = String.raw`(\w+(?:\.\w+)*)(?:<[\w\s.,?[\]]+>)?((?:\[\])*)`;
const plainStart = new RegExp(String.raw`(?:${plainType}\s+)?\w+\(\s*`, 'y');
const plainParameter = new RegExp(
  String.raw`(?:final )?${plainType}(\.\.\.)?\s+(?!this\b)\w+(?:,\s*(?=\w)|(?=\)))`,
  'y',
);
const plainEnd = /\)(?:\s+throws\s+[\w.]+(?:,\s*[\w.]+)*)?$/y;

/** Nine heads in ten are as plain as `List<E> of(int a, E... b)`, and a pattern reads those many times faster. */
function plainSignature(head: string): Signature | undefined {
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(head);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const typeOf = (match: RegExpExecArray): TypeName => ({
    name: match[1] ?? '',
    dimensions: (match[2] ?? '').length / 2 + (match[3] ? 1 : 0),
  });
  const start = take(plainStart);
  if (!start) return undefined;
  const parameters: TypeName[] = [];
  for (let match = take(plainParameter); match; match = take(plainParameter)) parameters.push(typeOf(match));
  const returns = start[1] === undefined ? undefined : typeOf(start);
  return take(plainEnd) ? { ...noSignature, parameters, returns } : undefined;
}

const plainList = String.raw`${plainType}(?:,\s*${plainType})*`;
const plainTypeHead = new RegExp(
  String.raw`^(?:class|interface|enum)\s+\w+((?:\s+extends\s+${plainList})?(?:\s+implements\s+${plainList})?)$`,
);

/** Likewise for a type with a head as plain as `class A extends B<C> implements D`. */
function plainTypeSignature(head: string): Signature | undefined {
  const clauses = plainTypeHead.exec(head)?.[1];
  if (clauses === undefined) return undefined;
  const words = clauses.replace(/<[^>]*>/g, '').match(/[\w.]+/g) ?? [];
  return {
    ...noSignature,
    supertypes: words.filter((word) => word !== 'extends' && word !== 'implements').map(detach),
  };
}

function emptied(declaration: Declaration): string {
  return declaration.head + (isType(declaration) || declaration.kind === 'constructor' ? '{}' : ';');
}

/** A syntax error can spread to its neighbours, so a batch that has one, or is too long, is halved. */
function parseAll(texts: readonly string[]): void {
  const body = texts.join('\n');
  const signatures =
    texts.length > 1 && body.length > maxHeadLength ? undefined : parseBody(body, texts.length);
  if (signatures || texts.length === 1) {
    texts.forEach((text, index) => remembered.set(text, signatures?.[index]));
  } else {
    parseAll(texts.slice(0, texts.length >> 1));
    parseAll(texts.slice(texts.length >> 1));
  }
}

function parseBody(body: string, count: number): Signature[] | undefined {
  return withSyntaxTree(`class _{${body}}`, (root) => {
    const members = root.hasError ? undefined : root.firstChild?.childForFieldName('body')?.namedChildren;
    return members?.length === count ? members.map(readSignature) : undefined;
  });
}

function readSignature(declaration: Node): Signature {
  const typeParameters = new Map<string, string | undefined>();
  const parameters: TypeName[] = [];
  const components: string[] = [];
  const supertypes: string[] = [];
  let returns: TypeName | undefined;
  const isRecord = declaration.type === 'record_declaration';
  for (const child of declaration.namedChildren) {
    const { type } = child;
    if (type === 'type_parameters') {
      for (const parameter of partsOf(child)) {
        const [name, bound] = partsOf(parameter);
        const [first] = bound ? partsOf(bound) : [];
        if (name) typeParameters.set(name.text, first && typeName(first.text).name);
      }
    } else if (type === 'formal_parameters') {
      for (const parameter of partsOf(child)) {
        const [written, name, dimensions] = partsOf(parameter);
        if (!written || !name || parameter.type === 'receiver_parameter' || name.text === 'this') continue;
        const varargs = parameter.type === 'spread_parameter' ? '[]' : '';
        parameters.push(typeName(written.text + (dimensions?.text ?? '') + varargs));
        if (isRecord) components.push(name.text);
      }
    } else if (type === 'superclass' || type === 'super_interfaces' || type === 'extends_interfaces') {
      const named = partsOf(child).flatMap((part) => (part.type === 'type_list' ? partsOf(part) : [part]));
      supertypes.push(...named.map((part) => typeName(part.text).name));
    } else if (type === 'dimensions' && returns) {
      returns = { ...returns, dimensions: returns.dimensions + typeName(child.text).dimensions };
    } else if (/(_type|type_identifier)$/.test(type)) {
      returns = typeName(child.text);
    }
  }
  return { typeParameters, parameters, components, returns, supertypes };
}

function partsOf(node: Node): Node[] {
  return node.namedChildren.filter(({ type }) => !/^modifiers$|annotation$|comment$/.test(type));
}

function typeName(text: string): TypeName {
  if (/^\w+$/.test(text)) return { name: text, dimensions: 0 };
  const lexer = new Lexer(text);
  const parts: string[] = [];
  let dimensions = 0;
  let angles = 0;
  while (!lexer.atEnd()) {
    if (lexer.take('@')) {
      readName(lexer);
      if (lexer.is('(')) lexer.skipGroup();
      continue;
    }
    if (lexer.is('<')) angles++;
    else if (lexer.is('>')) angles--;
    else if (angles === 0 && lexer.is('[')) dimensions++;
    else if (angles === 0 && lexer.isWord()) parts.push(lexer.text);
    lexer.next();
  }
  return { name: parts.join('.'), dimensions };
}
