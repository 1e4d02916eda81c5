// How types relate. Overloads are told apart by erased types nearly always, so type arguments are not compared.
import type { ClassSymbol, TypeScope } from './symbols';
import {
  bindingsOf,
  boundsOf,
  erasure,
  isRaw,
  primitive,
  rawType,
  substitute,
  unknown,
  type ClassType,
  type JavaType,
} from './types';

/** Undefined means that it cannot be told. */
export type Answer = boolean | undefined;

const maxLineage = 200;
const lineages = new WeakMap<ClassType, ClassType[]>();

/** A type, then its superclasses from the nearest, then its interfaces, each with the arguments that it has here. */
export function lineageOf(type: ClassType): ClassType[] {
  const known = lineages.get(type);
  if (known) return known;
  const found = new Map([[type.symbol, type]]);
  for (const each of found.values()) {
    const bindings = bindingsOf(each);
    for (const supertype of found.size < maxLineage ? each.symbol.supertypes : []) {
      const here = isRaw(each) ? erasure(supertype) : substitute(supertype, bindings);
      if (here.kind === 'class' && !found.has(here.symbol)) found.set(here.symbol, here);
    }
  }
  const rank = ({ symbol }: ClassType): number => {
    if (symbol === type.symbol) return 0;
    if (symbol.isInterface) return 3;
    // An interface's own `equals` or `toString` hides that of Object.
    return symbol.binaryName !== 'java/lang/Object' ? 1 : type.symbol.isInterface ? 4 : 2;
  };
  const lineage = [...found.values()].sort((a, b) => rank(a) - rank(b));
  lineages.set(type, lineage);
  return lineage;
}

export function classesOf(type: JavaType): ClassType[] {
  return boundsOf(type).flatMap((bound) => (bound.kind === 'class' ? lineageOf(bound) : []));
}

/** Whether all its supertypes are known, so that a member which is not found is truly absent. */
export function isComplete(type: JavaType): boolean {
  return (
    boundsOf(type).every(({ kind }) => kind !== 'unknown') &&
    classesOf(type).every(({ symbol }) => symbol.hasKnownSupertypes)
  );
}

export function asSuper(type: JavaType, symbol: ClassSymbol): ClassType | undefined {
  return classesOf(type).find((each) => each.symbol === symbol);
}

export function isNamed(type: JavaType, binaryName: string): boolean {
  return type.kind === 'class' && type.symbol.binaryName === binaryName;
}

const boxes = new Map(
  Object.entries({
    boolean: 'Boolean',
    byte: 'Byte',
    char: 'Character',
    short: 'Short',
    int: 'Integer',
    long: 'Long',
    float: 'Float',
    double: 'Double',
    void: 'Void',
  }).map(([name, box]) => [name, `java/lang/${box}`]),
);

export function boxed(type: JavaType, scope: TypeScope): JavaType {
  return type.kind === 'primitive' ? rawType(scope.classNamed(boxes.get(type.name) ?? '')) : type;
}

export function unboxed(type: JavaType): JavaType {
  const erased = erasure(type);
  const [name] = [...boxes].find(([, box]) => isNamed(erased, box)) ?? [];
  return name === undefined ? type : primitive(name);
}

/** Each widens to those after it. `char` widens to `int`. */
const numericTypes = ['byte', 'short', 'int', 'long', 'float', 'double'];

function widens(from: string, to: string): boolean {
  if (from === 'char') return to === 'char' || widens('int', to);
  return (
    from === to || (numericTypes.includes(from) && numericTypes.indexOf(from) < numericTypes.indexOf(to))
  );
}

const arraySupertypes = ['java/lang/Object', 'java/lang/Cloneable', 'java/io/Serializable'];

export function isSubtype(type: JavaType, of: JavaType): Answer {
  const target = erasure(of);
  // A class that cannot be found is still no primitive.
  if (target.kind === 'unknown') return type.kind === 'primitive' ? false : undefined;
  if (type.kind === 'primitive' || target.kind === 'primitive') {
    if (type.kind === 'unknown') return undefined;
    return type.kind === 'primitive' && target.kind === 'primitive' && widens(type.name, target.name);
  }
  if (type.kind === 'unknown') return undefined;
  if (type.kind === 'null' || isNamed(target, 'java/lang/Object')) return true;
  const source = erasure(type);
  if (source.kind === 'array') {
    if (target.kind !== 'array') return arraySupertypes.some((name) => isNamed(target, name));
    const [from, to] = [source.element, target.element];
    return from.kind === 'primitive' ? to.kind === 'primitive' && from.name === to.name : isSubtype(from, to);
  }
  if (target.kind !== 'class') return source.kind === 'unknown' ? undefined : false;
  return asSuper(type, target.symbol) ? true : isComplete(type) ? false : undefined;
}

/** The type that two values have in common, as for the branches of `?:`. */
export function commonSupertype(a: JavaType, b: JavaType): JavaType {
  if (a.kind === 'unknown' || b.kind === 'unknown') return unknown;
  if (isSubtype(b, a) && !(b.kind === 'variable' && a.kind === 'variable' && a !== b)) return a;
  if (isSubtype(a, b)) return b;
  const shared = classesOf(a).filter(({ symbol }) => asSuper(b, symbol));
  const nearest = shared.filter(
    (each) => !shared.some((other) => other !== each && asSuper(other, each.symbol)),
  );
  const parts = nearest.map((each) =>
    each.args.every((arg, at) => isSameErasure(arg, asSuper(b, each.symbol)?.args[at] ?? unknown))
      ? each
      : erasure(each),
  );
  return parts.length > 1 ? { kind: 'intersection', parts } : (parts[0] ?? unknown);
}

export function isSameErasure(a: JavaType, b: JavaType): boolean {
  const [first, second] = [erasure(a), erasure(b)];
  if (first.kind === 'array') return second.kind === 'array' && isSameErasure(first.element, second.element);
  if (first.kind === 'class') return second.kind === 'class' && first.symbol === second.symbol;
  return first.kind === 'primitive' && second.kind === 'primitive' && first.name === second.name;
}
