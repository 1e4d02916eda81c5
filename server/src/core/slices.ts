import { setImmediate } from 'node:timers/promises';

const sliceMilliseconds = 8;

/** Visits many items on the thread that answers keystrokes, and lets those through meanwhile. */
export async function inSlices<T>(items: Iterable<T>, visit: (item: T) => void): Promise<void> {
  let pauseAt = performance.now() + sliceMilliseconds;
  for (const item of items) {
    visit(item);
    if (performance.now() < pauseAt) continue;
    await setImmediate();
    pauseAt = performance.now() + sliceMilliseconds;
  }
}
