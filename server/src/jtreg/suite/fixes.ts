import type { Document } from '../../core/document';
import type { Edit } from '../../core/edit';
import { span, type Span } from '../../core/span';

/** Removes the whole lines that a span touches. */
export function removeLines({ lines }: Document, { start, end }: Span): Edit {
  const [first, last] = [lines.positionAt(start).line, lines.positionAt(end).line];
  return { span: span(lines.startOf(first), lines.startOf(last + 1)), text: '' };
}

/** Removes a word of a property's value, and keeps the line continuations around it right. */
export function removeWord(document: Document, word: Span): Edit {
  const { text, lines } = document;
  const number = lines.positionAt(word.start).line;
  const line = lines.spanOf(number);
  const [before, after] = [text.slice(line.start, word.start), text.slice(word.end, line.end)];
  if (before.trim() === '' && after.trim() === '\\') return removeLines(document, word);
  if (before.trim() === '' && after.trim() === '') {
    const above = lines.spanOf(number - 1);
    const kept = text.slice(above.start, above.end - 1).trimEnd().length;
    return { span: span(above.start + kept, line.end), text: '' };
  }
  const blanksAfter = after.length - after.trimStart().length;
  const blanksBefore = before.length - before.trimEnd().length;
  return {
    span:
      blanksAfter > 0 ? span(word.start, word.end + blanksAfter) : span(word.start - blanksBefore, word.end),
    text: '',
  };
}
