// The classes of a running JVM, as symbols of the model. Two classes of one name from two loaders are two symbols.
import { Document } from '../../../core/document';
import { dottedPackageOf } from '../../../java/model/classes';
import { lineageOf } from '../../../java/model/subtyping';
import { ClassSymbol, type MemberSymbol, type TypeScope } from '../../../java/model/symbols';
import type { Id } from '../../jdwp/values';
import type { TypeReference } from '../../model/class-finder';
import type { Field, Type } from '../../model/type';
import { readAlias } from './aliases';
import type { Lookups } from './lookups';
import { emptyClass, outerNameOf, type ClassOutline } from './outlines';

/** This tells what a frame adds to the classes. */
export interface FrameNames {
  /** Finds what a name that the user wrote means outside the members of this class. */
  typeNamed(name: string, within: JvmClass): ReturnType<TypeScope['typeNamed']>;
  /** Whether a source says that a class has this member type, which may not be loaded. */
  declares(binaryName: string): boolean;
}

/** One without an outline is not loaded, and seems to have no members. */
export class JvmClass extends ClassSymbol {
  constructor(
    private readonly classes: JvmClasses,
    readonly reference: TypeReference,
    readonly outline: ClassOutline | undefined,
  ) {
    const { signature, loader } = reference;
    const binaryName = signature.slice(1, -1);
    const outerName = outerNameOf(binaryName);
    const outer = outerName === undefined ? undefined : classes.classNamed(outerName, loader);
    const around: TypeScope = {
      document: outline?.document ?? new Document(binaryName, ''),
      packageName: dottedPackageOf(binaryName),
      classNamed: (name) => classes.classNamed(name, loader),
      typeNamed: (name) => classes.typeNamed(name, this),
    };
    super(outline?.declaration ?? emptyClass(binaryName), around, { outer, binaryName });
  }

  override memberType(name: string): ClassSymbol | undefined {
    if (readAlias(name)) return undefined;
    const owners = lineageOf(this.thisType).map(({ symbol }) => symbol as JvmClass);
    // The private member types of the JDK's classes are not inherited, and their names are common.
    return owners
      .map((owner) => this.classes.memberType(owner, name))
      .find((member) => member && (member.outer === this || this.classes.isInherited(member, this)));
  }
}

export class JvmClasses {
  private readonly symbols = new Map<Type | string, JvmClass>();

  constructor(
    readonly lookups: Lookups,
    private readonly frame: FrameNames,
  ) {}

  classNamed(binaryName: string, loader: Id): JvmClass {
    const signature = `L${binaryName};`;
    // Only the JDK's own loaders may define these, and nearly all are the boot loader's.
    const type = this.lookups.loaded({
      signature,
      loader: binaryName.startsWith('java/lang/') && !binaryName.includes('/', 10) ? 0n : loader,
    });
    return type
      ? this.symbolOf(type)
      : this.create(`${loader} ${signature}`, { signature, loader }, undefined);
  }

  symbolOf(type: Type): JvmClass {
    const outline = this.lookups.outlineOf(type);
    return this.create(type, { signature: type.signature, loader: outline?.loader ?? 0n }, outline);
  }

  memberType({ binaryName, reference }: JvmClass, name: string): JvmClass | undefined {
    const full = `${binaryName}$${name}`;
    const type = this.lookups.named(full, reference.loader);
    return type
      ? this.symbolOf(type)
      : this.frame.declares(full)
        ? this.classNamed(full, reference.loader)
        : undefined;
  }

  isInherited({ outline, headScope }: JvmClass, heir: JvmClass): boolean {
    const type = outline?.type;
    const access =
      type &&
      this.lookups.ask(`access ${type.id}`, () =>
        Promise.all([type.is('private'), type.is('public'), type.is('protected')]),
      );
    return !access?.[0] && (access?.includes(true) || headScope.packageName === heir.headScope.packageName);
  }

  typeNamed(written: string, within: JvmClass): ReturnType<TypeScope['typeNamed']> {
    const alias = readAlias(written);
    if (alias?.kind === 'className') return this.classNamed(alias.name, within.reference.loader);
    if (alias?.kind !== 'classId') return this.frame.typeNamed(written, within);
    const type = this.lookups.ask(`id ${alias.name}`, () => this.lookups.jvm.type(BigInt(alias.name)));
    return type && this.symbolOf(type);
  }

  private create(key: Type | string, reference: TypeReference, outline: ClassOutline | undefined): JvmClass {
    const symbol = this.symbols.get(key) ?? new JvmClass(this, reference, outline);
    this.symbols.set(key, symbol);
    return symbol;
  }
}

/** This gives the JVM's field or method. A constructor that the model only implies has none. */
export function jvmMemberOf({ owner, declaration }: MemberSymbol): Field | undefined {
  return owner instanceof JvmClass ? owner.outline?.members.get(declaration) : undefined;
}
