import v8 from 'node:v8';

/**
 * Our work is spread over many functions, so V8's costliest optimisations never pay off. They would take a third of a
 * check's processor time, and keep a keystroke waiting for the others. Later releases of Node may not know these flags.
 */
export function limitOptimizer(): void {
  if (Number.parseInt(process.versions.node) > 22) return;
  v8.setFlagsFromString(
    '--no-turbo-inlining --no-turbo-inline-array-builtins --no-wasm-dynamic-tiering --no-wasm-tier-up',
  );
}
