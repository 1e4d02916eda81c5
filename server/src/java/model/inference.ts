// Finds the type arguments of a generic call. It is simpler than javac's: each variable is bound by what it first meets.
import { asSuper, boxed, commonSupertype } from './subtyping';
import type { TypeScope } from './symbols';
import {
  erasure,
  isRaw,
  mentions,
  substitute,
  unknown,
  upperBound,
  type JavaType,
  type TypeVariable,
} from './types';

/** This stands in a target for a variable that the call around it has not bound yet. It says nothing. */
export const undecided: JavaType = { kind: 'unknown' };

export class Inference {
  /** Values of these types flow into the variables. */
  private readonly lower = new Map<TypeVariable, JavaType>();
  /** The variables flow into places of these types. They count only if no value does. */
  private readonly upper = new Map<TypeVariable, JavaType>();

  constructor(
    private readonly variables: readonly TypeVariable[],
    private readonly scope: TypeScope,
  ) {}

  /** Whether a type has one of the variables. */
  concerns(type: JavaType): boolean {
    return mentions(type, (part) => this.isOwn(part));
  }

  /** Whether a type has a variable about which nothing is known yet. */
  isOpen(type: JavaType): boolean {
    return mentions(type, (part) => this.isOwn(part) && !this.lower.has(part) && !this.upper.has(part));
  }

  /** Notes that a value of the type `actual` stands where `formal` is declared. */
  accept(formal: JavaType, actual: JavaType): void {
    if (actual.kind === 'null' || actual === undecided || !this.concerns(formal)) return;
    if (this.isOwn(formal)) {
      const value =
        actual.kind === 'wildcard' ? (actual.upper ?? erasure(formal)) : boxed(actual, this.scope);
      const known = this.lower.get(formal);
      const merged =
        known && known.kind !== 'unknown' && value.kind !== 'unknown'
          ? commonSupertype(known, value)
          : known?.kind === 'unknown'
            ? value
            : (known ?? value);
      this.lower.set(formal, merged);
      // `<T, L extends List<T>>` tells T through L.
      if (!known)
        for (const bound of formal.bounds())
          if (!mentions(bound, (part) => part === formal)) this.accept(bound, value);
    } else if (actual.kind === 'unknown') {
      for (const variable of this.variables)
        if (mentions(formal, (part) => part === variable)) this.accept(variable, unknown);
    } else if (formal.kind === 'array') {
      const array = upperBound(actual);
      if (array.kind === 'array') this.accept(formal.element, array.element);
    } else if (formal.kind === 'wildcard') {
      if (formal.lower) this.expect(formal.lower, actual);
      else if (formal.upper) this.accept(formal.upper, actual);
    } else if (formal.kind === 'class') {
      const seen = asSuper(actual, formal.symbol);
      if (seen && !isRaw(seen))
        formal.args.forEach((arg, at) => this.accept(arg, seen.args[at] ?? undecided));
    }
  }

  /** Notes that a value of the type `formal` goes where `target` is declared. */
  expect(formal: JavaType, target: JavaType): void {
    const wanted = target.kind === 'wildcard' ? (target.lower ?? target.upper ?? undecided) : target;
    if (wanted === undecided || !this.concerns(formal)) return;
    if (this.isOwn(formal)) {
      if (!this.upper.has(formal)) this.upper.set(formal, boxed(wanted, this.scope));
    } else if (wanted.kind === 'unknown') {
      for (const variable of this.variables)
        if (mentions(formal, (part) => part === variable)) this.expect(variable, unknown);
    } else if (formal.kind === 'wildcard') {
      this.expect(formal.lower ?? formal.upper ?? unknown, wanted);
    } else if (formal.kind === 'array' && wanted.kind === 'array') {
      this.expect(formal.element, wanted.element);
    } else if (formal.kind === 'class' && wanted.kind === 'class') {
      asSuper(formal, wanted.symbol)?.args.forEach((arg, at) =>
        this.expect(arg, wanted.args[at] ?? undecided),
      );
    }
  }

  /** Gives a type with what is known. A variable that nothing has bound becomes `open`, else its bound. */
  apply(type: JavaType, open?: JavaType): JavaType {
    return substitute(
      type,
      new Map(
        this.variables.map((each) => [
          each,
          this.lower.get(each) ?? this.upper.get(each) ?? open ?? erasure(each),
        ]),
      ),
    );
  }

  private isOwn(type: JavaType): type is TypeVariable {
    return type.kind === 'variable' && this.variables.includes(type);
  }
}
