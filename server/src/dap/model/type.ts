import type { CommandName } from '../jdwp/commands';
import { put, type Reader } from '../jdwp/data';
import { absentOn } from '../jdwp/errors';
import type { Id, Location } from '../jdwp/values';
import type { Jvm } from './jvm';
import { nameOf, parametersOf } from './signatures';

const modifiers = { private: 0x2, static: 0x8, final: 0x10, bridge: 0x40, varargs: 0x80, synthetic: 0x1000 };

const statusInitialized = 4;

/** Asks the JVM once: a loaded class does not change. A refusal is not kept, since it may pass. */
function once<T>(ask: () => Promise<T>): () => Promise<T> {
  let answer: Promise<T> | undefined;
  return () =>
    (answer ??= ask().catch((error: unknown) => {
      answer = undefined;
      throw error;
    }));
}

export class Field {
  readonly id: Id;
  readonly name: string;
  readonly signature: string;
  private readonly modifiers: number;

  constructor(
    readonly owner: Type,
    data: Reader,
  ) {
    [this.id, this.name, this.signature, this.modifiers] = [
      data.id(),
      data.string(),
      data.string(),
      data.int(),
    ];
  }

  is(modifier: keyof typeof modifiers): boolean {
    return (this.modifiers & modifiers[modifier]) !== 0;
  }
}

export interface LineEntry {
  readonly index: bigint;
  readonly line: number;
}

export interface LocalVariable {
  readonly start: bigint;
  readonly name: string;
  readonly signature: string;
  readonly length: number;
  readonly slot: number;
}

export class Method extends Field {
  get parameters(): string[] {
    return parametersOf(this.signature);
  }

  /** In the order of the code. Empty if the method is native or has no debug information. */
  readonly lines = once(async (): Promise<LineEntry[]> => {
    const data = await this.table('Method.LineTable');
    if (!data) return [];
    const [, , entries] = [
      data.long(),
      data.long(),
      data.list(() => ({ index: data.long(), line: data.int() })),
    ];
    return entries.sort((a, b) => Number(a.index - b.index));
  });

  /** Absent unless the class was compiled with -g. */
  readonly variables = once(async (): Promise<LocalVariable[] | undefined> => {
    const data = await this.table('Method.VariableTable');
    data?.int();
    return data?.list(() => ({
      start: data.long(),
      name: data.string(),
      signature: data.string(),
      length: data.int(),
      slot: data.int(),
    }));
  });

  async lineAt(index: bigint): Promise<number | undefined> {
    return (await this.lines()).findLast((entry) => entry.index <= index)?.line;
  }

  locationAt(index: bigint): Location {
    // The JVM goes by the method alone, and ignores whether its owner is a class or an interface.
    return { typeTag: 1, type: this.owner.id, method: this.id, index };
  }

  private table(command: CommandName): Promise<Reader | undefined> {
    return this.owner.ask(command, put.id(this.id)).catch(absentOn('absentInformation', 'nativeMethod'));
  }
}

/** A loaded class, interface or array type. */
export class Type {
  readonly name: string;

  constructor(
    private readonly jvm: Jvm,
    readonly id: Id,
    readonly signature: string,
  ) {
    this.name = nameOf(signature);
  }

  get isArray(): boolean {
    return this.signature.startsWith('[');
  }

  get packageName(): string {
    return this.name.slice(0, Math.max(0, this.name.lastIndexOf('.')));
  }

  ask(command: CommandName, ...body: Buffer[]): Promise<Reader> {
    return this.jvm.send(command, put.id(this.id), ...body);
  }

  /** Those that it declares itself. */
  readonly fields = once(async () => {
    const data = await this.ask('ReferenceType.Fields');
    return data.list(() => new Field(this, data));
  });

  /** Those that it declares itself. */
  readonly methods = once(async () => {
    const data = await this.ask('ReferenceType.Methods');
    return data.list(() => new Method(this, data));
  });

  readonly sourceName = once(async () =>
    (await this.ask('ReferenceType.SourceFile').catch(absentOn('absentInformation')))?.string(),
  );

  /** Empty in an unnamed module. */
  readonly moduleName = once(async () => {
    const module = (await this.ask('ReferenceType.Module').catch(absentOn('notImplemented')))?.id();
    return module ? (await this.jvm.send('ModuleReference.Name', put.id(module))).string() : '';
  });

  readonly loader = once(async () => (await this.ask('ReferenceType.ClassLoader')).id());

  /** Absent for Object and for interfaces. */
  readonly superclass = once(async (): Promise<Type | undefined> => {
    const id = (await this.ask('ClassType.Superclass')).id();
    return id === 0n ? undefined : this.jvm.type(id);
  });

  /** This type, its superclasses from the nearest, and then all their interfaces. */
  readonly lineage = once(async (): Promise<Type[]> => {
    const data = this.isArray ? undefined : await this.ask('ReferenceType.Interfaces');
    const interfaces = await Promise.all(data?.list(() => this.jvm.type(data.id())) ?? []);
    const inherited = (await (await this.superclass())?.lineage()) ?? [];
    const implemented = await Promise.all(interfaces.map((type) => type.lineage()));
    return [...new Set([this, ...inherited, ...implemented.flat()])];
  });

  /** Inherited ones too, nearest first. */
  readonly allFields = once(async () =>
    (await Promise.all((await this.lineage()).map((type) => type.fields()))).flat(),
  );

  async field(name: string): Promise<Field | undefined> {
    return (await this.allFields()).find((field) => field.name === name);
  }

  /** Inherited ones too, but for those that are overridden. */
  async methodsNamed(name: string): Promise<Method[]> {
    const owners = name === '<init>' ? [this] : await this.lineage();
    const byParameters = new Map<string, Method>();
    for (const method of (await Promise.all(owners.map((type) => type.methods()))).flat()) {
      if (method.name !== name || method.is('bridge')) continue;
      const key = method.parameters.join('');
      if (!byParameters.has(key)) byParameters.set(key, method);
    }
    return [...byParameters.values()];
  }

  async isInitialized(): Promise<boolean> {
    return ((await this.ask('ReferenceType.Status')).int() & statusInitialized) !== 0;
  }
}
