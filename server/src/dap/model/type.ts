import { ConstantPool, type MemberUse } from '../../java/compiled/bytecode';
import type { CommandName } from '../jdwp/commands';
import { put, type Reader } from '../jdwp/data';
import { absentOn } from '../jdwp/errors';
import type { Id, Location } from '../jdwp/values';
import type { Jvm } from './jvm';
import { nameOf, parametersOf } from './signatures';

const modifiers = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  bridge: 0x40,
  varargs: 0x80,
  native: 0x100,
  interface: 0x200,
  abstract: 0x400,
  synthetic: 0x1000,
};

export type Modifier = keyof typeof modifiers;

const statusInitialized = 4;

/** Asks the JVM once: a loaded class changes only when it is redefined. A refusal is not kept, since it may pass. */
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
  /** This is its signature with type arguments. It is empty if there are none. */
  readonly generic: string;
  private readonly modifiers: number;

  constructor(
    readonly owner: Type,
    data: Reader,
  ) {
    this.id = data.id();
    this.name = data.string();
    this.signature = data.string();
    this.generic = data.string();
    this.modifiers = data.int();
  }

  is(modifier: Modifier): boolean {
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
  readonly generic: string;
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
    const data = await this.table('Method.VariableTableWithGeneric');
    data?.int();
    return data?.list(() => ({
      start: data.long(),
      name: data.string(),
      signature: data.string(),
      generic: data.string(),
      length: data.int(),
      slot: data.int(),
    }));
  });

  /** These are its calls, and its writes of static fields. */
  readonly uses = once(async (): Promise<MemberUse[]> => {
    const [pool, code] = await Promise.all([
      this.owner.ask('ReferenceType.ConstantPool'),
      this.table('Method.Bytecodes'),
    ]);
    return code ? new ConstantPool(pool.int(), pool.counted()).usesIn(code.counted()) : [];
  });

  /** It is absent unless the class was compiled with -g. */
  async variablesAt(index: bigint): Promise<LocalVariable[] | undefined> {
    return (await this.variables())?.filter(
      ({ name, start, length }) => name !== 'this' && start <= index && index < start + BigInt(length),
    );
  }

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
    const data = await this.ask('ReferenceType.FieldsWithGeneric');
    return data.list(() => new Field(this, data));
  });

  /** Those that it declares itself. */
  methods = once(() => this.readMethods());

  /** Its methods have new code, and perhaps new ids. */
  markRedefined(): void {
    this.methods = once(() => this.readMethods());
  }

  private async readMethods(): Promise<Method[]> {
    const data = await this.ask('ReferenceType.MethodsWithGeneric');
    return data.list(() => new Method(this, data));
  }

  /** This has its type parameters and its supertypes with their arguments. It is empty if there are none. */
  readonly generic = once(async () => {
    const data = await this.ask('ReferenceType.SignatureWithGeneric');
    data.string();
    return data.string();
  });

  private readonly modifiers = once(async () => (await this.ask('ReferenceType.Modifiers')).int());

  async is(modifier: Modifier): Promise<boolean> {
    return ((await this.modifiers()) & modifiers[modifier]) !== 0;
  }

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

  /** Those that it names itself. */
  readonly interfaces = once(async (): Promise<Type[]> => {
    const data = this.isArray ? undefined : await this.ask('ReferenceType.Interfaces');
    return Promise.all(data?.list(() => this.jvm.type(data.id())) ?? []);
  });

  /** This type, its superclasses from the nearest, and then all their interfaces. */
  readonly lineage = once(async (): Promise<Type[]> => {
    const interfaces = await this.interfaces();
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

  /** Finds a method that it declares itself. The signature may be only the start of the method's. */
  async method(name: string, signature: string = ''): Promise<Method | undefined> {
    return (await this.methods()).find((each) => each.name === name && each.signature.startsWith(signature));
  }

  async isInitialized(): Promise<boolean> {
    return ((await this.ask('ReferenceType.Status')).int() & statusInitialized) !== 0;
  }
}
