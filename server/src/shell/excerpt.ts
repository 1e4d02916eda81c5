import { span, type Span } from '../core/span';

/** Stands for a substitution, whose value only the run will tell. */
export const unknown = '\ufffc';

/** Text as a program gets it, without quotes and escapes, and the place of each character in its file. */
export interface Excerpt {
  readonly text: string;
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /** With the quotes around it. */
  readonly span: Span;
}

/** A whole file, which needs no unquoting. */
export function verbatim(text: string): Excerpt {
  const [starts, ends] = [new Array<number>(text.length), new Array<number>(text.length)];
  for (let at = 0; at < text.length; at++) ends[at] = (starts[at] = at) + 1;
  return { text, starts, ends, span: span(0, text.length) };
}

/** Where a stretch of an excerpt's text stands in the file. */
export function placeOf(excerpt: Excerpt, { start, end }: Span): Span {
  const from = excerpt.starts[start] ?? excerpt.ends.at(-1) ?? excerpt.span.start;
  return span(from, end > start ? (excerpt.ends[end - 1] ?? from) : from);
}

/** The offset in an excerpt's text of a cursor in the file. */
export function indexAt({ ends }: Excerpt, offset: number): number {
  return ends.findLastIndex((end) => end <= offset) + 1;
}

/** What follows the first `from` characters. */
export function restOf(excerpt: Excerpt, from: number): Excerpt {
  return {
    text: excerpt.text.slice(from),
    starts: excerpt.starts.slice(from),
    ends: excerpt.ends.slice(from),
    span: span(excerpt.ends[from - 1] ?? excerpt.span.start, excerpt.span.end),
  };
}

/** Builds an excerpt piece by piece. */
export class ExcerptBuilder {
  text = '';
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  /** Each character of `text` gets the whole of `place`. */
  add(text: string, place: Span): void {
    this.text += text;
    for (let count = text.length; count > 0; count--) {
      this.starts.push(place.start);
      this.ends.push(place.end);
    }
  }

  copy(source: Excerpt, from: number = 0, to: number = source.text.length): void {
    this.text += source.text.slice(from, to);
    for (let at = from; at < to; at++) {
      this.starts.push(source.starts[at] ?? 0);
      this.ends.push(source.ends[at] ?? 0);
    }
  }

  build(whole: Span): Excerpt {
    return { text: this.text, starts: this.starts, ends: this.ends, span: whole };
  }
}

/** Makes each match of a global pattern `unknown`. */
export function withUnknown(excerpt: Excerpt, pattern: RegExp): Excerpt {
  const builder = new ExcerptBuilder();
  let done = 0;
  for (const { index, 0: match } of excerpt.text.matchAll(pattern)) {
    builder.copy(excerpt, done, index);
    done = index + match.length;
    builder.add(unknown, placeOf(excerpt, span(index, done)));
  }
  if (done === 0) return excerpt;
  builder.copy(excerpt, done);
  return builder.build(excerpt.span);
}
