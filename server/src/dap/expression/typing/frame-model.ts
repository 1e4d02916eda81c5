// Gives the model of Java a frame to stand in: the classes of the JVM, the imports of the source, and the frame's locals.
import { span } from '../../../core/span';
import { SignatureReader } from '../../../java/compiled/signature-reader';
import type { CompiledClasses } from '../../../java/model/classes';
import { JavaFile } from '../../../java/model/java-file';
import type { Piece } from '../../../java/model/scopes';
import type { ClassSymbol, TypeScope } from '../../../java/model/symbols';
import { erasure } from '../../../java/model/types';
import { parsePiece } from '../../../java/syntax/member-tree';
import type { Id } from '../../jdwp/values';
import type { Frame } from '../../model/frame';
import { packagesOfModules } from '../../model/modules';
import type { Naming, SourceFinder } from '../../model/source-finder';
import type { Field, Method, Type } from '../../model/type';
import { aliasOf, readAlias, spellingIn, spellWithAliases } from './aliases';
import { JvmClasses, type JvmClass } from './jvm-classes';
import type { Lookups } from './lookups';
import { SourceScope } from './source-scope';

/** This is what the JVM tells of a frame before any name is looked at. */
export interface FrameFacts extends Naming {
  readonly type: Type;
  readonly loader: Id;
  readonly method: Method | undefined;
  readonly line: number | undefined;
  /** These are the signatures of its locals, with type arguments where the class file has them. */
  readonly locals: ReadonlyMap<string, { readonly signature: string; readonly generic?: string }>;
  readonly hasLocalNames: boolean;
}

export async function factsOf(frame: Frame, sources: SourceFinder): Promise<FrameFacts> {
  const [type, method, line, places] = await Promise.all([
    frame.type(),
    frame.method(),
    frame.line(),
    frame.locals(),
  ]);
  const variables = await method?.variablesAt(frame.location.index);
  const locals = variables ? new Map(variables.map((each) => [each.name, each])) : places;
  return {
    ...(await sources.namingOf(type)),
    type,
    loader: await type.loader(),
    method,
    line,
    locals,
    hasLocalNames: variables !== undefined,
  };
}

/** A file whose classes are the JVM's. It keeps its own ones only if asked to, since only they have bodies. */
class RunningFile extends JavaFile {
  constructor(
    { document, sourcePath }: Naming,
    compiled: CompiledClasses,
    private readonly jvmClassNamed: (binaryName: string) => ClassSymbol,
    private readonly keepsOwnClasses: boolean,
  ) {
    super(document, sourcePath, compiled);
  }

  override classNamed(binaryName: string | undefined): ClassSymbol | undefined {
    if (binaryName === undefined) return undefined;
    const isOwn = this.keepsOwnClasses && this.resolver.sourceOf(binaryName)?.unit === this.unit;
    return isOwn ? super.classNamed(binaryName) : this.jvmClassNamed(binaryName);
  }
}

/** Local classes of one name are numbered in their class. */
const localClassNumbers = [1, 2, 3];

/** It holds for one pass over an expression. */
export class FrameModel {
  readonly classes: JvmClasses;
  readonly file: JavaFile;
  readonly owner: JvmClass;
  readonly source: SourceScope | undefined;

  constructor(
    readonly facts: FrameFacts,
    readonly lookups: Lookups,
  ) {
    const { loader, line, method } = facts;
    this.classes = new JvmClasses(lookups, {
      typeNamed: (name, within) => this.typeNamed(name, within),
      declares: (binaryName) => this.file.resolver.sourceOf(binaryName) !== undefined,
    });
    const compiled: CompiledClasses = {
      has: (name) => lookups.named(name, loader) !== undefined,
      supertypesOf: (name) => classNamed(name).supertypes.flatMap(({ symbol }) => symbol.binaryName ?? []),
      packagesImportedWith: (modules) =>
        modules.length === 0
          ? []
          : (lookups.ask(`modules ${modules.join()}`, () => packagesOfModules(lookups.jvm, modules)) ?? []),
    };
    const classNamed = (name: string): JvmClass => {
      const type = lookups.search === 'any loader' ? lookups.named(name, loader) : undefined;
      return type ? this.classes.symbolOf(type) : this.classes.classNamed(name, loader);
    };
    this.file = new RunningFile(facts, compiled, classNamed, false);
    this.owner = this.classes.symbolOf(facts.type);
    const position = {
      isLambda: method?.name.startsWith('lambda$') ?? false,
      locals: new Set(facts.locals.keys()),
    };
    this.source =
      line === undefined
        ? undefined
        : SourceScope.at(new RunningFile(facts, compiled, classNamed, true), { ...position, line });
  }

  /** These are the frame's class and those around it. */
  get enclosing(): JvmClass[] {
    const found: JvmClass[] = [];
    for (let type: ClassSymbol | undefined = this.owner; type; type = type.outer)
      found.push(type as JvmClass);
    return found;
  }

  /** A local or anonymous class keeps the variables that it captures in fields. */
  captured(name: string): Field | undefined {
    for (const { outline, ...symbol } of this.enclosing) {
      if (symbol.declaration.members.some((each) => each.kind === 'field' && each.name === name)) break;
      const fields = outline && this.lookups.ask(`fields ${outline.type.id}`, () => outline.type.fields());
      const field = fields?.find((each) => each.name === `val$${name}`);
      if (field) return field;
    }
    return undefined;
  }

  /** Writes a method around an expression, which declares the locals that it names. `start` is where its text starts. */
  pieceFor(expression: string, names: readonly string[]): { piece: Piece; start: number } | undefined {
    const declarations = names.flatMap((name) => this.declarationOf(name) ?? []);
    const before = `void evaluate() { ${declarations.join(' ')} var $value = (`;
    const text = `${before}${expression}\n); }`;
    const whole = span(0, text.length);
    const root = parsePiece(text, whole, 'class _ {', '}');
    return root && { piece: { root, owner: this.owner, span: whole, text }, start: before.length };
  }

  private declarationOf(name: string): string | undefined {
    const { source, facts } = this;
    const local = facts.locals.get(name);
    const variable = local ?? this.captured(name);
    const declared = source?.localNamed(name);
    if (!source || !declared)
      return variable && `${this.spell(variable.generic || variable.signature)} ${name};`;
    const type = source.typer.typeOfLocal(declared);
    const inSource = spellWithAliases(type);
    const constant = inSource && source.constantTextOf(declared);
    if (constant && (!variable || inSource === this.spell(variable.signature)))
      return `${inSource} ${name} = ${constant};`;
    // A local that the frame lacks is declared all the same, so that its name is not taken for a field's.
    if (!variable) return `${inSource ?? 'int'} ${name};`;
    // javac erases the types of what a lambda or a local class takes or captures.
    const isRicher = !variable.generic && spellWithAliases(erasure(type)) === this.spell(variable.signature);
    return `${(isRicher && inSource) || this.spell(variable.generic || variable.signature)} ${name};`;
  }

  private spell(signature: string): string {
    return new SignatureReader(signature, spellingIn(this.facts.method?.generic)).type();
  }

  private typeNamed(name: string, within: JvmClass): ReturnType<TypeScope['typeNamed']> {
    const alias = readAlias(name);
    const declaration = [...(within.outline?.members ?? [])].find(
      ([, member]) => member.id === this.facts.method?.id && member.name === this.facts.method.name,
    )?.[0];
    const variables = [
      ...((within === this.owner && declaration && within.memberFor(declaration)?.typeVariables) || []),
      ...within.typeVariables,
    ];
    const names = alias ? [name] : [aliasOf('methodVariable', name), aliasOf('classVariable', name)];
    const variable = variables.find((each) => names.includes(each.name));
    if (variable) return variable;
    if (!alias && this.source?.hasLocalClass(name)) return this.localClass(name);
    if (within.outer) return within.outer.bodyScope.typeNamed(name);
    // A variable of the method around a local class is in no signature that can be found from here.
    if (alias) return this.classes.classNamed('java/lang/Object', 0n);
    const found = this.file.scope.typeNamed(name);
    const unnamed =
      !found &&
      (this.lookups.search === 'any loader' || name.includes('$')) &&
      this.lookups.named(name, this.facts.loader);
    return unnamed ? this.classes.symbolOf(unnamed) : found;
  }

  /** Of several local classes of one name, it cannot be told which number is meant. */
  private localClass(name: string): JvmClass | undefined {
    const found = this.enclosing.flatMap(({ binaryName }) =>
      localClassNumbers.flatMap(
        (number) => this.lookups.named(`${binaryName}$${number}${name}`, this.facts.loader) ?? [],
      ),
    );
    return found.length === 1 && found[0] ? this.classes.symbolOf(found[0]) : undefined;
  }
}
