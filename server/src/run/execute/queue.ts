import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { RunLock } from './lock';

const lastInLine = new Map<string, Promise<unknown>>();

export interface Waiting {
  readonly signal?: AbortSignal;
  /** Called at most once. */
  readonly onWait: () => void;
}

/**
 * Does `work` when nothing else of ours uses the build folder: in order within this process, and by a lock file among
 * windows. Gives undefined if it is cancelled while it waits.
 */
export async function inTurn<T>(
  outputFolder: string,
  { signal, onWait }: Waiting,
  work: () => Promise<T>,
): Promise<T | undefined> {
  const before = lastInLine.get(outputFolder);
  let leave = (): void => undefined;
  const mine = Promise.all([before, new Promise<void>((resolve) => (leave = resolve))]).then(() => undefined);
  lastInLine.set(outputFolder, mine);
  let cancel = (): void => undefined;
  const cancelled = new Promise<void>((resolve) => (cancel = resolve));
  signal?.addEventListener('abort', cancel);
  try {
    if (before) onWait();
    if (!signal?.aborted) await Promise.race([before, cancelled]);
    const file = path.join(outputFolder, '.jdk-lens.lock');
    for (let told = before !== undefined; !signal?.aborted; told = true) {
      const lock = await RunLock.tryToTake(file);
      if (lock) return await work().finally(() => lock.release());
      if (!told) onWait();
      await delay(250);
    }
    return undefined;
  } finally {
    signal?.removeEventListener('abort', cancel);
    leave();
    const forget = (): void =>
      void (lastInLine.get(outputFolder) === mine && lastInLine.delete(outputFolder));
    if (signal?.aborted && before) void mine.then(forget);
    else forget();
  }
}
