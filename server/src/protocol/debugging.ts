// What the extension and the Java debug adapter say to each other beyond the Debug Adapter Protocol.

/** It takes `{ path }` of a saved source, and gives the names of the classes that have new code as `{ classes }`. */
export const redefineRequest = 'jdkLens/redefineClasses';

/** It takes `{ frameId }`, and gives `{ values }`. */
export const inlineValuesRequest = 'jdkLens/inlineValues';

export interface InlineValue {
  /** It counts from 0. */
  readonly line: number;
  readonly text: string;
}

/** An output event has this as its `data` when it tells that the JVM has died. */
export const jvmDied = 'jvmDied';
