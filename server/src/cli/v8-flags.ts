import v8 from 'node:v8';

/** Later releases of Node may not know the flags in this file. */
function setFlags(flags: string): void {
  if (Number.parseInt(process.versions.node) <= 22) v8.setFlagsFromString(flags);
}

/**
 * Our work is spread over many functions, so V8's costliest optimisations never pay off. They would take a third of a
 * check's processor time, and keep a keystroke waiting for the others.
 */
export function limitOptimizer(): void {
  setFlags(
    '--no-turbo-inlining --no-turbo-inline-array-builtins --no-wasm-dynamic-tiering --no-wasm-tier-up',
  );
}

/** Left to itself, V8 lets the heap grow to four times its live objects before it collects the garbage. */
export function limitHeapGrowth(): void {
  setFlags('--heap-growing-percent=60');
}
