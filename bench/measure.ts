import { spawnSync, type SpawnSyncOptions } from 'node:child_process';

/** One figure of ours, beside its peer's from the same run if it has one. */
export interface Figure {
  work: string;
  ours: number;
  unit: 's' | 'ms' | 'MB';
  peer?: { name: string; value: number };
  /** What it must reach, in words. */
  target: string;
}

/** What each file in bench/cases exports as `benchmark`. */
export interface Benchmark {
  /** Inputs by the name of their environment variable. Without one of them, the benchmark is skipped. */
  needs: Record<string, string | undefined>;
  run(): Figure[] | Promise<Figure[]>;
}

/** The wall time of a program, in seconds. An exit code that is not expected stops the case. */
export function seconds(program: string, args: string[], options: SpawnSyncOptions = {}, expected = [0]) {
  const start = performance.now();
  const result = spawnSync(program, args, { maxBuffer: 1 << 28, ...options });
  if (!expected.includes(result.status ?? -1)) {
    const output = [result.stdout, result.stderr].map((text) => String(text ?? '').slice(-4000)).join('');
    throw new Error(`${program} ${args.join(' ')} ended with ${result.error ?? result.status}\n${output}`);
  }
  return (performance.now() - start) / 1000;
}

export function percentile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export function medianOf(runs: number, measure: () => number) {
  return percentile(Array.from({ length: runs }, measure), 0.5);
}
