import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const heartbeat = 5000;
/** A lock that has not been touched for this long has no owner, whatever process has its number now. */
const abandonedAfter = 60_000;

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
      if (await tryLock(file)) return await whileLocked(file, work);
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

async function whileLocked<T>(file: string, work: () => Promise<T>): Promise<T> {
  const timer = setInterval(
    () => void fs.utimes(file, new Date(), new Date()).catch(() => undefined),
    heartbeat,
  );
  try {
    return await work();
  } finally {
    clearInterval(timer);
    await fs.rm(file, { force: true });
  }
}

async function tryLock(file: string): Promise<boolean> {
  await fs.mkdir(path.dirname(file), { recursive: true });
  if (await isAbandoned(file)) await fs.rm(file, { force: true });
  try {
    await fs.writeFile(file, `${process.pid} ${os.hostname()}`, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

async function isAbandoned(file: string): Promise<boolean> {
  try {
    const [pid, host] = (await fs.readFile(file, 'utf8')).split(' ');
    if ((await fs.stat(file)).mtimeMs < Date.now() - abandonedAfter) return true;
    if (host === os.hostname()) process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
