/**
 * Deals the numbers below `count` to threads in long runs, since neighbouring files share most of what they read.
 * A thread that has none left takes the later half of the longest run.
 */
export class WorkQueue {
  private readonly runs: { next: number; end: number }[];

  constructor(count: number, owners: number) {
    const startOf = (owner: number): number => Math.ceil((count * owner) / owners);
    this.runs = Array.from({ length: owners }, (_, owner) => ({
      next: startOf(owner),
      end: startOf(owner + 1),
    }));
  }

  *of(owner: number): Generator<number> {
    const own = this.runs[owner];
    while (own) {
      while (own.next < own.end) yield own.next++;
      const longest = this.runs.reduce((a, b) => (b.end - b.next > a.end - a.next ? b : a));
      if (longest.next === longest.end) return;
      own.end = longest.end;
      own.next = longest.end = Math.floor((longest.next + longest.end) / 2);
    }
  }
}
