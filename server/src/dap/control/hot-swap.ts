import path from 'node:path';
import { UserError } from '../../core/errors';
import { forgetOutline } from '../expression/typing/lookups';
import { put } from '../jdwp/data';
import { isJdwpError } from '../jdwp/errors';
import { only } from '../jdwp/events';
import type { Jvm } from '../model/jvm';
import { recompile } from '../model/recompile';
import type { SourceFinder } from '../model/source-finder';
import type { Type } from '../model/type';

/** Gives the classes of a saved source their new code. The class files on the disk stay as they are. */
export class HotSwap {
  /** These are the new class files of each source, by signature, for the classes that are loaded later. */
  private readonly swapped = new Map<string, ReadonlyMap<string, Buffer>>();
  private readonly current = new WeakMap<Type, Buffer>();

  constructor(
    private readonly jvm: Jvm,
    private readonly sources: SourceFinder,
    private readonly onRedefined: (type: Type) => Promise<void>,
  ) {}

  /** It gives the classes that have new code, and throws a `UserError` if javac or the JVM refuses. */
  async swap(file: string): Promise<Type[]> {
    const types = await this.loadedFrom(file);
    const [first] = types;
    if (!first) return [];
    const classFiles = await recompile(this.jvm, file, first);
    const kept = types.filter(({ signature }) => classFiles.has(signature));
    await this.redefine(kept, classFiles);
    if (!this.swapped.has(file))
      await this.jvm.request('classPrepare', only.fromSourceFile(path.basename(file)));
    this.swapped.set(file, classFiles);
    this.sources.markChanged(file);
    for (const type of kept) await this.onRedefined(type);
    return kept;
  }

  /** A class that is loaded after a swap comes from the disk, with its old code. */
  async update(type: Type): Promise<void> {
    for (const [file, classFiles] of this.swapped) {
      const isOld =
        classFiles.has(type.signature) && this.current.get(type) !== classFiles.get(type.signature);
      if (isOld && (await this.sources.claims(file, type))) await this.redefine([type], classFiles);
    }
  }

  private async loadedFrom(file: string): Promise<Type[]> {
    const packageName = this.sources.packageOf(file);
    const candidates = (await this.jvm.preparedClasses()).filter(
      (type) => type.packageName === packageName && !type.name.includes('/'),
    );
    const verdicts = await Promise.all(
      candidates.map(
        async (type) => (await type.sourceName()) === path.basename(file) && this.sources.claims(file, type),
      ),
    );
    return candidates.filter((_, at) => verdicts[at]);
  }

  private async redefine(types: readonly Type[], classFiles: ReadonlyMap<string, Buffer>): Promise<void> {
    const bytesOf = ({ signature }: Type): Buffer => classFiles.get(signature) ?? Buffer.alloc(0);
    try {
      await this.jvm.send(
        'VirtualMachine.RedefineClasses',
        put.list(types.map((type) => Buffer.concat([put.id(type.id), put.counted(bytesOf(type))]))),
      );
    } catch (error) {
      if (!(error instanceof UserError) || isJdwpError(error, 'dead')) throw error;
      throw new UserError(
        `${error.message} The old code still runs. Debug the test again to get the new one.`,
      );
    }
    for (const type of types) {
      this.current.set(type, bytesOf(type));
      type.markRedefined();
      forgetOutline(type);
    }
    this.jvm.forgetStacks();
  }
}
