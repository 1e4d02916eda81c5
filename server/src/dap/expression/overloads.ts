import { UserError } from '../../core/errors';
import type { Value } from '../jdwp/values';
import type { Jvm } from '../model/jvm';
import { isReferenceSignature, shortNameOf } from '../model/signatures';
import type { Method } from '../model/type';
import { widens } from './arithmetic';
import { assignable, fits, typeNameOf } from './conversions';
import type { Scope } from './scope';

/** Java's three attempts, in its order. */
const phases = [
  { boxing: false, spread: false },
  { boxing: true, spread: false },
  { boxing: true, spread: true },
];

export interface Call {
  readonly method: Method;
  /** Widened, boxed and packed as the method takes them. */
  readonly args: Value[];
}

/** Chooses among overloads as javac does, but by the types that the arguments have at run time. */
export async function resolveCall(
  scope: Scope,
  overloads: readonly Method[],
  args: readonly Value[],
): Promise<Call> {
  const { jvm } = scope.thread;
  for (const { boxing, spread } of phases) {
    let best: { method: Method; parameters: string[] } | undefined;
    for (const method of overloads) {
      const parameters = spread ? spreadParameters(method, args.length) : method.parameters;
      if (parameters?.length !== args.length) continue;
      const fitting = await Promise.all(
        args.map((arg, index) => fits(jvm, arg, parameters[index] ?? '', boxing)),
      );
      if (fitting.includes(false)) continue;
      if (!best || (await isAsSpecific(jvm, parameters, best.parameters))) best = { method, parameters };
    }
    if (!best) continue;
    const converted: Value[] = [];
    for (const [index, arg] of args.entries()) {
      converted.push(await assignable(scope.thread, arg, best.parameters[index] ?? ''));
    }
    return { method: best.method, args: spread ? await packed(scope, best.method, converted) : converted };
  }
  const given = await Promise.all(args.map((arg) => typeNameOf(jvm, arg)));
  const offered = overloads.map(({ parameters }) => `(${parameters.map(shortNameOf).join(', ')})`);
  throw new UserError(`No overload takes (${given.join(', ')}). There are: ${offered.join(', ')}.`);
}

function spreadParameters(method: Method, count: number): string[] | undefined {
  const fixed = method.parameters;
  const element = fixed.pop()?.slice(1);
  if (!method.is('varargs') || element === undefined || count < fixed.length) return undefined;
  return Array.from({ length: count }, (_, index) => fixed[index] ?? element);
}

async function isAsSpecific(jvm: Jvm, these: readonly string[], those: readonly string[]): Promise<boolean> {
  const each = these.map(async (signature, index) => {
    const other = those[index] ?? '';
    return isReferenceSignature(signature) ? jvm.isSubtype(signature, other) : widens(signature, other);
  });
  return !(await Promise.all(each)).includes(false);
}

async function packed(scope: Scope, method: Method, args: readonly Value[]): Promise<Value[]> {
  const { heap } = scope.thread.jvm;
  const fixed = method.parameters;
  const type = await scope.arrayType(fixed.pop() ?? '');
  const rest = args.slice(fixed.length);
  const array = await heap.newArray(type, rest.length);
  await Promise.all(rest.map((value, index) => heap.element(array, type, index).set(value)));
  return [...args.slice(0, fixed.length), array];
}
