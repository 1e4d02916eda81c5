import type { Document } from '../../core/document';
import type { Edit, Fix } from '../../core/edit';
import { lineEndOf } from '../../core/lines';
import { span, type Span } from '../../core/span';
import type { Word } from '../../core/word';
import { isActionTag } from '../finder/actions';
import type { Tag } from '../finder/description';
import type { Subject } from './subject';

export function fix(title: string, ...edits: Edit[]): Fix {
  return { title, edits };
}

export function insertion(offset: number, text: string): Edit {
  return { span: span(offset), text };
}

export function deletion(start: number, end: number): Edit {
  return { span: span(start, end), text: '' };
}

export function spanOfWords(words: readonly Word[]): Span {
  return span(words[0]?.span.start ?? 0, words.at(-1)?.span.end ?? 0);
}

/** Where the margin of a word's line starts, if only the margin stands before the word. */
export function marginStart(text: string, offset: number): number | undefined {
  let at = offset;
  while (at > 0 && ' \t*#'.includes(text.charAt(at - 1))) at--;
  return at === 0 || '\r\n'.includes(text.charAt(at - 1)) ? at : undefined;
}

/** What separates a new tag from the one at `offset`: a line end and the margin, or a blank in a one-line comment. */
function separatorAt({ text, lines }: Document, offset: number): string {
  const line = lines.spanOf(lines.positionAt(offset).line);
  const before = text.slice(line.start, offset);
  if (marginStart(text, offset) !== undefined) return lineEndOf(text) + before;
  const indent = /^([ \t]*)\/\*+[ \t]*$/.exec(before)?.[1];
  return indent === undefined || text.slice(offset, line.end).includes('*/')
    ? ' '
    : `${lineEndOf(text)}${indent} * `;
}

export function insertBefore(document: Document, tag: Tag, ...added: string[]): Edit {
  const separator = separatorAt(document, tag.span.start);
  return insertion(tag.span.start, added.map((text) => text + separator).join(''));
}

export function insertAfter(document: Document, tag: Tag, added: string): Edit {
  return insertion(tag.span.end, separatorAt(document, tag.span.start) + added);
}

/** Adds a tag that is no action where it belongs: above the first action, else last. */
export function addTag(
  { document, description }: Pick<Subject, 'document' | 'description'>,
  added: string,
): Fix {
  const action = description.tags.find(isActionTag);
  const edits = action
    ? [insertBefore(document, action, added)]
    : description.tags.slice(-1).map((last) => insertAfter(document, last, added));
  return { title: `Add ${added}`, edits };
}

/** Takes a tag out with its line, if it has one to itself. */
export function removeTag({ text }: Document, tag: Tag): Edit {
  const { start, end } = tag.span;
  const margin = marginStart(text, start);
  const rest = /[ \t]*(?:\r\n|\r|\n)?/y;
  rest.lastIndex = end;
  const trailing = rest.exec(text)?.[0] ?? '';
  if (!/[\r\n]/.test(trailing)) return deletion(start, end + trailing.length);
  if (margin !== undefined) return deletion(margin, end + trailing.length);
  return deletion(text[start - 1] === ' ' ? start - 1 : start, end);
}

export function moveBefore(document: Document, tag: Tag, target: Tag): Edit[] {
  const moved = document.text.slice(tag.span.start, tag.span.end);
  return [insertBefore(document, target, moved), removeTag(document, tag)];
}

/** Takes out a word, or the whole tag with its only word, since jtreg rejects an empty one. */
export function removeWord(document: Document, tag: Tag, word: Word): Fix {
  const at = tag.words.indexOf(word);
  const [previous, next] = [tag.words[at - 1], tag.words[at + 1]];
  const title = `Remove ${word.text}`;
  if (previous) return fix(title, deletion(previous.span.end, word.span.end));
  return fix(title, next ? deletion(word.span.start, next.span.start) : removeTag(document, tag));
}
