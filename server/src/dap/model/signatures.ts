// Type signatures as in class files: `I`, `Ljava/lang/String;`, `[[J`.

const primitives = [
  ['Z', 'boolean', 'Boolean'],
  ['B', 'byte', 'Byte'],
  ['S', 'short', 'Short'],
  ['C', 'char', 'Character'],
  ['I', 'int', 'Integer'],
  ['J', 'long', 'Long'],
  ['F', 'float', 'Float'],
  ['D', 'double', 'Double'],
  ['V', 'void', 'Void'],
] as const;

export const objectSignature = 'Ljava/lang/Object;';
export const stringSignature = 'Ljava/lang/String;';

export function isReferenceSignature(signature: string): boolean {
  return signature.length > 1;
}

/** `java.util.Map$Entry[]` for `[Ljava/util/Map$Entry;`. */
export function nameOf(signature: string): string {
  if (signature.startsWith('[')) return `${nameOf(signature.slice(1))}[]`;
  const primitive = primitives.find(([tag]) => tag === signature);
  // The dot in the signature of a hidden class is a slash in its name.
  return primitive?.[1] ?? signature.slice(1, -1).replace(/[./]/g, (mark) => (mark === '/' ? '.' : '/'));
}

/** The name without its package. */
export function shortNameOf(signature: string): string {
  const name = nameOf(signature);
  return name.slice(name.lastIndexOf('.') + 1);
}

/** The signature of a primitive's keyword or a class's binary name. */
export function descriptorOfName(name: string): string {
  return primitives.find(([, keyword]) => keyword === name)?.[0] ?? `L${name.replaceAll('.', '/')};`;
}

export function boxOf(primitive: string): string {
  return `Ljava/lang/${primitives.find(([tag]) => tag === primitive)?.[2]};`;
}

/** The primitive in a box of this class, if it is one. */
export function primitiveIn(box: string): string | undefined {
  return primitives.find(([, , name]) => box === `Ljava/lang/${name};`)?.[0];
}

export function parametersOf(methodSignature: string): string[] {
  return methodSignature.slice(1, methodSignature.indexOf(')')).match(/\[*(?:L[^;]*;|.)/g) ?? [];
}
