import { touches, type Span } from '../../core/span';
import type { Annotation } from './header';

const typeKinds = ['class', 'interface', 'enum', 'record', 'annotation'] as const;
const typeKindSet: ReadonlySet<string> = new Set(typeKinds);

export type DeclarationKind = (typeof typeKinds)[number] | 'method' | 'constructor' | 'field' | 'constant';

export interface Declaration {
  readonly kind: DeclarationKind;
  readonly name: string;
  readonly nameSpan: Span;
  /** Where its first annotation or modifier starts. The fields of `int a, b;` share it, and their doc comment. */
  readonly start: number;
  readonly doc: Span | undefined;
  readonly annotations: readonly Annotation[];
  readonly modifiers: readonly string[];
  /**
   * The text between its modifiers and its body or `permits`, for signatures.ts. A field has only its type here, and a
   * compact constructor or an enum constant has nothing.
   */
  readonly head: string;
  readonly headStart: number;
  /** Its braces with what they hold, or a field's initialiser. */
  readonly body: Span | undefined;
  readonly end: number;
  readonly members: readonly Declaration[];
  /** A type has its initialiser blocks here. */
  readonly initialisers: readonly Span[];
  /** Java declares it, and no source does. */
  readonly isImplied?: boolean;
}

export function isType(declaration: Declaration): boolean {
  return typeKindSet.has(declaration.kind);
}

/** Gives the innermost type or member at an offset. */
export function declarationAt(declarations: readonly Declaration[], offset: number): Declaration | undefined {
  const found = declarations.findLast((each) => touches(each, offset));
  return found && (declarationAt(found.members, offset) ?? found);
}
