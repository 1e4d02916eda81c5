// Java's types, as far as they are needed to find what a name means. What cannot be told is `unknown`, never a guess.
import type { ClassSymbol } from './symbols';

export interface ClassType {
  readonly kind: 'class';
  readonly symbol: ClassSymbol;
  /** A raw type has none. Those of an inner class may be followed by those of the classes around it. */
  readonly args: readonly JavaType[];
}

/** Two variables are the same only if they are one object. */
export interface TypeVariable {
  readonly kind: 'variable';
  readonly name: string;
  readonly place: Place;
  bounds(): readonly JavaType[];
}

export interface Wildcard {
  readonly kind: 'wildcard';
  readonly upper?: JavaType;
  readonly lower?: JavaType;
}

export type JavaType =
  | ClassType
  | TypeVariable
  | Wildcard
  | { readonly kind: 'primitive'; readonly name: string }
  | { readonly kind: 'array'; readonly element: JavaType }
  | { readonly kind: 'intersection'; readonly parts: readonly JavaType[] }
  | { readonly kind: 'null' | 'unknown' };

/** Where the name of a declaration starts. */
export interface Place {
  readonly file: string;
  readonly offset: number;
}

export type Bindings = ReadonlyMap<TypeVariable, JavaType>;

export const unknown: JavaType = { kind: 'unknown' };

export function primitive(name: string): JavaType {
  return { kind: 'primitive', name };
}

export function arrayOf(element: JavaType, dimensions: number = 1): JavaType {
  return dimensions === 0 ? element : arrayOf({ kind: 'array', element }, dimensions - 1);
}

export function rawType(symbol: ClassSymbol | undefined): JavaType {
  return symbol ? { kind: 'class', symbol, args: [] } : unknown;
}

export function isRaw({ symbol, args }: ClassType): boolean {
  return args.length === 0 && symbol.typeVariables.length > 0;
}

export function substitute(type: JavaType, bindings: Bindings): JavaType {
  if (bindings.size === 0) return type;
  switch (type.kind) {
    case 'variable':
      return bindings.get(type) ?? type;
    case 'class':
      return { ...type, args: type.args.map((arg) => substitute(arg, bindings)) };
    case 'array':
      return arrayOf(upperBound(substitute(type.element, bindings)));
    case 'wildcard': {
      const upper = type.upper && substitute(type.upper, bindings);
      const lower = type.lower && substitute(type.lower, bindings);
      return {
        kind: 'wildcard',
        upper: upper?.kind === 'wildcard' ? upper.upper : upper,
        lower: lower?.kind === 'wildcard' ? (lower.lower ?? lower.upper) : lower,
      };
    }
    default:
      return type;
  }
}

/** The type of a value whose declared type came out as a wildcard. */
export function upperBound(type: JavaType): JavaType {
  return type.kind === 'wildcard' ? (type.upper ?? unknown) : type;
}

/** Valid bounds have no cycle, but half-typed ones may. */
const maxBoundDepth = 20;

/** The classes and arrays whose members a value of this type has. */
export function boundsOf(type: JavaType, depth: number = 0): JavaType[] {
  if (depth > maxBoundDepth) return [unknown];
  if (type.kind === 'wildcard') return boundsOf(upperBound(type), depth + 1);
  const parts =
    type.kind === 'variable' ? type.bounds() : type.kind === 'intersection' ? type.parts : undefined;
  return parts?.flatMap((part) => boundsOf(part, depth + 1)) ?? [type];
}

export function erasure(type: JavaType): JavaType {
  const [bound = unknown] = boundsOf(type);
  if (bound.kind === 'array') return arrayOf(erasure(bound.element));
  return bound.kind === 'class' ? rawType(bound.symbol) : bound;
}

/** What the variables of a class stand for in one of its types. A wildcard takes on its variable's bound. */
export function bindingsOf({ symbol, args }: ClassType): Bindings {
  const variables = [...symbol.typeVariables];
  for (let { outer } = symbol; outer && variables.length < args.length; outer = outer.outer)
    variables.push(...outer.typeVariables);
  return new Map(
    variables.map((variable, index) => {
      const arg = args[index] ?? erasure(variable);
      return [variable, arg.kind === 'wildcard' && !arg.upper ? { ...arg, upper: erasure(variable) } : arg];
    }),
  );
}

export function mentions(type: JavaType, test: (part: JavaType) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === 'class') return type.args.some((arg) => mentions(arg, test));
  if (type.kind === 'array') return mentions(type.element, test);
  const bound = type.kind === 'wildcard' ? (type.lower ?? type.upper) : undefined;
  return bound !== undefined && mentions(bound, test);
}

/** Spells a type with simple names, as a source would. */
export function spell(type: JavaType): string {
  switch (type.kind) {
    case 'class': {
      const own = type.args.slice(0, type.symbol.typeVariables.length);
      return type.symbol.name + (own.length > 0 ? `<${own.map(spell).join(', ')}>` : '');
    }
    case 'array':
      return `${spell(type.element)}[]`;
    case 'wildcard':
      if (type.lower) return `? super ${spell(type.lower)}`;
      return type.upper && spell(type.upper) !== 'Object' ? `? extends ${spell(type.upper)}` : '?';
    case 'intersection':
      return type.parts.map(spell).join(' & ');
    case 'primitive':
    case 'variable':
      return type.name;
    default:
      return type.kind === 'null' ? 'null' : '?';
  }
}
