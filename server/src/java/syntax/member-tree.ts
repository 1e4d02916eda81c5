// The syntax tree of one member. Parsing only that is quick, and syntax that the grammar lacks spoils nothing else.
import type { Span } from '../../core/span';
import { withSyntaxTree } from './parser';

/** A node of tree-sitter-java, copied out of WebAssembly. Its span counts in the whole source. */
export interface SyntaxNode extends Span {
  /** A keyword or an operator has its own text as its type. */
  readonly type: string;
  /** This is its role in its parent, if the grammar names one. */
  readonly field: string | undefined;
  readonly isNamed: boolean;
  readonly parent: SyntaxNode | undefined;
  readonly children: readonly SyntaxNode[];
}

/** A member of this length takes about half a second to parse. */
export const maxMemberLength = 1_000_000;
/** What lies deeper is left out, so that a walk over the tree cannot overflow the stack. */
const maxDepth = 400;

/**
 * Parses a stretch of a source between two pieces of text that make it a whole compilation unit.
 * `loadJavaParser` must have been awaited.
 */
export function parsePiece(
  source: string,
  piece: Span,
  before: string,
  after: string,
): SyntaxNode | undefined {
  if (piece.end - piece.start > maxMemberLength) return undefined;
  const shift = piece.start - before.length;
  return withSyntaxTree(before + source.slice(piece.start, piece.end) + after, (root) => {
    const cursor = root.walk();
    const copy = (parent: SyntaxNode | undefined, depth: number): SyntaxNode => {
      const children: SyntaxNode[] = [];
      const node = {
        type: cursor.nodeType,
        field: cursor.currentFieldName ?? undefined,
        isNamed: cursor.nodeIsNamed,
        start: cursor.startIndex + shift,
        end: cursor.endIndex + shift,
        parent,
        children,
      };
      if (depth >= maxDepth || node.type === 'string_literal' || !cursor.gotoFirstChild()) return node;
      do {
        const child = copy(node, depth + 1);
        if (!child.type.endsWith('_comment')) children.push(child);
      } while (cursor.gotoNextSibling());
      cursor.gotoParent();
      return node;
    };
    try {
      return copy(undefined, 0);
    } finally {
      cursor.delete();
    }
  });
}

export function fieldOf(node: SyntaxNode | undefined, field: string): SyntaxNode | undefined {
  return node?.children.find((child) => child.field === field);
}

export function childOf(node: SyntaxNode | undefined, ...types: string[]): SyntaxNode | undefined {
  return node?.children.find((child) => types.includes(child.type));
}

/** These are the children that are no keyword or punctuation. */
export function partsOf(node: SyntaxNode | undefined): SyntaxNode[] {
  return node?.children.filter((child) => child.isNamed) ?? [];
}

export function ancestorOf(node: SyntaxNode, ...types: string[]): SyntaxNode | undefined {
  let above = node.parent;
  while (above && !types.includes(above.type)) above = above.parent;
  return above;
}

/** Walks in the order of the text. It does not enter a node for which `enters` is false. */
export function descendantsOf(
  node: SyntaxNode,
  enters: (inner: SyntaxNode) => boolean = () => true,
): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  const visit = (each: SyntaxNode): void => {
    found.push(each);
    if (enters(each)) each.children.forEach(visit);
  };
  node.children.forEach(visit);
  return found;
}

/** The innermost node at an offset. At the border of two, a name wins. */
export function nodeAt(root: SyntaxNode, offset: number): SyntaxNode {
  const touching = root.children
    .filter(({ start, end }) => start <= offset && offset <= end)
    .map((child) => nodeAt(child, offset));
  return touching.find(isName) ?? touching.at(-1) ?? root;
}

export function isName({ type }: SyntaxNode): boolean {
  return type === 'identifier' || type === 'type_identifier';
}

export function withoutParentheses(node: SyntaxNode): SyntaxNode {
  const [inner] = node.type === 'parenthesized_expression' ? partsOf(node) : [];
  return inner ? withoutParentheses(inner) : node;
}
