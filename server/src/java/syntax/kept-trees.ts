// The syntax trees of a buffer's members, kept from one keystroke to the next.
import { detach } from '../../core/decode';
import type { Document } from '../../core/document';
import type { Span } from '../../core/span';
import { parsePiece, type SyntaxNode } from './member-tree';

/** Each buffer keeps at most so many trees, of so much text in all. */
const maxKeptTrees = 50;
const maxKeptLength = 100_000;

/** By their text, these are the trees that a buffer's states asked for, the one that was used last at the end. */
type KeptTrees = Map<string, { readonly root: SyntaxNode; readonly start: number }>;

/** This is `parsePiece` for a document. In a buffer, a piece that no edit has touched is not parsed again. */
export function treeOf(
  document: Document,
  piece: Span,
  before: string,
  after: string,
): SyntaxNode | undefined {
  if (!document.isBuffer || piece.end - piece.start > maxKeptLength)
    return parsePiece(document.text, piece, before, after);
  const trees = document.acrossEdits<KeptTrees>(
    treeOf,
    (earlier) => earlier?.result ?? (new Map() as KeptTrees),
  );
  const text = detach(before + document.text.slice(piece.start, piece.end) + after);
  const start = piece.start - before.length;
  const kept = trees.get(text);
  const root = kept ? moved(kept.root, start - kept.start) : parsePiece(document.text, piece, before, after);
  trees.delete(text);
  if (root) trees.set(text, { root, start });
  let length = [...trees.keys()].reduce((sum, each) => sum + each.length, 0);
  for (const oldest of trees.keys()) {
    if (length <= maxKeptLength && trees.size <= maxKeptTrees) break;
    trees.delete(oldest);
    length -= oldest.length;
  }
  return root;
}

function moved(node: SyntaxNode, shift: number, parent?: SyntaxNode): SyntaxNode {
  if (shift === 0) return node;
  const { type, field, isNamed, start, end } = node;
  const children: SyntaxNode[] = [];
  const copy = { type, field, isNamed, start: start + shift, end: end + shift, parent, children };
  for (const child of node.children) children.push(moved(child, shift, copy));
  return copy;
}
