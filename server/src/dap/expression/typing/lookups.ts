import type { Id } from '../../jdwp/values';
import type { ClassFinder, TypeReference } from '../../model/class-finder';
import type { Jvm } from '../../model/jvm';
import type { Type } from '../../model/type';
import { outlineOfType, type ClassOutline } from './outlines';

/**
 * These are the ways to look for a class that an expression names, in their order. The last one lets a condition in the
 * JDK's code name a class of the test, which the JDK's loader cannot see.
 */
export const searches = ['loaded', 'loading', 'any loader'] as const;

const outlines = new WeakMap<Type, ClassOutline>();

/**
 * The model cannot wait for the JVM. So it gets no answer at first, its questions are noted here, and it is asked again
 * when they have been answered.
 */
export class Lookups {
  search: (typeof searches)[number] = 'loaded';
  private readonly answers = new Map<string, unknown>();
  private readonly questions = new Map<string, () => Promise<unknown>>();
  /** To load a class runs code, so it waits until the model has had all other answers and still wants it. */
  private readonly loads = new Map<string, () => Promise<unknown>>();

  constructor(
    readonly jvm: Jvm,
    readonly finder: ClassFinder,
  ) {}

  ask<T>(key: string, question: () => Promise<T>): T | undefined {
    if (!this.answers.has(key)) this.questions.set(key, question);
    return this.answers.get(key) as T | undefined;
  }

  /** It gives false if there was nothing to answer, so that the model's last result stands. */
  async answer(): Promise<boolean> {
    const note = async ([key, question]: [string, () => Promise<unknown>]): Promise<unknown> =>
      this.answers.set(key, await question());
    const [questions, loads] = [[...this.questions], [...this.loads]];
    this.questions.clear();
    this.loads.clear();
    await Promise.all(questions.map(note));
    if (questions.length === 0) for (const load of loads) await note(load);
    return questions.length + loads.length > 0;
  }

  loaded(wanted: TypeReference): Type | undefined {
    return (
      this.finder.known(wanted) ??
      this.ask(`class ${wanted.loader} ${wanted.signature}`, () => this.prepared(this.finder.loaded(wanted)))
    );
  }

  load(wanted: TypeReference): void {
    const key = `load ${wanted.loader} ${wanted.signature}`;
    if (this.finder.mayRun && !this.answers.has(key)) this.loads.set(key, () => this.finder.load(wanted));
  }

  /** Finds a class that the expression may name. Only what is spelt like a class is loaded. */
  named(binaryName: string, loader: Id): Type | undefined {
    const wanted = { signature: `L${binaryName};`, loader };
    const type = this.loaded(wanted);
    if (type || this.search === 'loaded') return type;
    if (/(^|[/$])\p{Lu}[^/$]*$/u.test(binaryName)) this.load(wanted);
    if (this.search === 'loading') return undefined;
    const all = this.ask(`anywhere ${binaryName}`, () => this.jvm.typesOf(wanted.signature));
    return all?.length === 1 ? all[0] : undefined;
  }

  outlineOf(type: Type): ClassOutline | undefined {
    return (
      outlines.get(type) ??
      this.ask(`outline ${type.id}`, () =>
        this.prepared(Promise.resolve(type)).then(() => outlines.get(type)),
      )
    );
  }

  /** The model will want the supertypes next, and each round costs a pass over the expression. */
  private async prepared(finding: Promise<Type | undefined>): Promise<Type | undefined> {
    const type = await finding;
    const missing = (await type?.lineage())?.filter((each) => !outlines.has(each)) ?? [];
    await Promise.all(
      missing.map(async (each) => {
        const outline = await outlineOfType(each);
        const direct = [await each.superclass(), ...(await each.interfaces())];
        for (const found of [each, ...direct])
          if (found) this.finder.note({ signature: found.signature, loader: outline.loader }, found);
        outlines.set(each, outline);
      }),
    );
    return type;
  }
}

/** A class that has been redefined has other methods. */
export function forgetOutline(type: Type): void {
  outlines.delete(type);
}
