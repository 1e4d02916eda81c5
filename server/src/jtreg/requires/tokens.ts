import { span, type Span } from '../../core/span';
import type { Word } from '../../core/word';

export interface Token {
  /** A `string` is well formed; an `open string` lacks its last quote; `other` is what jtreg cannot read. */
  readonly kind: 'name' | 'number' | 'string' | 'open string' | 'symbol' | 'other';
  readonly text: string;
  readonly span: Span;
}

const tokenPattern =
  /([\p{L}\p{Nl}][\p{ID_Continue}.]*)|(\d+[kmgKMG]?)|("(?:[^"\\]|\\.)*")|(".*)|([<>=!~]=|[-+*/%()<>!]|&(?!&)|\|(?!\|))|&&|\|\||'[^']*'|[^ ]/gsu;
const kinds = ['name', 'number', 'string', 'open string', 'symbol'] as const;

/** jtreg joins the words of a tag with single blanks, inside strings too. */
export function tokensOf(words: readonly Word[]): Token[] {
  let index = 0;
  let wordStart = 0;
  /** Offsets are asked for in rising order. */
  const inDocument = (offset: number): number => {
    for (let word = words[index]; word; word = words[++index]) {
      if (offset <= wordStart + word.text.length) return word.span.start + offset - wordStart;
      wordStart += word.text.length + 1;
    }
    return 0;
  };
  const joined = words.map(({ text }) => text).join(' ');
  const tokens: Token[] = [];
  for (let match; (match = tokenPattern.exec(joined));) {
    // Only one group takes part in a match, and it holds all of it.
    const kind = kinds[match.indexOf(match[0], 1) - 1] ?? 'other';
    tokens.push({
      kind,
      text: match[0],
      span: span(inDocument(match.index), inDocument(tokenPattern.lastIndex)),
    });
  }
  return tokens;
}
