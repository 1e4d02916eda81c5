import type { Checkout } from '../checkout/checkout';
import type { Signature, TypeName } from '../java/signatures';
import { UserError } from '../text/errors';
import type { ApiHistory } from './history/history';
import type { TypeHistory } from './history/packages';
import type { Releases } from './history/releases';
import { packageOf } from './history/source';
import { savedModule } from './scope';
import { savedType, sourcesOfPackage, type SourceType, type Unit } from './sources';

const primitives = new Map(
  Object.entries({
    boolean: 'Z',
    byte: 'B',
    char: 'C',
    short: 'S',
    int: 'I',
    long: 'J',
    float: 'F',
    double: 'D',
    void: 'V',
  }),
);

/** Each name is sought in every supertype and every import, so both are bounded. */
const maxSupertypes = 200;
const maxImports = 1000;

/** A source is past a limit. */
export class LimitError extends UserError {}

type TypeParameters = Signature['typeParameters'];

/**
 * Finds what type names mean, by Java's rules of scope, for one check of one file. Types come from the sources, and
 * from the history if they have no source, as those that the build generates. It returns binary names.
 */
export class Resolver {
  private readonly supertypes = new Map<string, readonly string[]>();
  private readonly descriptors = new Map<SourceType, Map<string, string | undefined>>();

  constructor(
    private readonly checkout: Checkout,
    private readonly history: ApiHistory,
    /** The release of the history that is nearest to the sources. */
    private readonly latest: Releases,
    /** The file at hand, which wins over what is saved of it. */
    private readonly unit: Unit,
  ) {}

  /** The erased descriptor of a type in the signature of a member of `owner`. */
  descriptorOf(
    { name, dimensions }: TypeName,
    owner: SourceType,
    variables: TypeParameters,
  ): string | undefined {
    const element = primitives.get(name) ?? this.erase(name, owner, variables);
    return element && '['.repeat(dimensions) + element;
  }

  private erase(written: string, owner: SourceType, variables: TypeParameters): string | undefined {
    let name = written;
    // A bound may be another variable. More steps than variables would be a cycle.
    for (let steps = 0; variables.has(name); steps++) {
      if (steps > variables.size) return undefined;
      name = variables.get(name) ?? 'java.lang.Object';
    }
    const known = this.descriptors.get(owner) ?? new Map<string, string | undefined>();
    this.descriptors.set(owner, known);
    if (!known.has(name)) {
      known.set(name, undefined);
      known.set(name, this.eraseInType(name, owner));
    }
    return known.get(name);
  }

  private eraseInType(name: string, owner: SourceType): string | undefined {
    for (let type: SourceType | undefined = owner; type && !type.memberTypes.has(name); type = type.outer) {
      if (type.typeParameters.has(name)) return this.erase(name, type, type.typeParameters);
    }
    const binaryName = this.resolve(name, owner.unit, owner);
    return binaryName && `L${binaryName};`;
  }

  private resolve(name: string, unit: Unit, within: SourceType | undefined): string | undefined {
    const [first = '', ...rest] = name.split('.');
    const found = this.resolveSimple(first, unit, within);
    return found ? this.descend(found, rest) : this.resolveQualified(name);
  }

  private resolveSimple(name: string, unit: Unit, within: SourceType | undefined): string | undefined {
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

  private resolveOnDemand(name: string, { imports }: Unit): string | undefined {
    const containers = imports.filter(({ onDemand }) => onDemand).map((each) => each.name);
    const modules = imports.filter(({ kind }) => kind === 'module').map((each) => each.name);
    return (
      this.onlyImportable(name, ['java.lang', ...containers]) ??
      this.onlyImportable(name, this.packagesOf(modules))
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

  /** What `import module` brings in: the exports of these modules, and of those that they require transitively. */
  private packagesOf(names: readonly string[]): string[] {
    const modules = new Set(names);
    for (const name of modules) {
      for (const each of savedModule(this.checkout, name).requires)
        if (each.transitive) modules.add(each.name);
    }
    return [...modules].flatMap((name) => [...savedModule(this.checkout, name).exports]);
  }

  private resolveQualified(name: string): string | undefined {
    const parts = name.split('.');
    for (let split = 1; split < parts.length; split++) {
      const found = this.topLevel(parts.slice(0, split).join('/'), parts[split] ?? '');
      if (found) return this.descend(found, parts.slice(split + 1));
    }
    return undefined;
  }

  private descend(outer: string, names: readonly string[]): string | undefined {
    return names.reduce<string | undefined>((type, name) => type && this.memberType(type, name), outer);
  }

  private topLevel(packageName: string, name: string): string | undefined {
    const binaryName = `${packageName}/${name}`;
    const exists =
      (packageName === this.unit.packageName && this.unit.types.has(name)) ||
      sourcesOfPackage(this.checkout, packageName).has(name) ||
      this.recorded(binaryName);
    return exists ? binaryName : undefined;
  }

  /** A member type, declared or inherited. */
  private memberType(owner: string, name: string): string | undefined {
    const types = new Set([owner]);
    for (const type of types) {
      if (types.size > maxSupertypes + 1)
        throw new LimitError(`One of its types has more supertypes than the limit of ${maxSupertypes}.`);
      const source = this.sourceOf(type);
      const member = source?.memberTypes.get(name);
      if (member && (type === owner || isInherited(member, owner))) return member.binaryName;
      if (!source && this.recorded(`${type}$${name}`)) return `${type}$${name}`;
      if (!member) for (const supertype of this.supertypesOf(type, source)) types.add(supertype);
    }
    return undefined;
  }

  private supertypesOf(type: string, source: SourceType | undefined): readonly string[] {
    let found = this.supertypes.get(type);
    if (found) return found;
    // While they are being resolved it has none, which ends a cycle.
    this.supertypes.set(type, []);
    found = source
      ? source.supertypes.flatMap((name) => this.resolve(name, source.unit, source.outer) ?? [])
      : [...(this.recorded(type)?.supertypes ?? [])].flatMap(([name, releases]) =>
          releases & this.latest ? [name] : [],
        );
    this.supertypes.set(type, found);
    return found;
  }

  private sourceOf(binaryName: string): SourceType | undefined {
    const [top = '', ...nested] = binaryName.split('$');
    const own =
      packageOf(top) === this.unit.packageName
        ? this.unit.types.get(top.slice(top.lastIndexOf('/') + 1))
        : undefined;
    return nested.reduce((type, name) => type?.memberTypes.get(name), own ?? savedType(this.checkout, top));
  }

  private recorded(binaryName: string): TypeHistory | undefined {
    const type = this.history.typeNamed(binaryName);
    return type && type.present & this.latest ? type : undefined;
  }
}

function isInherited(member: SourceType, heir: string): boolean {
  return member.access === 'package'
    ? member.unit.packageName === packageOf(heir)
    : member.access !== 'private';
}
