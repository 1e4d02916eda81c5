// Searches that each keystroke repeats. In a buffer, only the lines that have changed are searched again.
import type { Document, Earlier } from './document';
import { span, type Span } from './span';

/** The pattern must have the flag `g`. It must not match an empty text or a line feed, look past one, or use `^` or `$`. */
export function matchesIn(document: Document, pattern: RegExp): readonly Span[] {
  const { text } = document;
  const between = (start: number, end: number): Span[] => {
    const lines = text.slice(start, end);
    const found: Span[] = [];
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(lines));)
      found.push(span(start + match.index, start + pattern.lastIndex));
    return found;
  };
  if (!document.isBuffer) return between(0, text.length);
  return document.acrossEdits(String(pattern), (earlier: Earlier<readonly Span[]> | undefined) => {
    if (!earlier) return between(0, text.length);
    const { result, change } = earlier;
    const shift = change.newEnd - change.oldEnd;
    const start = change.start === 0 ? 0 : text.lastIndexOf('\n', change.start - 1) + 1;
    const lineFeed = text.indexOf('\n', change.newEnd);
    const end = lineFeed < 0 ? text.length : lineFeed;
    return [
      ...result.filter((each) => each.start < start),
      ...between(start, end),
      ...result
        .filter((each) => each.start > end - shift)
        .map((each) => span(each.start + shift, each.end + shift)),
    ];
  });
}

/** The pattern is one for `matchesIn`. */
export function hasMatch(document: Document, pattern: RegExp): boolean {
  return document.isBuffer ? matchesIn(document, pattern).length > 0 : document.text.search(pattern) >= 0;
}

/** The text has no line feed. */
export function holdsText(document: Document, text: string): boolean {
  return document.isBuffer
    ? hasMatch(document, new RegExp(escapeForPattern(text), 'g'))
    : document.text.includes(text);
}

/** Gives the source of a pattern, without the flag `u`, that matches just this text. */
export function escapeForPattern(text: string): string {
  return text.replace(/\W/g, '\\$&');
}
