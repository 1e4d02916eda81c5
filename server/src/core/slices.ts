// Long loops on a thread that also answers keystrokes. All callers share one allowance of time.
import { setImmediate } from 'node:timers/promises';

const sliceMilliseconds = 8;

let pauseAt = 0;

async function pause(): Promise<void> {
  await setImmediate();
  pauseAt = performance.now() + sliceMilliseconds;
}

/** Visits many items, and lets the event loop run meanwhile. */
export async function inSlices<T>(items: Iterable<T>, visit: (item: T) => void): Promise<void> {
  for (const item of items) {
    visit(item);
    if (performance.now() > pauseAt) await pause();
  }
}

/** Gives the items with the same pauses, for a loop that awaits or ends early. */
export async function* paced<T>(items: Iterable<T>): AsyncGenerator<T> {
  for (const item of items) {
    yield item;
    if (performance.now() > pauseAt) await pause();
  }
}

export function* batchesOf<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
