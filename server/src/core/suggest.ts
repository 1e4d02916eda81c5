import { distance } from 'fastest-levenshtein';

const longestName = 300;

/** The candidate that `word` most likely misspells, if any is near enough to be worth offering. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word === '' || word.length > longestName) return undefined;
  const wanted = word.toLowerCase();
  let best: string | undefined;
  let bestCost = Math.min(4, Math.max(1, Math.floor(word.length / 3))) + 0.5;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > bestCost) continue;
    const cost = typingCost(wanted, candidate.toLowerCase());
    if (cost < bestCost) [best, bestCost] = [candidate, cost];
  }
  return best;
}

/** Two swapped letters are one slip of the hand, though they are two edits. */
function typingCost(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join('') === [...b].sort().join('') ? 1 : edits;
}

/** The end of a message: ` Did you mean x?`, or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean ${suggestion}?`;
}
