import { once } from 'node:events';
import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Settings } from '../core/settings';
import { FileChecker, type FileFinding } from './file-checker';
import { allRules } from './rules';
import { Shares } from './shares';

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

/** What a thread can do. */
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

    const shares = new Shares(Math.ceil(files.length / filesPerBatch), hands.length);
    const batches: FileFinding[][] = [];
    let done = 0;
    const work = async (hand: Hand, owner: number): Promise<void> => {
      for (const slot of shares.of(owner)) {
        if (options.signal?.aborted) return;
        const batch = files.slice(slot * filesPerBatch, (slot + 1) * filesPerBatch);
        batches[slot] = await hand.check(batch);
        options.progress?.((done += batch.length), files.length);
      }
    };
    await Promise.all(hands.map(work));
    return { files: done, findings: withoutRepeats([...findings, ...batches.flat()]) };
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
      for (const file of files) {
        // Lets the workers' answers in, so that they need not wait for their next batch.
        if (findings.length % 5 === 0) await new Promise(setImmediate);
        findings.push(await checker.check(file));
      }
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
