import { once } from 'node:events';
import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Settings } from '../checkout/settings';
import { FileChecker, type FileFinding } from './file-checker';
import { allRules } from './rules';

export interface CheckOptions {
  readonly signal?: AbortSignal;
  readonly progress?: (done: number, total: number) => void;
  /** Leaves the calling thread free, as the language server needs it to be. */
  readonly inBackground?: boolean;
}

export type WorkerRequest = { readonly list: readonly string[] } | { readonly check: readonly string[] };

const filesPerBatch = 100;

/** A thread loads its own indexes and warms up its own code, which pays only for many files. */
const filesPerThread = 5000;
const maxThreads = 8;

/** What a thread can do. Neighbouring files share most of what they read, so they go together. */
interface Hand {
  list(paths: readonly string[]): Promise<ReturnType<FileChecker['filesBelow']>>;
  check(files: readonly string[]): Promise<FileFinding[]>;
}

/** Checks the files at or below the paths. After an abort, it gives the findings that it has. */
export async function checkPaths(
  paths: readonly string[],
  settings: Settings,
  options: CheckOptions = {},
): Promise<{ files: number; findings: FileFinding[] }> {
  const workers: Worker[] = [];
  const hire = (): Hand => {
    const worker = new Worker(path.join(__dirname, 'check-worker.js'), { workerData: settings });
    workers.push(worker);
    return handOfWorker(worker);
  };
  try {
    const first = options.inBackground ? hire() : handOf(new FileChecker(settings));
    const { files, findings } = await first.list(paths);
    const cores = os.availableParallelism() - (options.inBackground ? 1 : 0);
    const threads = Math.min(cores, maxThreads, Math.ceil(files.length / filesPerThread));
    const hands = [first, ...Array.from({ length: Math.max(0, threads - 1) }, hire)];

    const batches: FileFinding[][] = [findings];
    let next = 0;
    let done = 0;
    const work = async (hand: Hand): Promise<void> => {
      while (next < files.length && !options.signal?.aborted) {
        const batch = files.slice(next, (next += filesPerBatch));
        const slot = batches.push([]) - 1;
        batches[slot] = await hand.check(batch);
        options.progress?.((done += batch.length), files.length);
      }
    };
    await Promise.all(hands.map(work));
    return { files: done, findings: withoutRepeats(batches.flat()) };
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

function withoutRepeats(findings: readonly FileFinding[]): FileFinding[] {
  const said = new Set<string>();
  return findings.filter(
    ({ rule, message }) => !allRules[rule]?.once || (!said.has(message) && said.add(message)),
  );
}

export function handOf(checker: FileChecker): Hand {
  return {
    list: (paths) => Promise.resolve(checker.filesBelow(paths)),
    async check(files) {
      const findings: FileFinding[][] = [];
      for (const file of files) findings.push(await checker.check(file));
      // Lets the workers' answers in, so that they get their next batch.
      await new Promise(setImmediate);
      return findings.flat();
    },
  };
}

function handOfWorker(worker: Worker): Hand {
  const call = async <T>(request: WorkerRequest): Promise<T> => {
    worker.postMessage(request);
    return (await once(worker, 'message'))[0] as T;
  };
  return { list: (list) => call({ list }), check: (check) => call({ check }) };
}
