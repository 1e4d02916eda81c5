import { UserError } from '../../core/errors';
import { put } from '../jdwp/data';
import { reference, type Id, type Reference } from '../jdwp/values';
import type { Jvm } from './jvm';
import { isReferenceSignature, nameOf, objectSignature } from './signatures';
import { Thrown, type Thread } from './thread';
import type { Type } from './type';

/** A signature means a class only together with a loader. The id 0 stands for the boot loader. */
export interface TypeReference {
  readonly signature: string;
  readonly loader: Id;
}

const arraySupertypes = [objectSignature, 'Ljava/lang/Cloneable;', 'Ljava/io/Serializable;'];
const maxParentLoaders = 50;

/** What a loader has once seen under a name, it always sees. */
const seen = new WeakMap<Jvm, Map<string, Type>>();

/** Finds the classes of a JVM. To load one runs Java code in the thread, and so needs `mayRun`. */
export class ClassFinder {
  private readonly jvm: Jvm;
  private readonly seen: Map<string, Type>;

  constructor(
    private readonly thread: Thread,
    readonly mayRun: boolean,
  ) {
    this.jvm = thread.jvm;
    this.seen = seen.get(this.jvm) ?? new Map<string, Type>();
    seen.set(this.jvm, this.seen);
  }

  /** This gives what has been found before, at once. */
  known({ signature, loader }: TypeReference): Type | undefined {
    return this.seen.get(`${loader} ${signature}`);
  }

  note({ signature, loader }: TypeReference, type: Type | undefined): Type | undefined {
    if (type) this.seen.set(`${loader} ${signature}`, type);
    return type;
  }

  async loaded(wanted: TypeReference): Promise<Type | undefined> {
    return this.known(wanted) ?? this.note(wanted, await this.search(wanted));
  }

  /** It runs no initialiser. */
  async load(wanted: TypeReference): Promise<Type | undefined> {
    const found = await this.loaded(wanted);
    if (found || !this.mayRun) return found;
    const classObject = await this.forName(wanted, false).catch(absentIfNotFound);
    if (!classObject) return undefined;
    // The agent shows the members of a class only once it is linked, and to ask for its fields links it.
    const link = await (await this.jvm.heap.typeOf(classObject)).method('getDeclaredFields0');
    if (link) await this.thread.call(link, classObject, [{ tag: 'Z', value: true }]);
    return this.note(wanted, await this.jvm.heap.reflectedBy(classObject));
  }

  async require(wanted: TypeReference): Promise<Type> {
    const type = await this.load(wanted);
    if (!type) throw this.absent(wanted.signature);
    return type;
  }

  absent(signature: string): UserError {
    const name = nameOf(signature);
    return new UserError(
      this.mayRun
        ? `The JVM cannot load ${name}.`
        : `${name} is not loaded yet, and no code may run here to load it.`,
    );
  }

  /** A class that this thread is initialising counts as ready, as it does for the thread's own code. */
  async initialize(type: Type): Promise<void> {
    if (await type.isInitialized()) return;
    if (this.mayRun)
      return void (await this.forName({ signature: type.signature, loader: await type.loader() }, true));
    const initializer = await type.method('<clinit>');
    if (
      initializer &&
      !(await this.thread.frames()).some(({ location }) => location.method === initializer.id)
    )
      throw new UserError(`${type.name} is not initialised yet, and no code may run here to do that.`);
  }

  /** Whether a variable of the wanted type can hold an object of this one. */
  async isSubtype(type: Type, wanted: TypeReference): Promise<boolean> {
    if (wanted.signature === objectSignature) return true;
    if (!type.isArray) {
      const namesakes = (await type.lineage()).filter(({ signature }) => signature === wanted.signature);
      const loaders = await Promise.all(namesakes.map((each) => each.loader()));
      return (
        namesakes.length > 0 &&
        (loaders.includes(wanted.loader) || namesakes.includes(await this.require(wanted)))
      );
    }
    if (!wanted.signature.startsWith('[')) return arraySupertypes.includes(wanted.signature);
    const [own, other, loader] = [type.signature.slice(1), wanted.signature.slice(1), await type.loader()];
    if (!isReferenceSignature(own) || !isReferenceSignature(other)) return own === other;
    if (other === objectSignature || (own === other && loader === wanted.loader)) return true;
    return this.isSubtype(await this.require({ signature: own, loader }), {
      signature: other,
      loader: wanted.loader,
    });
  }

  private async search({ signature, loader }: TypeReference): Promise<Type | undefined> {
    const types = await this.jvm.typesOf(signature);
    if (types.length === 0) return undefined;
    const definers = await Promise.all(types.map((type) => type.loader()));
    let asked = loader;
    for (let count = 0; count < maxParentLoaders; count++) {
      if (definers.includes(asked)) return types[definers.indexOf(asked)];
      if (asked === 0n) break;
      asked = (await this.jvm.heap.readObject(reference(asked), 'parent'))?.id ?? 0n;
    }
    if (loader === 0n) return undefined;
    // A loader may also delegate to one that is not its parent.
    const data = await this.jvm.send('ClassLoaderReference.VisibleClasses', put.id(loader));
    const visible = data.list(() => data.object().id);
    return types.find(({ id }) => visible.includes(id));
  }

  private async forName(
    { signature, loader }: TypeReference,
    initialize: boolean,
  ): Promise<Reference | undefined> {
    const owner = await this.loaded({ signature: 'Ljava/lang/Class;', loader: 0n });
    const method = await owner?.method('forName', '(Ljava/lang/String;Z');
    const name = signature.startsWith('[') ? signature.replaceAll('/', '.') : nameOf(signature);
    const args = [
      await this.jvm.heap.newString(name, this.thread.pins),
      { tag: 'Z', value: initialize } as const,
      reference(loader),
    ];
    const found = method && (await this.thread.call(method, undefined, args));
    return found?.tag === 'L' ? found : undefined;
  }
}

function absentIfNotFound(error: unknown): undefined {
  if (
    error instanceof Thrown &&
    /^java\.lang\.(ClassNotFoundException|NoClassDefFoundError)/.test(error.message)
  )
    return undefined;
  throw error;
}
