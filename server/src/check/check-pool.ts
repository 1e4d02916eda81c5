import os from 'node:os';
import type { Settings } from '../core/settings';
import { WorkerThread } from '../core/threads';
import { FileChecker, type FileFinding } from './file-checker';
import { allRules } from './rules';
import { WorkQueue } from './work-queue';

export interface CheckOptions {
  readonly signal?: AbortSignal;
  readonly progress?: (done: number, total: number) => void;
  /** Leaves the calling thread free, as the language server needs it to be. */
  readonly inBackground?: boolean;
}

const filesPerBatch = 100;

/** A thread loads its own indexes and warms up its own code, which pays only for many files. */
const filesPerThread = 5000;
const maxThreads = 8;

/** The calling thread and each worker do the same work. */
export interface CheckService {
  readonly list: (paths: readonly string[]) => Promise<ReturnType<FileChecker['filesBelow']>>;
  readonly check: (files: readonly string[]) => Promise<FileFinding[]>;
}

/** Checks the files at or below the paths. After an abort, it gives the findings that it has. */
export async function checkPaths(
  paths: readonly string[],
  given: Settings,
  options: CheckOptions = {},
): Promise<{ files: number; findings: FileFinding[] }> {
  // Whoever names a file by itself is working on it.
  const settings = { ...given, workedOn: new Set(paths) };
  const threads: WorkerThread<CheckService>[] = [];
  const spawn = (): CheckService => {
    const thread = new WorkerThread<CheckService>('check-worker', { workerData: settings });
    threads.push(thread);
    return { list: (tops) => thread.call('list', tops), check: (files) => thread.call('check', files) };
  };
  try {
    const first = options.inBackground ? spawn() : checkServiceOf(new FileChecker(settings));
    const { files, findings } = await first.list(paths);
    const cores = os.availableParallelism() - (options.inBackground ? 1 : 0);
    const count = Math.min(cores, maxThreads, Math.ceil(files.length / filesPerThread));
    const workers = [first, ...Array.from({ length: Math.max(0, count - 1) }, spawn)];

    const queue = new WorkQueue(Math.ceil(files.length / filesPerBatch), workers.length);
    const batches: FileFinding[][] = [];
    let done = 0;
    const work = async (worker: CheckService, owner: number): Promise<void> => {
      for (const slot of queue.of(owner)) {
        if (options.signal?.aborted) return;
        const batch = files.slice(slot * filesPerBatch, (slot + 1) * filesPerBatch);
        batches[slot] = await worker.check(batch);
        options.progress?.((done += batch.length), files.length);
      }
    };
    await Promise.all(workers.map(work));
    return { files: done, findings: withoutRepeats([...findings, ...batches.flat()]) };
  } finally {
    for (const thread of threads) thread.retire();
  }
}

function withoutRepeats(findings: readonly FileFinding[]): FileFinding[] {
  const said = new Set<string>();
  return findings.filter(
    ({ rule, message }) => !allRules[rule]?.once || (!said.has(message) && said.add(message)),
  );
}

export function checkServiceOf(checker: FileChecker): CheckService {
  return {
    list: (paths) => Promise.resolve(checker.filesBelow(paths)),
    async check(files) {
      const findings: FileFinding[][] = [];
      for (const file of files) {
        // Lets the workers' answers in, so that they need not wait for their next batch.
        if (findings.length % 5 === 0) await new Promise(setImmediate);
        findings.push(await checker.check(file));
      }
      return findings.flat();
    },
  };
}
