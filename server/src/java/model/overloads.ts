// Chooses among overloads as javac does (JLS 15.12.2). Where an unknown type could change the choice, there is none.
import { functionOf, type Member } from './members';
import { asSuper, boxed, isComplete, isNamed, isSubtype, unboxed, type Answer } from './subtyping';
import { erasure, mentions, unknown, type JavaType } from './types';

/** A lambda or a method reference has no type of its own, but a shape that a functional interface must fit. */
export interface FunctionShape {
  readonly kind: 'function';
  takes(parameters: readonly JavaType[]): Answer;
  /** Whether it can stand for a method that gives a value, and for one that gives none. */
  readonly canGiveValue: boolean;
  readonly canBeVoid: boolean;
  /** This is the type of its result, if that is known without the types of its parameters. */
  result(): JavaType;
}

export type Argument = JavaType | FunctionShape;

export interface Choice {
  readonly method: Member;
  /** These are the types that the arguments meet. With varargs, the last one is repeated. */
  readonly parameters: readonly JavaType[];
}

const phases = [
  { boxing: false, spread: false },
  { boxing: true, spread: false },
  { boxing: true, spread: true },
];

export function chooseOverload(overloads: readonly Member[], args: readonly Argument[]): Choice | undefined {
  const isPossible = (method: Member): boolean =>
    method.parameters.length === args.length || spreadParameters(method, args.length) !== undefined;
  const ofArity = overloads.filter(isPossible);
  // Inferred type arguments may be imprecise, so they only choose among overloads and never leave none.
  const agreeing = ofArity.filter(
    ({ parameters }) =>
      ofArity.length === 1 || !args.some((arg, at) => conflicts(arg, parameters[at] ?? unknown)),
  );
  const possible = agreeing.length > 0 ? agreeing : ofArity;
  /** These may fit in an earlier phase. */
  const doubtful = new Map<Member, Choice>();
  for (const { boxing, spread } of phases) {
    const fitting: Choice[] = [];
    for (const method of possible) {
      const parameters = spread ? spreadParameters(method, args.length) : method.parameters;
      if (parameters?.length !== args.length) continue;
      const answers = args.map((arg, at) => fits(arg, parameters[at] ?? unknown, method, boxing));
      if (answers.every(Boolean)) fitting.push({ method, parameters });
      else if (!answers.includes(false) && !doubtful.has(method))
        doubtful.set(method, { method, parameters });
    }
    if (fitting.length === 0) continue;
    const isBest = (choice: Choice, rivals: readonly Choice[]): boolean =>
      rivals.every((other) => other.method === choice.method || isAsSpecific(choice, other, args, spread));
    const best = fitting.find((choice) => isBest(choice, fitting));
    return best && isBest(best, [...doubtful.values()]) ? best : undefined;
  }
  if (doubtful.size === 1) return [...doubtful.values()][0];
  // Code that does not compile yet still means the only method that it can.
  const [only] = possible.length === 1 ? possible : overloads.length === 1 ? overloads : [];
  return only && { method: only, parameters: spreadParameters(only, args.length) ?? only.parameters };
}

/** Whether a call that has these arguments so far may still become one of this method. */
export function mayBeginWith(method: Member, args: readonly Argument[]): boolean {
  const parameters = spreadParameters(method, args.length) ?? method.parameters;
  return (
    args.length <= parameters.length &&
    args.every((arg, at) => fits(arg, parameters[at] ?? unknown, method, true) !== false)
  );
}

function spreadParameters({ symbol, parameters }: Member, count: number): JavaType[] | undefined {
  const last = parameters.at(-1);
  if (!symbol.parameterList.isVarargs || last?.kind !== 'array' || count < parameters.length - 1)
    return undefined;
  return Array.from({ length: count }, (_, at) =>
    at < parameters.length - 1 ? (parameters[at] ?? unknown) : last.element,
  );
}

/** Whether the type arguments surely differ, as those of a `List<String>` for a `List<Integer>` do. */
function conflicts(arg: Argument, parameter: JavaType): boolean {
  if (arg.kind !== 'class' || parameter.kind !== 'class' || parameter.args.length === 0) return false;
  return (asSuper(arg, parameter.symbol)?.args ?? []).some((actual, at) => {
    const formal = parameter.args[at];
    if (actual.kind !== 'class' || isNamed(actual, 'java/lang/Object')) return false;
    if (formal?.kind === 'class') return formal.symbol !== actual.symbol;
    return (
      formal?.kind === 'wildcard' &&
      formal.upper?.kind === 'class' &&
      isSubtype(actual, formal.upper) === false
    );
  });
}

function fits(arg: Argument, declared: JavaType, { symbol }: Member, boxing: boolean): Answer {
  const parameter = declared.kind === 'wildcard' ? (declared.lower ?? declared) : declared;
  if (arg.kind === 'function') {
    if (parameter.kind === 'variable' && symbol.typeVariables.includes(parameter)) return undefined;
    const method = functionOf(parameter);
    if (!method) return erasure(parameter).kind === 'unknown' || !isComplete(parameter) ? undefined : false;
    const { type } = method;
    const isVoid = type.kind === 'primitive' && type.name === 'void';
    return (isVoid ? arg.canBeVoid : arg.canGiveValue) && arg.takes(method.parameters);
  }
  if (!boxing || (arg.kind === 'primitive') === (parameter.kind === 'primitive'))
    return isSubtype(arg, parameter);
  return isSubtype(arg.kind === 'primitive' ? boxed(arg, symbol.headScope) : unboxed(arg), parameter);
}

function isAsSpecific(choice: Choice, other: Choice, args: readonly Argument[], spread: boolean): boolean {
  const count = Math.max(choice.method.parameters.length, other.method.parameters.length, args.length);
  const parametersOf = ({ method, parameters }: Choice): readonly JavaType[] =>
    (spread && spreadParameters(method, count)) || parameters;
  const others = parametersOf(other);
  return parametersOf(choice).every((parameter, at) => {
    const [arg, rival = unknown] = [args[at], others[at]];
    if (isSubtype(parameter, rival)) return true;
    return arg?.kind === 'function' && !isSubtype(rival, parameter) && suitsBetter(arg, parameter, rival);
  });
}

/** Of two unrelated functional interfaces, the one whose result suits the function is the more specific. */
function suitsBetter(arg: FunctionShape, parameter: JavaType, rival: JavaType): boolean {
  const [own, other] = [functionOf(parameter)?.type, functionOf(rival)?.type];
  if (!own || !other) return false;
  const isVoid = (type: JavaType): boolean => type.kind === 'primitive' && type.name === 'void';
  const result = arg.result();
  if (isVoid(own) || isVoid(other)) return result.kind !== 'unknown' && isVoid(own) === isVoid(result);
  if (result.kind === 'unknown') return false;
  if ((own.kind === 'primitive') !== (other.kind === 'primitive'))
    return (own.kind === 'primitive') === (result.kind === 'primitive');
  const takesResult = (type: JavaType): boolean =>
    mentions(type, ({ kind }) => kind === 'variable') || isSubtype(result, type) !== false;
  return takesResult(own) && (!takesResult(other) || isSubtype(own, other) === true);
}
