import type { Span } from '../core/span';
import type { DeclarationKind } from '../java/syntax/declaration';
import type { MemberKey, Presence } from './history/history';
import type { Documented } from './scope';
import type { RealRelease } from './timeline';

/** A piece of the documented API, with what the history says of it. */
export interface ApiElement extends Documented {
  readonly kind: DeclarationKind | 'module' | 'package';
  /** For people: `java.util`, `Map.Entry`, `List.add(int, E)`. */
  readonly label: string;
  /** The qualified name of it, or of the type that it is a member of. Empty for a module. */
  readonly scope: string;
  /** A type's parent is its package, and a package's its module, though they are in other files. */
  readonly parent: ApiElement | undefined;
  readonly preview: boolean;
  readonly presence: Presence;
  readonly real: RealRelease;
  /** A member has the names by which the history knows it. */
  readonly key?: { readonly owner: string; readonly member: MemberKey };
  /** A constructor that the compiler adds. It has its type's spans and no comment. */
  readonly implicit?: boolean;
}

export interface Unchecked {
  readonly span: Span;
  readonly scope: string;
  /** The name that does not resolve. Without one, the text is not valid Java. */
  readonly name?: string;
}

/** An element before its real release is worked out. */
export type ElementFacts = Omit<ApiElement, 'real'>;
