import { UserError } from '../../core/errors';
import { primitiveDescriptors } from '../compiled/descriptors';
import type { TypeName, TypeParameter } from '../syntax/signatures';
import {
  binaryNameOf,
  dottedPackageOf,
  unitOfFile,
  type CompilationUnit,
  type CompiledClasses,
  type SourceClass,
} from './classes';
import { packagesImportedWith } from './modules';
import type { SourcePath } from './source-path';

/** Each name is sought in every supertype and every import, so both are bounded. */
const maxSupertypes = 200;
const maxImports = 1000;

/** A source is past a limit. */
export class LimitError extends UserError {}

type TypeParameters = readonly TypeParameter[];

const noCompiledClasses: CompiledClasses = { has: () => false, supertypesOf: () => [] };

/**
 * Finds what type names mean, by Java's rules of scope, for one look at one file. It gives binary names. A class comes
 * from the source path, and from the compiled classes only if it has no source.
 */
export class Resolver {
  private readonly supertypes = new Map<string, readonly string[]>();
  private readonly descriptors = new Map<SourceClass, Map<string, string | undefined>>();

  constructor(
    private readonly sourcePath: SourcePath,
    /** The file at hand wins over what is saved of it. */
    private readonly unit: CompilationUnit,
    private readonly compiled: CompiledClasses = noCompiledClasses,
  ) {}

  /** The erased descriptor of a type in the signature of a member of `owner`. */
  descriptorOf(
    { name, dimensions }: TypeName,
    owner: SourceClass,
    variables: TypeParameters,
  ): string | undefined {
    const element = primitiveDescriptors.get(name) ?? this.erase(name, owner, variables);
    return element && '['.repeat(dimensions) + element;
  }

  private erase(written: string, owner: SourceClass, variables: TypeParameters): string | undefined {
    let name = written;
    // A bound may be another variable. More steps than variables would be a cycle.
    for (let steps = 0, variable; (variable = variables.find((each) => each.name === name)); steps++) {
      if (steps > variables.length) return undefined;
      const [bound] = variable.bounds;
      if (!bound) return 'Ljava/lang/Object;';
      name = bound.name;
    }
    const known = this.descriptors.get(owner) ?? new Map<string, string | undefined>();
    this.descriptors.set(owner, known);
    if (!known.has(name)) {
      known.set(name, undefined);
      known.set(name, this.eraseInType(name, owner));
    }
    return known.get(name);
  }

  private eraseInType(name: string, owner: SourceClass): string | undefined {
    for (let type: SourceClass | undefined = owner; type && !type.memberTypes.has(name); type = type.outer) {
      if (type.typeParameters.some((each) => each.name === name))
        return this.erase(name, type, type.typeParameters);
    }
    const binaryName = this.resolve(name, owner.unit, owner);
    return binaryName && `L${binaryName};`;
  }

  /** Resolves a simple or dotted name as it is written in a unit, inside a class or outside all. */
  resolve(name: string, unit: CompilationUnit, within: SourceClass | undefined): string | undefined {
    const [first = '', ...rest] = name.split('.');
    const found = this.resolveSimple(first, unit, within);
    return found ? this.descend(found, rest) : this.resolveQualified(name);
  }

  private resolveSimple(
    name: string,
    unit: CompilationUnit,
    within: SourceClass | undefined,
  ): string | undefined {
    if (unit.imports.length > maxImports)
      throw new LimitError(
        `It, or the file of a supertype, has more imports than the limit of ${maxImports}.`,
      );
    for (let type = within; type; type = type.outer) {
      const member = this.memberType(type.binaryName, name);
      if (member) return member;
    }
    for (const each of unit.imports) {
      if (each.onDemand || each.kind === 'module' || !each.name.endsWith(`.${name}`)) continue;
      const imported = this.resolveQualified(each.name);
      // A static import may be of a field or method of that name.
      if (imported || each.kind === 'type') return imported;
    }
    return (
      unit.types.get(name)?.binaryName ??
      this.topLevel(unit.packageName, name) ??
      this.resolveOnDemand(name, unit)
    );
  }

  private resolveOnDemand(name: string, { imports }: CompilationUnit): string | undefined {
    const containers = imports.filter(({ onDemand }) => onDemand).map((each) => each.name);
    const modules = imports.filter(({ kind }) => kind === 'module').map((each) => each.name);
    return (
      this.onlyImportable(name, ['java.lang', ...containers]) ??
      this.onlyImportable(
        name,
        this.compiled.packagesImportedWith?.(modules) ??
          packagesImportedWith(this.sourcePath.checkout, modules),
      )
    );
  }

  /** Of several types of one name, a file that compiles can import just one: the others are not public, or are gone. */
  private onlyImportable(name: string, containers: readonly string[]): string | undefined {
    const found = [
      ...new Set(containers.flatMap((container) => this.resolveQualified(`${container}.${name}`) ?? [])),
    ];
    if (found.length <= 1) return found[0];
    const withSource = found.filter((each) => this.sourceOf(each)?.access === 'public');
    const left = withSource.length > 0 ? withSource : found.filter((each) => !this.sourceOf(each));
    return left.length === 1 ? left[0] : undefined;
  }

  /** Resolves a name that starts with its package. */
  resolveQualified(name: string): string | undefined {
    const parts = name.split('.');
    for (let split = 1; split < parts.length; split++) {
      const found = this.topLevel(parts.slice(0, split).join('.'), parts[split] ?? '');
      if (found) return this.descend(found, parts.slice(split + 1));
    }
    return undefined;
  }

  private descend(outer: string, names: readonly string[]): string | undefined {
    return names.reduce<string | undefined>((type, name) => type && this.memberType(type, name), outer);
  }

  private topLevel(packageName: string, name: string): string | undefined {
    const binaryName = binaryNameOf(packageName, name);
    const exists =
      (packageName === this.unit.packageName && this.unit.types.has(name)) ||
      this.sourcePath.fileOf(packageName, name) !== undefined ||
      this.compiled.has(binaryName);
    return exists ? binaryName : undefined;
  }

  /** A member type, declared or inherited. */
  memberType(owner: string, name: string): string | undefined {
    const types = new Set([owner]);
    for (const type of types) {
      if (types.size > maxSupertypes + 1)
        throw new LimitError(`One of its types has more supertypes than the limit of ${maxSupertypes}.`);
      const source = this.sourceOf(type);
      const member = source?.memberTypes.get(name);
      if (member && (type === owner || isInherited(member, owner))) return member.binaryName;
      if (!source && this.compiled.has(`${type}$${name}`)) return `${type}$${name}`;
      if (!member) for (const supertype of this.supertypesOf(type, source)) types.add(supertype);
    }
    return undefined;
  }

  /** The direct supertypes of a class, as far as they resolve. */
  supertypesOf(type: string, source: SourceClass | undefined = this.sourceOf(type)): readonly string[] {
    let found = this.supertypes.get(type);
    if (found) return found;
    // While they are being resolved it has none, which ends a cycle.
    this.supertypes.set(type, []);
    found = source
      ? source.supertypes.flatMap(({ name }) => this.resolve(name, source.unit, source.outer) ?? [])
      : this.compiled.supertypesOf(type);
    this.supertypes.set(type, found);
    return found;
  }

  sourceOf(binaryName: string): SourceClass | undefined {
    const packageName = dottedPackageOf(binaryName);
    const parts = binaryName.slice(binaryName.lastIndexOf('/') + 1).split('$');
    // A `$` nearly always marks a member, but it may be part of a top-level name.
    for (let count = 1; count <= parts.length; count++) {
      const top = this.topLevelSource(packageName, parts.slice(0, count).join('$'));
      const found = parts.slice(count).reduce((type, name) => type?.memberTypes.get(name), top);
      if (found) return found;
    }
    return undefined;
  }

  private topLevelSource(packageName: string, name: string): SourceClass | undefined {
    const own = packageName === this.unit.packageName ? this.unit.types.get(name) : undefined;
    const file = own ? undefined : this.sourcePath.fileOf(packageName, name);
    return file === undefined ? own : unitOfFile(this.sourcePath.checkout, file)?.types.get(name);
  }
}

function isInherited(member: SourceClass, heir: string): boolean {
  return member.access === 'package'
    ? member.unit.packageName === dottedPackageOf(heir)
    : member.access !== 'private';
}
