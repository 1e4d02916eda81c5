// Keeps the findings of a large check, in batches of files, each with all the paths that it was computed from.
import v8 from 'node:v8';
import { cacheKey, readCache, writeCache } from '../../core/cache';
import type { Settings } from '../../core/settings';
import type { FileFinding } from '../file-checker';
import type { Inputs } from './inputs';
import { stateOf } from './states';

const formatVersion = 1;

interface Batch {
  /** These are numbers of paths. */
  readonly files: Uint32Array;
  readonly inputs: Uint32Array;
  /** The findings are JSON, which is quicker to load than as many small objects. */
  readonly findings: string;
}

interface Stored {
  readonly identity: string;
  readonly paths: string;
  readonly states: Float64Array;
  readonly batches: readonly Batch[];
}

export class FindingsCache {
  private readonly key: string;
  /** The findings also depend on this program, and through the advice for new code on the year. */
  private readonly identity = `${formatVersion} ${process.version} ${stateOf(__filename)} ${new Date().getFullYear()}`;
  private paths: string[] = [];
  private states: number[] = [];
  private batches: Batch[] = [];
  private numbers: Map<string, number> | undefined;
  private readonly numbersOfThreads = new Map<number, number[]>();
  private hasChanged = false;

  constructor(paths: readonly string[], settings: Settings) {
    this.key = cacheKey('findings', JSON.stringify([paths, settings]));
  }

  /** Gives the findings that still hold, and those of the files that have to be checked again. */
  load(files: readonly string[]): { findings: FileFinding[]; stale: string[] } {
    const stored = this.read();
    if (!stored) return { findings: [], stale: [...files] };
    const paths = stored.paths.split('\0');
    const isCurrent = paths.map((each, at) => stateOf(each) === stored.states[at]);
    const wanted = new Set(files);
    const current = stored.batches.filter(
      (batch) =>
        batch.inputs.every((at) => isCurrent[at]) && batch.files.every((at) => wanted.has(paths[at] ?? '')),
    );
    for (const batch of current) for (const at of batch.files) wanted.delete(paths[at] ?? '');

    // Paths that no batch needs any more are dropped, so that the entry does not grow.
    const renumbered = new Int32Array(paths.length).fill(-1);
    const keep = (at: number): number => {
      if (renumbered[at] === -1) {
        renumbered[at] = this.paths.push(paths[at] ?? '') - 1;
        this.states.push(stored.states[at] ?? NaN);
      }
      return renumbered[at] ?? 0;
    };
    this.batches = current.map((batch) => ({
      ...batch,
      files: batch.files.map(keep),
      inputs: batch.inputs.map(keep),
    }));
    return {
      findings: current.flatMap(({ findings }) => JSON.parse(findings) as FileFinding[]),
      stale: [...wanted],
    };
  }

  /** The batches of one thread must come in their order. The inputs include the files. */
  add(thread: number, files: readonly string[], findings: readonly FileFinding[], inputs: Inputs): void {
    const numbers = (this.numbers ??= new Map(this.paths.map((each, at) => [each, at])));
    const own = this.numbersOfThreads.get(thread) ?? [];
    this.numbersOfThreads.set(thread, own);
    inputs.newPaths.forEach((each, at) => {
      const state = inputs.newStates[at] ?? NaN;
      const number = numbers.get(each) ?? this.paths.push(each) - 1;
      this.states[number] = (this.states[number] ?? state) === state ? state : NaN;
      numbers.set(each, number);
      own.push(number);
    });
    if (files.length === 0) return;
    const kept = new Set(files);
    this.hasChanged = true;
    this.batches.push({
      files: new Uint32Array(files.map((each) => numbers.get(each) ?? 0)),
      inputs: inputs.numbers.map((at) => own[at] ?? 0),
      findings: JSON.stringify(findings.filter(({ path }) => kept.has(path))),
    });
  }

  save(): void {
    const { identity, paths, states, batches } = this;
    const stored: Stored = { identity, paths: paths.join('\0'), states: Float64Array.from(states), batches };
    if (this.hasChanged) writeCache(this.key, v8.serialize(stored));
  }

  private read(): Stored | undefined {
    try {
      const bytes = readCache(this.key);
      const stored = bytes && (v8.deserialize(bytes) as Stored);
      return stored?.identity === this.identity ? stored : undefined;
    } catch {
      // A later Node wrote it.
      return undefined;
    }
  }
}
