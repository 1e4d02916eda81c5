// The fields and methods that a type has, declared or inherited.
import { rawSpelling } from '../syntax/signatures';
import { asSuper, classesOf, isSameErasure } from './subtyping';
import type { ClassSymbol, MemberSymbol } from './symbols';
import {
  bindingsOf,
  boundsOf,
  erasure,
  isRaw,
  mentions,
  substitute,
  upperBound,
  type ClassType,
  type JavaType,
} from './types';

/** A member as one type has it: `add` of a `List<String>` takes a `String`. */
export class Member {
  private seenParameters: readonly JavaType[] | undefined;

  constructor(
    readonly symbol: MemberSymbol,
    readonly holder: ClassType,
  ) {}

  get parameters(): readonly JavaType[] {
    return (this.seenParameters ??= this.symbol.parameters.map((each) => this.seenFromHolder(each)));
  }

  get type(): JavaType {
    return upperBound(this.seenFromHolder(this.symbol.type));
  }

  private seenFromHolder(type: JavaType): JavaType {
    return isRaw(this.holder) && !this.symbol.isStatic
      ? erasure(type)
      : substitute(type, bindingsOf(this.holder));
  }
}

/** Whether code in a class may use a member. Outside any class, only the package is known. */
export function isAccessible(
  member: MemberSymbol | ClassSymbol,
  from: ClassSymbol | undefined,
  packageName: string,
): boolean {
  const owner = 'owner' in member ? member.owner : member;
  if (member.access === 'public') return true;
  if (member.access === 'private') return owner.topLevel === from?.topLevel;
  if (member.headScope.packageName === packageName) return true;
  const holder = 'owner' in member ? member.owner : member.outer;
  for (let type = from; type && holder && member.access === 'protected'; type = type.outer)
    if (asSuper(type.thisType, holder)) return true;
  return false;
}

function* candidates(type: JavaType, name: string): Generator<Member> {
  const lineage = classesOf(type);
  const heir = lineage[0]?.symbol;
  for (const holder of lineage) {
    for (const symbol of holder.symbol.membersNamed(name)) {
      const isOfInterface = symbol.isStatic && !symbol.isVariable && holder.symbol.isInterface;
      const isInherited = holder.symbol === heir || (!isOfInterface && symbol.access !== 'private');
      if (isInherited) yield new Member(symbol, holder);
    }
  }
}

export function fieldOf(type: JavaType, name: string): Member | undefined {
  for (const member of candidates(type, name)) if (member.symbol.isVariable) return member;
  return undefined;
}

/** Gives the overloads of a method, without those that another one overrides. */
export function methodsOf(type: JavaType, name: string): Member[] {
  const methods: Member[] = [];
  for (const method of candidates(type, name)) {
    if (method.symbol.isVariable) continue;
    // No written method overrides another of its own class.
    const { declaration } = method.symbol;
    const at = methods.findIndex(
      (other) =>
        (other.holder !== method.holder || declaration.isImplied) && hasSameParameters(other, method),
    );
    const known = methods[at];
    if (!known) methods.push(method);
    else if (replaces(method, known)) methods[at] = method;
  }
  return methods;
}

export function constructorsOf(type: ClassType): Member[] {
  const all = type.symbol.membersNamed('<init>').map((symbol) => new Member(symbol, type));
  return all.filter((each, index) => all.findIndex((other) => hasSameParameters(other, each)) === index);
}

/** Interfaces are met in no order of inheritance, so the one that comes later may be the subtype. */
function replaces(later: Member, earlier: Member): boolean {
  return (
    later.holder.symbol !== earlier.holder.symbol &&
    later.holder.symbol.isInterface &&
    earlier.holder.symbol.isInterface &&
    asSuper(later.holder, earlier.holder.symbol) !== undefined
  );
}

/** Overriding is decided in the words of the subclass, whatever arguments that has at the place of a call. */
function hasSameParameters(a: Member, b: Member): boolean {
  if (a.parameters.length !== b.parameters.length) return false;
  const inherited = asSuper(a.holder.symbol.thisType, b.holder.symbol);
  const own = inherited ? a.symbol.parameters : a.parameters;
  const others = inherited ? new Member(b.symbol, inherited).parameters : b.parameters;
  const written = (member: Member, at: number): string | undefined => {
    const parameter = member.symbol.parameterList.parameters[at];
    return parameter && rawSpelling(parameter.type);
  };
  return own.every(
    (type, at) =>
      [others[at], b.symbol.parameters[at]].some((other) => other && isSameErasure(type, other)) ||
      (mentions(type, ({ kind }) => kind === 'unknown') && written(a, at) === written(b, at)),
  );
}

const objectMethods = new Set(['equals/1', 'hashCode/0', 'toString/0']);

/** The one abstract method of a functional interface, which a lambda of that type implements. */
export function functionOf(type: JavaType): Member | undefined {
  for (const bound of boundsOf(type)) {
    if (bound.kind !== 'class' || !bound.symbol.isInterface) continue;
    const { symbol, args } = bound;
    // A lambda for `Function<? super T, ? extends R>` is a `Function<T, R>`.
    const plain = args.map((arg, at) =>
      arg.kind === 'wildcard' ? (arg.lower ?? arg.upper ?? erasure(symbol.typeVariables[at] ?? arg)) : arg,
    );
    const holder: ClassType = { kind: 'class', symbol, args: plain };
    const names = classesOf(holder).flatMap((each) =>
      each.symbol.declarations
        .filter(({ kind, body }) => each.symbol.isInterface && kind === 'method' && !body)
        .map(({ name }) => name),
    );
    const methods = [...new Set(names)]
      .flatMap((name) => methodsOf(holder, name))
      .filter(
        (each) =>
          each.symbol.isAbstract && !objectMethods.has(`${each.symbol.name}/${each.parameters.length}`),
      );
    if (methods.length === 1) return methods[0];
  }
  return undefined;
}
