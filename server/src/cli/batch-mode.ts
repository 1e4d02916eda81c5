import v8 from 'node:v8';

/**
 * A check of a whole tree ends before V8's costliest optimisations have paid off, and they would take a third of its
 * processor time. Later releases of Node have a middle tier, and may not know these flags.
 */
export function tuneForBatchWork(): void {
  if (Number.parseInt(process.versions.node) > 22) return;
  v8.setFlagsFromString(
    '--no-turbo-inlining --no-turbo-inline-array-builtins --no-wasm-dynamic-tiering --no-wasm-tier-up',
  );
}
