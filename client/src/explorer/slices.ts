import { setTimeout as pause } from 'node:timers/promises';

const sliceMilliseconds = 10;

let pauseAt = 0;

/** Visits many items without keeping the extension host from its other work. All callers share one allowance. */
export async function inSlices<T>(items: Iterable<T>, visit: (item: T) => void): Promise<void> {
  for (const item of items) {
    if (performance.now() > pauseAt) {
      await pause(0);
      pauseAt = performance.now() + sliceMilliseconds;
    }
    visit(item);
  }
}

export function* batchesOf<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
