import type { Context } from './language';
import { noticeFor } from './notice';

export function escapeForSnippet(text: string): string {
  return text.replace(/[$}\\]/g, '\\$&');
}

/** Gives the word at the start of the cursor's line, if it begins one of the words that find a snippet. */
export function snippetWordAt(
  { document: { text, lines } }: Context,
  offset: number,
  words: readonly string[],
): string | undefined {
  const typed = text.slice(lines.startOf(lines.positionAt(offset).line), offset);
  return words.some((word) => word.startsWith(typed.toLowerCase())) ? typed : undefined;
}

/** A snippet at the top of a file starts with the notice of its neighbours, unless the file has one. */
export function noticeSnippetAt(context: Context, start: number): string {
  const { text } = context.document;
  const isWanted = text.slice(0, start).trim() === '' && !text.slice(0, 5000).includes('Copyright');
  return isWanted ? escapeForSnippet(noticeFor(context)) : '';
}
