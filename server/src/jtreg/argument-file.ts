/** Quotes a word for jtreg's argument file, in which a bare `#` would start a comment. */
export function quoteForJtreg(word: string): string {
  return `"${word.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
}
