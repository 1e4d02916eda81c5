import type { Span } from './span';

export interface Edit {
  readonly span: Span;
  readonly text: string;
  /** The file to change, if it is not the document at hand. `span` then counts in that file as it is on disk. */
  readonly path?: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** Someone must look at the result, even if the other fixes of its rule are sure. */
  readonly isGuess?: boolean;
  /** An action with this mark mends a fault, although no finding reports it. */
  readonly isQuickFix?: boolean;
}

/** Applies edits that do not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start)) {
    result += text.slice(done, edit.span.start) + edit.text;
    done = edit.span.end;
  }
  return result + text.slice(done);
}

/** The fix that writes a suggestion in place of a word; none without a suggestion. */
export function changeTo(at: Span, text: string | undefined): Fix[] {
  return text === undefined ? [] : [{ title: `Change to ${text}`, edits: [{ span: at, text }] }];
}
