import os from 'node:os';
import { pathsReadBy } from '../checkout/memory';
import type { Settings } from '../core/settings';
import { WorkerThread } from '../core/threads';
import { FindingsCache } from './cache/findings-cache';
import { InputNumbering, type Inputs } from './cache/inputs';
import { byFile, FileChecker, type FileFinding } from './file-checker';
import { allRules } from './rules';
import { WorkQueue } from './work-queue';

export interface CheckOptions {
  readonly signal?: AbortSignal;
  readonly progress?: (done: number, total: number) => void;
  /** Leaves the calling thread free, as the language server needs it to be. */
  readonly inBackground?: boolean;
  /** Some findings are told once for many files. A baseline needs them all, or the next file would tell it again. */
  readonly keepsRepeats?: boolean;
}

export interface CheckedPaths {
  readonly files: number;
  readonly findings: FileFinding[];
}

const filesPerBatch = 100;

/** A thread loads its own indexes and warms up its own code, which pays only for many files. */
const filesPerThread = 5000;
const maxThreads = 8;

/** Fewer files are checked as quickly as their findings are loaded. */
const leastFilesForCache = 500;

/** The calling thread and each worker do the same work. */
export interface CheckService {
  readonly list: (paths: readonly string[]) => Promise<ReturnType<FileChecker['filesBelow']>>;
  readonly check: (files: readonly string[], isKept: boolean) => Promise<CheckedBatch>;
}

interface CheckedBatch {
  readonly findings: FileFinding[];
  /** These are the files whose findings depend on nothing but the inputs. */
  readonly kept?: { readonly files: readonly string[]; readonly inputs: Inputs };
}

/** Checks the files at or below the paths. After an abort, it gives the findings that it has. */
export async function checkPaths(
  paths: readonly string[],
  given: Settings,
  options: CheckOptions = {},
): Promise<CheckedPaths> {
  // Whoever names a file by itself is working on it.
  const settings = { ...given, workedOn: new Set(paths) };
  const threads: WorkerThread<CheckService>[] = [];
  const spawn = (): CheckService => {
    const thread = new WorkerThread<CheckService>('check-worker', { workerData: settings });
    threads.push(thread);
    return { list: (tops) => thread.call('list', tops), check: (...args) => thread.call('check', ...args) };
  };
  try {
    const first = options.inBackground ? spawn() : checkServiceOf(new FileChecker(settings));
    const { files: all, findings: ofFolders } = await first.list(paths);
    const cache =
      all.length < leastFilesForCache || options.inBackground ? undefined : new FindingsCache(paths, given);
    const { findings: known, stale: files } = cache?.load(all) ?? { findings: [], stale: all };
    const cores = os.availableParallelism() - (options.inBackground ? 1 : 0);
    const count = Math.min(cores, maxThreads, Math.ceil(files.length / filesPerThread));
    const workers = [first, ...Array.from({ length: Math.max(0, count - 1) }, spawn)];

    const queue = new WorkQueue(Math.ceil(files.length / filesPerBatch), workers.length);
    const batches = [known];
    let done = all.length - files.length;
    const work = async (worker: CheckService, owner: number): Promise<void> => {
      for (const slot of queue.of(owner)) {
        if (options.signal?.aborted) return;
        const batch = files.slice(slot * filesPerBatch, (slot + 1) * filesPerBatch);
        const { findings, kept } = await worker.check(batch, cache !== undefined);
        batches.push(findings);
        if (kept) cache?.add(owner, kept.files, findings, kept.inputs);
        options.progress?.((done += batch.length), all.length);
      }
    };
    // A worker gets its next batch beforehand, so that it never waits for this thread.
    await Promise.all([...workers.map(work), ...workers.slice(1).map((worker, at) => work(worker, at + 1))]);
    cache?.save();
    const found = byFile(batches.flat());
    const findings = [...ofFolders, ...all.flatMap((file) => found.get(file) ?? [])];
    return { files: done, findings: options.keepsRepeats ? findings : withoutRepeats(findings) };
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
  const numbering = new InputNumbering();
  return {
    list: (paths) => Promise.resolve(checker.filesBelow(paths)),
    async check(files, isKept) {
      const findings: FileFinding[] = [];
      const kept: string[] = [];
      const read = await pathsReadBy(async () => {
        for (const [at, file] of files.entries()) {
          // This lets the workers' answers in.
          if (at % 20 === 0) await new Promise(setImmediate);
          const own = await checker.check(file);
          for (const finding of own) findings.push(finding);
          if (isKept && checker.mayBeKept(file, own)) kept.push(file);
        }
      });
      return isKept
        ? { findings, kept: { files: kept, inputs: numbering.inputsOf([...kept, ...read]) } }
        : { findings };
    },
  };
}
