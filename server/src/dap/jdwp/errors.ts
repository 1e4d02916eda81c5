import { UserError } from '../../core/errors';

const errors = {
  invalidThread: [10, 'The thread has ended.'],
  threadNotSuspended: [13, 'The thread is running. Pause it first.'],
  collected: [20, 'The object has been garbage collected.'],
  unloaded: [21, 'The class has been unloaded.'],
  notPrepared: [22, 'The class is not yet prepared.'],
  invalidMethod: [23, 'The method has been replaced since.'],
  invalidFrame: [30, 'The frame is gone.'],
  noMoreFrames: [31, 'The frame has no caller to return to.'],
  opaqueFrame: [
    32,
    'The JVM gives no such access to this frame: it or its caller is native, or it is a caller in a virtual thread.',
  ],
  typeMismatch: [34, 'The value does not have the type that the JVM expects.'],
  invalidSlot: [35, 'The variable has no value here.'],
  invalidClassFormat: [60, 'The JVM cannot read the new class file.'],
  failsVerification: [62, 'The new code fails verification.'],
  addsMethod: [63, 'The JVM cannot add a method, and a new lambda counts as one.'],
  changesFields: [64, 'The JVM cannot add, remove or change a field.'],
  changesHierarchy: [66, 'The JVM cannot change the supertypes of a class.'],
  deletesMethod: [67, 'The JVM cannot remove a method, and a lambda counts as one.'],
  unsupportedVersion: [68, 'The new class file is of a later release than the JVM.'],
  changesClassModifiers: [70, 'The JVM cannot change the modifiers of a class.'],
  changesMethodModifiers: [71, 'The JVM cannot change the modifiers of a method.'],
  changesAttributes: [
    72,
    'The JVM cannot change the nested classes, record components or permitted subclasses of a class.',
  ],
  notImplemented: [99, 'This JVM does not implement that.'],
  absentInformation: [101, 'The class has no debug information. Compile it with -g.'],
  outOfMemory: [110, 'The JVM is out of memory.'],
  dead: [112, 'The JVM has ended.'],
  internal: [113, "The JVM's debug agent met an internal error."],
  alreadyInvoking: [502, 'An earlier method call in this thread has not returned yet.'],
  invalidIndex: [503, 'The index is out of bounds.'],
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
