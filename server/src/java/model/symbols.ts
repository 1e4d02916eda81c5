// Classes and their members, with the types of their signatures resolved on demand.
import type { Document } from '../../core/document';
import { impliedMembers } from '../syntax/implied';
import { isType, type Declaration } from '../syntax/declaration';
import {
  noSignature,
  primitiveTypes,
  signatureOf,
  type Signature,
  type TypeName,
} from '../syntax/signatures';
import { accessOf, type Access } from './classes';
import {
  arrayOf,
  primitive,
  rawType,
  unknown,
  type ClassType,
  type JavaType,
  type Place,
  type TypeVariable,
} from './types';

/** Tells what the name of a type means at one place of a source. */
export interface TypeScope {
  readonly document: Document;
  readonly packageName: string;
  typeNamed(name: string): ClassSymbol | TypeVariable | undefined;
  /** Finds a class by its binary name, whatever is imported. */
  classNamed(binaryName: string): ClassSymbol | undefined;
}

export function typeFrom({ name, args, dimensions, isLowerBound }: TypeName, scope: TypeScope): JavaType {
  const resolved = args.map((arg) => typeFrom(arg, scope));
  if (name === '?') return { kind: 'wildcard', [isLowerBound ? 'lower' : 'upper']: resolved[0] };
  if (primitiveTypes.has(name)) return arrayOf(primitive(name), dimensions);
  const [first = '', ...rest] = name.split('.');
  const outer = scope.typeNamed(first);
  const found =
    outer instanceof ClassSymbol
      ? rest.reduce<ClassSymbol | undefined>((type, part) => type?.memberType(part), outer)
      : (outer ?? scope.typeNamed(name));
  return arrayOf(
    found instanceof ClassSymbol ? { kind: 'class', symbol: found, args: resolved } : (found ?? unknown),
    dimensions,
  );
}

/** What a class and a member have in common: a declaration, which may have type variables. */
abstract class Declared {
  readonly name: string;
  readonly signature: Signature;
  readonly typeVariables: readonly TypeVariable[];
  /** The names in its head are resolved here. */
  readonly headScope: TypeScope;

  constructor(
    readonly declaration: Declaration,
    around: TypeScope,
  ) {
    this.name = declaration.name;
    this.signature = signatureOf(declaration) ?? noSignature;
    this.typeVariables = this.signature.typeParameters.map(({ name, bounds, offset }) => {
      let resolved: JavaType[] | undefined;
      return {
        kind: 'variable',
        name,
        place: { file: around.document.path, offset: declaration.headStart + offset },
        bounds: () =>
          (resolved ??=
            bounds.length > 0
              ? bounds.map((bound) => typeFrom(bound, this.headScope))
              : [rawType(around.classNamed('java/lang/Object'))]),
      };
    });
    this.headScope = {
      ...around,
      typeNamed: (name) => this.typeVariables.find((each) => each.name === name) ?? around.typeNamed(name),
    };
  }

  get place(): Place {
    return { file: this.headScope.document.path, offset: this.declaration.nameSpan.start };
  }
}

/** A field, an enum constant, a method or a constructor. */
export class MemberSymbol extends Declared {
  private resolvedParameters: readonly JavaType[] | undefined;

  constructor(
    declaration: Declaration,
    readonly owner: ClassSymbol,
  ) {
    super(declaration, owner.bodyScope);
  }

  get isVariable(): boolean {
    return this.declaration.kind === 'field' || this.declaration.kind === 'constant';
  }

  get access(): Access {
    return accessOf(this.declaration, this.owner.declaration);
  }

  get isStatic(): boolean {
    const { kind, modifiers } = this.declaration;
    return (
      modifiers.includes('static') || kind === 'constant' || (kind === 'field' && this.owner.isInterface)
    );
  }

  get isAbstract(): boolean {
    const { kind, modifiers, body } = this.declaration;
    return kind === 'method' && (modifiers.includes('abstract') || (this.owner.isInterface && !body));
  }

  /** A compact constructor has the components of its record. */
  get parameterList(): Pick<Signature, 'parameters' | 'isVarargs'> {
    return this.declaration.kind === 'constructor' && this.declaration.head === ''
      ? this.owner.signature
      : this.signature;
  }

  get parameters(): readonly JavaType[] {
    return (this.resolvedParameters ??= this.parameterList.parameters.map(({ type }) =>
      typeFrom(type, this.headScope),
    ));
  }

  /** This is a field's type, or what a method or a constructor gives. */
  get type(): JavaType {
    if (['constructor', 'constant'].includes(this.declaration.kind)) return this.owner.thisType;
    return this.signature.type ? typeFrom(this.signature.type, this.headScope) : unknown;
  }
}

const impliedSuperclasses = new Map([
  ['enum', 'java/lang/Enum'],
  ['record', 'java/lang/Record'],
  ['annotation', 'java/lang/annotation/Annotation'],
]);

function memberNameOf({ kind, name }: Declaration): string {
  return kind === 'constructor' ? '<init>' : name;
}

function membersByName(declarations: readonly Declaration[]): Map<string, Declaration[]> {
  const byName = new Map<string, Declaration[]>();
  for (const each of declarations) {
    if (isType(each)) continue;
    const name = memberNameOf(each);
    const others = byName.get(name);
    if (others) others.push(each);
    else byName.set(name, [each]);
  }
  return byName;
}

export interface ClassOrigin {
  readonly outer?: ClassSymbol;
  /** A local or anonymous class has none. */
  readonly binaryName?: string;
  /** This gives the supertype of an anonymous class. */
  readonly base?: () => JavaType;
}

export class ClassSymbol extends Declared {
  readonly outer: ClassSymbol | undefined;
  readonly binaryName: string | undefined;
  readonly thisType: ClassType;
  /** The names in its members are resolved here. */
  readonly bodyScope: TypeScope;
  private readonly nested = new Map<Declaration, ClassSymbol>();
  private readonly named = new Map<string, MemberSymbol[]>();
  private readonly typesInBody = new Map<string, ClassSymbol | TypeVariable | undefined>();
  private declared: readonly Declaration[] | undefined;
  private byName: ReadonlyMap<string, readonly Declaration[]> | undefined;
  private direct: readonly JavaType[] | undefined;

  constructor(
    declaration: Declaration,
    around: TypeScope,
    private readonly origin: ClassOrigin,
  ) {
    super(declaration, around);
    this.outer = origin.outer;
    this.binaryName = origin.binaryName;
    this.thisType = { kind: 'class', symbol: this, args: this.typeVariables };
    this.bodyScope = { ...around, typeNamed: (name) => this.typeInBody(name) };
  }

  get isInterface(): boolean {
    return this.declaration.kind === 'interface' || this.declaration.kind === 'annotation';
  }

  get access(): Access {
    return accessOf(this.declaration, this.outer?.declaration);
  }

  get topLevel(): ClassSymbol {
    return this.outer?.topLevel ?? this;
  }

  /** The superclass comes first. An interface has `Object` there, since it has those members too. */
  get supertypes(): readonly ClassType[] {
    return this.directSupertypes().filter((type) => type.kind === 'class');
  }

  /** `Object` may be absent, as in a suite without the JDK's sources: its members hide none. */
  get hasKnownSupertypes(): boolean {
    return this.directSupertypes().every(({ kind }) => kind === 'class');
  }

  /** These include what the language declares for it, such as `values` and a record's accessors. */
  get declarations(): readonly Declaration[] {
    return (this.declared ??= [
      ...this.declaration.members,
      ...impliedMembers(this.declaration, this.signature),
    ]);
  }

  /** Gives the fields and methods that it declares itself. Its constructors have the name `<init>`. */
  membersNamed(name: string): readonly MemberSymbol[] {
    let found = this.named.get(name);
    if (!found) {
      const own = (this.byName ??= membersByName(this.declarations)).get(name) ?? [];
      this.named.set(name, (found = own.map((each) => new MemberSymbol(each, this))));
    }
    return found;
  }

  memberFor(declaration: Declaration): MemberSymbol | undefined {
    return this.membersNamed(memberNameOf(declaration)).find((each) => each.declaration === declaration);
  }

  nestedFor(declaration: Declaration): ClassSymbol {
    const binaryName = this.binaryName && `${this.binaryName}$${declaration.name}`;
    const symbol =
      this.nested.get(declaration) ??
      new ClassSymbol(declaration, this.bodyScope, { outer: this, binaryName });
    this.nested.set(declaration, symbol);
    return symbol;
  }

  /** Finds a member type, declared or inherited. */
  memberType(name: string): ClassSymbol | undefined {
    const types = new Set<ClassSymbol>([this]);
    for (const type of types) {
      const declaration = type.declaration.members.find((each) => each.name === name && isType(each));
      const member = declaration && type.nestedFor(declaration);
      if (member && (type === this || this.inherits(member))) return member;
      if (!member) for (const { symbol } of type.supertypes) types.add(symbol);
    }
    return undefined;
  }

  inherits({ access, headScope }: ClassSymbol | MemberSymbol): boolean {
    return access === 'package' ? headScope.packageName === this.headScope.packageName : access !== 'private';
  }

  private typeInBody(name: string): ClassSymbol | TypeVariable | undefined {
    if (!this.typesInBody.has(name)) {
      const variable = this.typeVariables.find((each) => each.name === name);
      this.typesInBody.set(name, variable ?? this.memberType(name) ?? this.headScope.typeNamed(name));
    }
    return this.typesInBody.get(name);
  }

  private directSupertypes(): readonly JavaType[] {
    if (this.direct) return this.direct;
    // While they are being resolved it has none, which ends a cycle.
    this.direct = [];
    const { headScope, signature, declaration } = this;
    const written = this.origin.base
      ? [this.origin.base()]
      : signature.supertypes.map((each) => typeFrom(each, headScope));
    const hasSuperclass =
      signature.superclass ||
      (this.origin.base && written[0]?.kind === 'class' && !written[0].symbol.isInterface);
    const symbol = hasSuperclass
      ? undefined
      : headScope.classNamed(impliedSuperclasses.get(declaration.kind) ?? 'java/lang/Object');
    const args = declaration.kind === 'enum' ? [this.thisType] : [];
    return (this.direct =
      symbol && symbol !== this ? [{ kind: 'class', symbol, args }, ...written] : written);
  }
}
