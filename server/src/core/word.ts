import { span, type Span } from './span';

/** A piece of a text, with its place in that text. */
export interface Word {
  readonly text: string;
  readonly span: Span;
}

export function partOf(word: Word, from: number, to: number = word.text.length): Word {
  return { text: word.text.slice(from, to), span: span(word.span.start + from, word.span.start + to) };
}

export function splitWord(word: Word, separator: string): Word[] {
  let from = 0;
  return word.text.split(separator).map((piece) => {
    const part = partOf(word, from, from + piece.length);
    from += piece.length + separator.length;
    return part;
  });
}
