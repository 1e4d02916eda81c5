import path from 'node:path';
import { type Checkout, derived } from '../checkout/checkout';
import { modulesOf } from '../checkout/modules';
import { type Declaration, isType, readDeclarations, type SourceFile } from '../java/declarations';
import type { Import } from '../java/header';
import { signaturesOf } from '../java/signatures';
import { detach } from '../text/decode';
import { UserError } from '../text/errors';
import { packageOf } from './history/source';
import { isMarkedPreview } from './scope';

/** What decides the meaning of names in a file. Packages are named with `/`. */
export interface Unit {
  readonly packageName: string;
  readonly imports: readonly Import[];
  readonly types: ReadonlyMap<string, SourceType>;
}

export interface SourceType {
  /** `java/util/Map$Entry` */
  readonly binaryName: string;
  readonly unit: Unit;
  readonly outer: SourceType | undefined;
  readonly access: 'public' | 'protected' | 'package' | 'private';
  readonly markedPreview: boolean;
  /** Each type variable, with the name of its first bound. */
  readonly typeParameters: ReadonlyMap<string, string | undefined>;
  /** As written. */
  readonly supertypes: readonly string[];
  readonly memberTypes: ReadonlyMap<string, SourceType>;
}

/** The members of an interface and the constants of an enum are public without saying so. */
export function accessOf(declaration: Declaration, outer: Declaration | undefined): SourceType['access'] {
  const written = (['public', 'protected', 'private'] as const).find((each) =>
    declaration.modifiers.includes(each),
  );
  const implied =
    outer?.kind === 'interface' || outer?.kind === 'annotation' || declaration.kind === 'constant';
  return written ?? (implied ? 'public' : 'package');
}

/** It holds on to no text of the file. */
export function unitOf(file: SourceFile, packageName: string): Unit {
  const unit = { packageName, imports: file.imports, types: new Map<string, SourceType>() };
  const add = (
    into: Map<string, SourceType>,
    members: readonly Declaration[],
    outer?: [SourceType, Declaration],
  ): void => {
    const declarations = members.filter(isType);
    const signatures = signaturesOf(declarations);
    declarations.forEach((declaration, index) => {
      const name = detach(declaration.name);
      const type = {
        binaryName: outer ? `${outer[0].binaryName}$${name}` : `${packageName}/${name}`,
        unit,
        outer: outer?.[0],
        access: accessOf(declaration, outer?.[1]),
        markedPreview: isMarkedPreview(declaration),
        typeParameters: signatures[index]?.typeParameters ?? new Map<string, string>(),
        supertypes: signatures[index]?.supertypes ?? [],
        memberTypes: new Map<string, SourceType>(),
      };
      into.set(name, type);
      add(type.memberTypes, declaration.members, [type, declaration]);
    });
  };
  add(unit.types, file.types);
  return unit;
}

/** The folders of a package in all modules, those of `share` first within a module. */
const foldersOf = derived((checkout: Checkout, packageName: string): readonly string[] => {
  if (packageName === '')
    return [...modulesOf(checkout).values()].flatMap(({ roots }) => roots.map((root) => root.path));
  const split = packageName.lastIndexOf('/');
  const name = packageName.slice(split + 1);
  return foldersOf(checkout, packageName.slice(0, Math.max(0, split)))
    .filter((folder) => checkout.files.list(folder).get(name) === 'folder')
    .map((folder) => path.join(folder, name));
});

/** The files of a package, by the name of the type that each should declare. */
export const sourcesOfPackage = derived(
  (checkout: Checkout, packageName: string): ReadonlyMap<string, string> => {
    const files = new Map<string, string>();
    for (const folder of foldersOf(checkout, packageName).toReversed()) {
      for (const name of checkout.files.list(folder).keys()) {
        if (name.endsWith('.java')) files.set(name.slice(0, -'.java'.length), folder + path.sep + name);
      }
    }
    return files;
  },
);

/** A top-level type as it is on disk, by its binary name. */
export const savedType = derived((checkout: Checkout, binaryName: string): SourceType | undefined => {
  const packageName = packageOf(binaryName);
  const name = binaryName.slice(packageName.length + 1);
  const file = sourcesOfPackage(checkout, packageName).get(name);
  const document = file === undefined ? undefined : checkout.files.read(file);
  try {
    return document && unitOf(readDeclarations(document.text), packageName).types.get(name);
  } catch (error) {
    // A file past a limit is reported when it is checked itself.
    if (error instanceof UserError) return undefined;
    throw error;
  }
});
