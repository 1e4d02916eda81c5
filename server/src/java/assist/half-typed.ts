// Makes the code at the cursor parse, by putting in a name and the punctuation that has not been typed yet.
import type { Document } from '../../core/document';
import { span, type Span } from '../../core/span';
import { JavaFile } from '../model/java-file';
import type { SourcePath } from '../model/source-path';
import type { Typer } from '../model/typer';
import { endOfWord, isWordPart, Lexer } from '../syntax/lexer';
import { descendantsOf, nodeAt, type SyntaxNode } from '../syntax/member-tree';
import { withoutOtherCalls } from './long-bodies';
import { Names } from './names';

const endings = [';', ');', ' x;', '();', '));', '());', ') {}', ')', ' x', '()', ' -> {}', ')));'];

/** Once so many characters have been parsed, no further ending is tried. That takes about a tenth of a second. */
const maxParsed = 100_000;

export interface Mended {
  readonly typer: Typer;
  /** This is the name at the cursor. Offsets before it are those of the document. */
  readonly node: SyntaxNode;
}

export function wordAt(text: string, offset: number): Span {
  let start = offset;
  while (isWordPart(text.charCodeAt(start - 1))) start--;
  return span(start, endOfWord(text, offset));
}

/** Tells whether the cursor is in code or in a comment. In a literal, it gives the literal. */
export function surroundingAt(text: string, offset: number): 'code' | 'comment' | Span {
  const lexer = new Lexer(text);
  while (!lexer.atEnd() && lexer.end < offset) lexer.next();
  if (lexer.start < offset)
    return lexer.kind === 'literal' && (offset < lexer.end || !/^".*"$/s.test(lexer.text))
      ? span(lexer.start, lexer.end)
      : 'code';
  // A name that is put at the cursor is a token only outside comments.
  return new Lexer(`${text.slice(lexer.previousEnd, offset)} x`).atEnd() ? 'comment' : 'code';
}

/** `name` is put at the cursor. Of the possible endings, it takes the first that leaves the fewest errors. */
export function mendAt(
  document: Document,
  offset: number,
  sourcePath: SourcePath,
  name: string,
): Mended | undefined {
  const text = withoutOtherCalls(document, offset);
  const { end } = wordAt(text, offset);
  // At the end of a line the next statement would else be taken for the rest of this one.
  const endsLine = /^[ \t]*(?:[\r\n}]|\/\/|$)/.test(text.slice(end, end + 200));
  let best: (Mended & { errors: number }) | undefined;
  let parsed = 0;
  for (const ending of endsLine ? [';', '', ...endings.slice(1)] : ['', ...endings]) {
    const mended = document.edited(
      text.slice(0, offset) + name + text.slice(offset, end) + ending + text.slice(end),
    );
    const typer = new Names(new JavaFile(mended, sourcePath)).typerAt(offset);
    // The outline of a file is read some twenty times faster than a member is parsed.
    parsed += text.length / 20;
    if (!typer && parsed > maxParsed) break;
    if (!typer) continue;
    const { root, span: piece } = typer.scopes.piece;
    const isFault = (node: SyntaxNode): boolean => node.type === 'ERROR' || node.start === node.end;
    const node = nodeAt(root, offset + name.length);
    const faults = descendantsOf(root).filter((each) => isFault(each) && each.start <= piece.end);
    const errors =
      faults.length + (faults.some(({ start, end: last }) => start <= offset && offset < last) ? 100 : 0);
    if (!best || errors < best.errors) best = { typer, node, errors };
    parsed += piece.end - piece.start;
    if (errors === 0 || parsed > maxParsed) break;
  }
  return best;
}
