import os from 'node:os';

/** Node gives V8 this many threads for compiling and for collecting garbage, however few the cores. */
const usualHelperThreads = 4;

/**
 * The flags with which Node should start the language server. V8's helper threads must leave a core to the thread that
 * answers keystrokes, and their number cannot be changed once Node runs.
 */
export function nodeFlagsForServer(cores: number = os.availableParallelism()): string[] {
  return cores > usualHelperThreads ? [] : [`--v8-pool-size=${Math.max(1, cores - 1)}`];
}
