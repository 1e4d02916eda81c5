import { UserError } from '../../core/errors';

const errors = {
  invalidThread: [10, 'The thread has ended.'],
  threadNotSuspended: [13, 'The thread is running. Pause it first.'],
  collected: [20, 'The object has been garbage collected.'],
  unloaded: [21, 'The class has been unloaded.'],
  notPrepared: [22, 'The class is not yet prepared.'],
  invalidFrame: [30, 'The frame is gone.'],
  opaqueFrame: [
    32,
    'The JVM gives no such access to this frame: it is native, or a caller in a virtual thread.',
  ],
  typeMismatch: [34, 'The value does not have the type that the JVM expects.'],
  invalidSlot: [35, 'The variable has no value here.'],
  notImplemented: [99, 'This JVM does not implement that.'],
  absentInformation: [101, 'The class has no debug information. Compile it with -g.'],
  outOfMemory: [110, 'The JVM is out of memory.'],
  dead: [112, 'The JVM has ended.'],
  alreadyInvoking: [502, 'An earlier method call in this thread has not returned yet.'],
  nativeMethod: [511, 'The method is native.'],
} as const;

type ErrorName = keyof typeof errors;

/** A command that the JVM refused. */
export class JdwpError extends UserError {
  constructor(
    readonly code: number,
    command: string,
  ) {
    const known = Object.values(errors).find(([candidate]) => candidate === code);
    super(known?.[1] ?? `The JVM refused ${command} with JDWP error ${code}.`);
  }
}

export function jvmEnded(): JdwpError {
  return new JdwpError(errors.dead[0], '');
}

export function isJdwpError(error: unknown, ...names: ErrorName[]): boolean {
  return error instanceof JdwpError && names.some((name) => errors[name][0] === error.code);
}

/** For `catch`: these refusals mean that there is no answer, and others stay errors. */
export function absentOn(...names: ErrorName[]): (error: unknown) => undefined {
  return (error) => {
    if (isJdwpError(error, ...names)) return undefined;
    throw error;
  };
}
