/** The JVM's name for an object, class, thread, method, field or frame. */
export type Id = bigint;

export type NumberTag = 'B' | 'S' | 'C' | 'I' | 'F' | 'D';

export type Numeric =
  { readonly tag: NumberTag; readonly value: number } | { readonly tag: 'J'; readonly value: bigint };

export type Primitive = Numeric | { readonly tag: 'Z'; readonly value: boolean };

export interface Reference {
  readonly tag: 'L';
  readonly id: Id;
}

/** A Java value. The tags are the letters of type signatures. */
export type Value = Primitive | Reference | { readonly tag: 'V' };

export const nullValue: Reference = { tag: 'L', id: 0n };

export function reference(id: Id): Reference {
  return { tag: 'L', id };
}

export function isNull(value: Value): boolean {
  return value.tag === 'L' && value.id === 0n;
}

export function isPrimitive(value: Value): value is Primitive {
  return value.tag !== 'L' && value.tag !== 'V';
}

/** A position in the code of a method. */
export interface Location {
  /** 1 in a class, 2 in an interface. */
  readonly typeTag: number;
  readonly type: Id;
  readonly method: Id;
  readonly index: bigint;
}
