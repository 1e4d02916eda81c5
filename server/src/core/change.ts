/** The one stretch in which two states of a text differ. */
export interface Change {
  readonly start: number;
  /** This is where the stretch ended in the earlier text. */
  readonly oldEnd: number;
  readonly newEnd: number;
}

export function changeBetween(before: string, after: string): Change {
  const shorter = Math.min(before.length, after.length);
  const start = longestRun(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string =>
    text.slice(text.length - to, text.length - from);
  const tail = longestRun(
    shorter - start,
    (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to),
  );
  return { start, oldEnd: before.length - tail, newEnd: after.length - tail };
}

/** V8 compares whole strings far faster than a loop compares characters, so this halves the stretch in doubt. */
function longestRun(limit: number, isEqual: (from: number, to: number) => boolean): number {
  let equal = 0;
  let most = limit;
  while (equal < most) {
    const middle = (equal + most + 1) >> 1;
    if (isEqual(equal, middle)) equal = middle;
    else most = middle - 1;
  }
  return equal;
}
