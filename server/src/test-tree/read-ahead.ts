import os from 'node:os';
import type { Checkout } from '../checkout/checkout';
import { WorkerThread } from '../core/threads';
import type { Listing } from './listing';
import type { FolderEntry } from './stamps';

/** The folders that some threads share out among themselves. */
export interface FolderQueue extends Pick<Checkout, 'root' | 'kind'> {
  readonly folders: readonly string[];
  /** The index of the first folder that no thread has taken. */
  readonly next: Int32Array;
}

export interface ListService {
  /** Gives what `readFolders` gives, as JSON. Text crosses to another thread several times faster than objects. */
  readonly read: (queue: FolderQueue) => string;
}

/** At this depth below its suite, no folder of a JDK holds more than a tenth of the tests. */
const depth = 3;

/** A thread has to warm up its own code, which pays only for many folders. */
const foldersPerThread = 300;
const maxThreads = 6;

/** Fills a listing that has no cache yet, on several threads. What a thread fails to read is read later as usual. */
export async function readAhead(
  checkout: Checkout,
  listing: Listing,
  suites: readonly string[],
): Promise<void> {
  if (suites.length === 0 || !listing.startSnapshot()) return;
  const folders = suites.flatMap((suite) => listing.foldersAt(suite, depth));
  const threads = Math.min(
    os.availableParallelism(),
    maxThreads,
    Math.ceil(folders.length / foldersPerThread),
  );
  const queue: FolderQueue = {
    root: checkout.root,
    kind: checkout.kind,
    folders,
    next: new Int32Array(new SharedArrayBuffer(4)),
  };
  const answers = Array.from({ length: threads - 1 }, () => {
    const thread = new WorkerThread<ListService>('list-worker');
    const answer = thread.call('read', queue).catch(() => '[]');
    thread.retire();
    return answer;
  });
  readFolders(listing, queue);
  for (const answer of answers) {
    for (const [folder, entry] of JSON.parse(await answer) as [string, FolderEntry][])
      listing.adopt(folder, entry);
  }
}

/** Takes folders until none is left. */
export function readFolders(
  listing: Listing,
  { folders, next }: FolderQueue,
): [string, FolderEntry | undefined][] {
  const read: [string, FolderEntry | undefined][] = [];
  for (let folder; (folder = folders[Atomics.add(next, 0, 1)]) !== undefined;)
    read.push([folder, listing.readAll(folder)]);
  return read.filter(([, entry]) => entry);
}
