// Classes as the resolver sees them, whether they come from sources or from class files.
import { derived, type Checkout } from '../../checkout/checkout';
import { detach } from '../../core/decode';
import type { Import } from '../syntax/header';
import { isType, type Declaration, type DeclarationKind } from '../syntax/declaration';
import { outlineWithinLimits, type Outline } from '../syntax/outline';
import { signatureOf, type TypeName, type TypeParameter } from '../syntax/signatures';

export type Access = 'public' | 'protected' | 'package' | 'private';

/** A compilation unit decides what the names in one file mean. Its package is dotted. */
export interface CompilationUnit {
  readonly packageName: string;
  /** The unit at hand may have no file. */
  readonly file?: string;
  readonly imports: readonly Import[];
  readonly types: ReadonlyMap<string, SourceClass>;
}

export interface SourceClass {
  /** It is spelt as in a class file: `java/util/Map$Entry`. */
  readonly binaryName: string;
  readonly kind: DeclarationKind;
  readonly unit: CompilationUnit;
  readonly outer: SourceClass | undefined;
  readonly access: Access;
  /** These are their names as written. */
  readonly annotations: readonly string[];
  readonly typeParameters: readonly TypeParameter[];
  readonly supertypes: readonly TypeName[];
  readonly memberTypes: ReadonlyMap<string, SourceClass>;
}

/** Classes that have no source: those of an API history, or those that a debugged JVM has loaded. */
export interface CompiledClasses {
  has(binaryName: string): boolean;
  /** Gives binary names. */
  supertypesOf(binaryName: string): readonly string[];
  /** Gives the packages that `import module` brings in, if it knows better than the checkout's sources. */
  packagesImportedWith?(modules: readonly string[]): readonly string[];
}

export function binaryNameOf(packageName: string, name: string): string {
  return packageName === '' ? name : `${packageName.replaceAll('.', '/')}/${name}`;
}

export function dottedPackageOf(binaryName: string): string {
  return binaryName.slice(0, Math.max(0, binaryName.lastIndexOf('/'))).replaceAll('/', '.');
}

/** The members of an interface and the constants of an enum are public without saying so. */
export function accessOf(declaration: Declaration, outer: Declaration | undefined): Access {
  const written = (['public', 'protected', 'private'] as const).find((each) =>
    declaration.modifiers.includes(each),
  );
  const implied =
    outer?.kind === 'interface' || outer?.kind === 'annotation' || declaration.kind === 'constant';
  return written ?? (implied ? 'public' : 'package');
}

/** The unit holds on to no text of the file. */
export function unitOf(
  outline: Outline,
  packageName: string = outline.package?.name ?? '',
  file?: string,
): CompilationUnit {
  const unit = { packageName, file, imports: outline.imports, types: new Map<string, SourceClass>() };
  const classOf = (declaration: Declaration, outer?: SourceClass, around?: Declaration): SourceClass => {
    const name = detach(declaration.name);
    const signature = signatureOf(declaration);
    const type = {
      binaryName: outer ? `${outer.binaryName}$${name}` : binaryNameOf(packageName, name),
      kind: declaration.kind,
      unit,
      outer,
      access: accessOf(declaration, around),
      annotations: declaration.annotations.map((annotation) => annotation.name),
      typeParameters: signature?.typeParameters ?? [],
      supertypes: signature?.supertypes ?? [],
      memberTypes: new Map<string, SourceClass>(),
    };
    for (const member of declaration.members.filter(isType))
      type.memberTypes.set(detach(member.name), classOf(member, type, declaration));
    return type;
  };
  for (const declaration of outline.types) unit.types.set(detach(declaration.name), classOf(declaration));
  return unit;
}

/** The unit of a file as the user sees it. A file that is past a limit has none, and its own check says why. */
export const unitOfFile = derived((checkout: Checkout, file: string): CompilationUnit | undefined => {
  const document = checkout.files.current(file);
  const outline = document && outlineWithinLimits(document);
  return outline && unitOf(outline, undefined, file);
});
