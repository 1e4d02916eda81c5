import { UserError } from '../../core/errors';
import { didYouMean, nearest } from '../../core/suggest';
import type { CompiledClasses } from '../../java/model/classes';
import { Resolver } from '../../java/model/resolver';
import { reference, type Reference } from '../jdwp/values';
import type { Frame } from '../model/frame';
import type { Place } from '../model/heap';
import { packagesOfModules } from '../model/modules';
import { descriptorOfName, nameOf } from '../model/signatures';
import type { Naming } from '../model/source-finder';
import { Thrown, type Thread } from '../model/thread';
import type { Field, Type } from '../model/type';

/** A class, and an instance of it if there is one at hand. */
export interface Holder {
  readonly type: Type;
  readonly object?: Reference;
}

/** What names mean in a frame. */
export class Scope {
  readonly thread: Thread;
  private importedPackages: Promise<string[]> | undefined;

  constructor(
    readonly frame: Frame,
    private readonly naming: () => Promise<Naming>,
  ) {
    this.thread = frame.thread;
  }

  /** The frame's class, and each class around it. */
  async *enclosing(): AsyncGenerator<Holder> {
    let type: Type | undefined = await this.frame.type();
    let object = await this.frame.thisObject();
    while (type) {
      yield { type, object };
      const link = (await type.fields()).find(({ name }) => name.startsWith('this$'));
      const outer = object && link && (await this.thread.jvm.heap.field(link, object).get());
      object = outer?.tag === 'L' && outer.id !== 0n ? outer : undefined;
      const end: number = type.name.lastIndexOf('$');
      type = end > 0 ? await this.loaded(descriptorOfName(type.name.slice(0, end))) : undefined;
    }
  }

  /** Where a field or method of this simple name may come from, nearest first. */
  async *holdersOf(member: string): AsyncGenerator<Holder> {
    yield* this.enclosing();
    for (const { kind, name, onDemand } of (await this.naming()).unit.imports) {
      if (kind !== 'static' || !(onDemand || name.endsWith(`.${member}`))) continue;
      const type = await this.qualifiedType(onDemand ? name : name.slice(0, -member.length - 1));
      if (type) yield { type };
    }
  }

  async variable(name: string): Promise<Place | undefined> {
    const local = (await this.frame.locals()).get(name);
    if (local) return local;
    for await (const { type, object } of this.holdersOf(name)) {
      // A local or anonymous class keeps the variables that it captures in fields.
      const field = (await type.field(name)) ?? (await type.field(`val$${name}`));
      if (field) return this.fieldOf(field, object);
    }
    return undefined;
  }

  async fieldOf(field: Field, object: Reference | undefined): Promise<Place> {
    if (!field.is('static') && !object)
      throw new UserError(`${field.name} is not static, and there is no instance here.`);
    if (field.is('static') && this.thread.atEvent && !(await field.owner.isInitialized())) {
      await this.forName(field.owner.name, true, field.owner);
    }
    return this.thread.jvm.heap.field(field, object);
  }

  async unknown(name: string): Promise<UserError> {
    const fields = await (await this.frame.type()).allFields();
    const known = [...(await this.frame.locals()).keys(), ...fields.map((field) => field.name)];
    const hasNames = (await (await this.frame.method())?.variables()) !== undefined;
    const hint = hasNames
      ? didYouMean(nearest(name, known))
      : ' Its method was compiled without -g, so locals have no names.';
    return new UserError(`${name} is not known in this frame.${hint}`);
  }

  /** The signature of a type as the source would write it, such as `Map.Entry[]` or `int`. */
  async signature(written: string): Promise<string> {
    if (written.endsWith('[]')) return `[${await this.signature(written.slice(0, -2))}`;
    const primitive = descriptorOfName(written);
    return primitive.length === 1 ? primitive : (await this.requireType(written)).signature;
  }

  async requireType(written: string): Promise<Type> {
    if (written.endsWith('[]')) return this.arrayType(await this.signature(written));
    const type = await this.type(written);
    if (!type) throw new UserError(`No class ${written} is known in this frame.`);
    return type;
  }

  async type(written: string): Promise<Type | undefined> {
    const [first = '', ...nested] = written.split('.');
    const outer = await this.simpleType(first);
    if (!outer) return nested.length > 0 ? this.qualifiedType(written) : undefined;
    return nested.length > 0 ? this.firstOf([[outer.name, ...nested].join('$')], true) : outer;
  }

  async arrayType(signature: string): Promise<Type> {
    const type =
      (await this.loaded(signature)) ?? (await this.forName(signature.replaceAll('/', '.'), false));
    if (!type) throw new UserError(`The JVM cannot load ${nameOf(signature)}.`);
    return type;
  }

  private async simpleType(name: string): Promise<Type | undefined> {
    const members: string[] = [];
    for await (const { type } of this.enclosing()) {
      if (type.name.replace(/^.*[.$]\d*/, '') === name) return type;
      members.push(
        ...(await type.lineage()).map((owner) => `${owner.name}$${name}`),
        `${type.name}$1${name}`,
      );
    }
    const { unit } = await this.naming();
    const find = (resolver: Resolver): string | undefined => resolver.resolve(name, unit, undefined);
    return (
      (await this.firstOf(members, false)) ??
      (await this.resolved(find, false)) ??
      (await this.firstOf(members, true)) ??
      this.resolved(find, true)
    );
  }

  private async qualifiedType(name: string): Promise<Type | undefined> {
    const find = (resolver: Resolver): string | undefined => resolver.resolveQualified(name);
    return (await this.resolved(find, false)) ?? this.resolved(find, true);
  }

  /** The resolver cannot wait for the JVM. So it is asked again, with the JVM's answers, until it needs no more. */
  private async resolved(
    find: (resolver: Resolver) => string | undefined,
    mayLoad: boolean,
  ): Promise<Type | undefined> {
    const { sourcePath, unit } = await this.naming();
    const modules = unit.imports.filter(({ kind }) => kind === 'module').map(({ name }) => name);
    const packages = await (this.importedPackages ??= packagesOfModules(this.thread.jvm, modules));
    const typeNamed = (binaryName: string): Promise<Type | undefined> =>
      this.firstOf([binaryName.replaceAll('/', '.')], mayLoad);
    const lineages = new Map<string, string[] | undefined>();
    for (;;) {
      const unasked: string[] = [];
      const compiled: CompiledClasses = {
        has(name) {
          if (!lineages.has(name)) unasked.push(name);
          return lineages.get(name) !== undefined;
        },
        supertypesOf: (name) => lineages.get(name) ?? [],
        packagesImportedWith: () => packages,
      };
      const found = find(new Resolver(sourcePath, unit, compiled));
      if (unasked.length === 0) return found === undefined ? undefined : typeNamed(found);
      for (const name of unasked) {
        const lineage = await (await typeNamed(name))?.lineage();
        lineages.set(
          name,
          lineage?.slice(1).map(({ signature }) => signature.slice(1, -1)),
        );
        if (lineage) break;
      }
    }
  }

  /** Prefers what is loaded, and loads only what is spelt like a class: each try runs code in the JVM. */
  private async firstOf(names: readonly string[], mayLoad: boolean): Promise<Type | undefined> {
    const loaded = await Promise.all(names.map((name) => this.loaded(descriptorOfName(name))));
    let found = loaded.find((type) => type !== undefined);
    for (const name of names) {
      if (!found && mayLoad && this.thread.atEvent && /(^|[.$])\p{Lu}[^.$]*$/u.test(name))
        found = await this.forName(name, true);
    }
    return found;
  }

  private async loaded(signature: string): Promise<Type | undefined> {
    const types = await this.thread.jvm.typesOf(signature);
    if (types.length < 2) return types[0];
    const own = await (await this.frame.type()).loader();
    const loaders = await Promise.all(types.map((type) => type.loader()));
    return types[Math.max(0, loaders.indexOf(own))];
  }

  private async forName(name: string, initialize: boolean, beside?: Type): Promise<Type | undefined> {
    const { jvm } = this.thread;
    const overloads = await (await jvm.typesOf('Ljava/lang/Class;'))[0]?.methodsNamed('forName');
    const method = overloads?.find(({ parameters }) => parameters.length === 3 && parameters[1] === 'Z');
    if (!method) return undefined;
    const loader = reference(await (beside ?? (await this.frame.type())).loader());
    try {
      const args = [await jvm.heap.newString(name), { tag: 'Z', value: initialize } as const, loader];
      const classObject = await this.thread.call(method, undefined, args);
      return classObject.tag === 'L' ? await jvm.heap.reflectedBy(classObject) : undefined;
    } catch (error) {
      const notFound = /^java\.lang\.(ClassNotFoundException|NoClassDefFoundError)/;
      if (error instanceof Thrown && notFound.test(error.message)) return undefined;
      throw error;
    }
  }
}
