import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf } from '../../core/errors';
import type { WatchedField } from '../control/watchpoints';
import { isNull, type Reference, type Value } from '../jdwp/values';
import { contentsOf, type Item } from '../model/collections';
import { describe, type Detail } from '../model/describe';
import type { Frame } from '../model/frame';
import { constantPlace, type Heap, type Place } from '../model/heap';
import { nameOf, primitiveIn, shortNameOf, stringSignature } from '../model/signatures';
import type { Field, Type } from '../model/type';
import { Handles } from './handles';

type Variable = DebugProtocol.Variable;

/** A row of the Variables view that can be opened. */
interface Container {
  /** Where a new value for one of its children is evaluated. */
  readonly frame: Frame;
  children(args: DebugProtocol.VariablesArguments): Promise<Variable[]>;
  placeOf?(name: string): Promise<Place | undefined>;
  fieldOf?(name: string): Promise<WatchedField | undefined>;
}

interface Child {
  readonly place: Place;
  /** An expression for it, for watches and for copying. */
  readonly path?: string;
  readonly watched?: WatchedField;
}

/** For editors that do not ask for pages. */
const maxUnpaged = 10_000;

/** The tree of variables while the JVM is stopped. */
export class Variables {
  private readonly containers = new Handles<Container>();

  constructor(private readonly heap: Heap) {}

  forget(): void {
    this.containers.clear();
  }

  /** `extras` are values that are no variables, such as what a method has returned. They come first. */
  async scopesOf(frame: Frame, extras: ReadonlyMap<string, Value>): Promise<DebugProtocol.Scope[]> {
    const [type, method] = await Promise.all([frame.type(), frame.method()]);
    const hasNames = frame.isNative || (await method?.variables()) !== undefined;
    const statics = (await type.allFields()).filter((field) => field.is('static') && !field.is('synthetic'));
    const scopes: DebugProtocol.Scope[] = [
      {
        name: hasNames ? 'Locals' : 'Arguments (compiled without -g)',
        presentationHint: 'locals',
        variablesReference: this.named(frame, () => this.localsOf(frame, extras)),
        expensive: false,
      },
    ];
    if (statics.length === 0) return scopes;
    const variablesReference = this.named(frame, () =>
      this.fieldsOf(statics, undefined, ({ owner, name }) => `${owner.name}.${name}`),
    );
    return [...scopes, { name: 'Statics', variablesReference, expensive: false }];
  }

  container(handle: number): Container {
    return this.containers.get(handle);
  }

  async present(frame: Frame, name: string, value: Value, path?: string, detail?: Detail): Promise<Variable> {
    const variable = {
      name,
      value: await describe(this.heap, value, detail),
      evaluateName: path,
      variablesReference: 0,
    };
    if (value.tag !== 'L') return { ...variable, type: nameOf(value.tag) };
    if (isNull(value)) return variable;
    const type = await this.heap.typeOf(value);
    const isLeaf = type.signature === stringSignature || primitiveIn(type.signature) !== undefined;
    return { ...variable, type: type.name, ...(isLeaf ? {} : await this.opening(frame, value, type, path)) };
  }

  private async opening(
    frame: Frame,
    object: Reference,
    type: Type,
    path?: string,
  ): Promise<Partial<Variable>> {
    const fields = type.isArray ? [] : (await type.allFields()).filter((field) => !field.is('static'));
    // An expression goes by the declared type, which may have another field of the name.
    const pathOf = ({ name, owner }: Field): string | undefined =>
      path &&
      (fields.filter((each) => each.name === name).length > 1
        ? `((${owner.name}) ${path}).${name}`
        : `${path}.${name}`);
    const ofFields = fields.length > 0 ? this.named(frame, () => this.fieldsOf(fields, object, pathOf)) : 0;
    const contents = await contentsOf(this.heap, object, type);
    if (!contents) return { variablesReference: ofFields };

    // Who works on a collection's class needs its fields as well as its elements.
    const named = ofFields ? [{ name: 'fields', value: '', variablesReference: ofFields }] : [];
    const variablesReference = this.containers.create({
      frame,
      children: async ({ filter, start = 0, count }) => {
        const items = filter === 'named' ? [] : await contents.slice(start, count || maxUnpaged);
        const indexed = items.map((item, at) => {
          const index = `[${start + at}]`;
          return this.presentItem(frame, index, item, type.isArray && path ? path + index : undefined);
        });
        return [...(await Promise.all(indexed)), ...(filter === 'indexed' ? [] : named)];
      },
      placeOf: (name) => {
        const index = Number(/^\[(\d+)\]$/.exec(name)?.[1]);
        return Promise.resolve(
          type.isArray && index < contents.size ? this.heap.element(object, type, index) : undefined,
        );
      },
    });
    return { variablesReference, indexedVariables: contents.size, namedVariables: named.length };
  }

  private async presentItem(
    frame: Frame,
    name: string,
    { key, value }: Item,
    path?: string,
  ): Promise<Variable> {
    if (!key) return this.present(frame, name, value, path);
    const children = (): Promise<Variable[]> =>
      Promise.all([this.present(frame, 'key', key), this.present(frame, 'value', value)]);
    const shown = `${await describe(this.heap, key, 'brief')} → ${await describe(this.heap, value)}`;
    return { name, value: shown, variablesReference: this.containers.create({ frame, children }) };
  }

  private named(frame: Frame, list: () => Promise<Map<string, Child>> | Map<string, Child>): number {
    const present = async ([name, { place, path }]: [string, Child]): Promise<Variable> => {
      try {
        return await this.present(frame, name, await place.get(), path);
      } catch (error) {
        return { name, value: `<${messageOf(error)}>`, variablesReference: 0 };
      }
    };
    return this.containers.create({
      frame,
      children: async () => Promise.all([...(await list())].map(present)),
      placeOf: async (name) => (await list()).get(name)?.place,
      fieldOf: async (name) => (await list()).get(name)?.watched,
    });
  }

  private async localsOf(frame: Frame, extras: ReadonlyMap<string, Value>): Promise<Map<string, Child>> {
    const self = await frame.thisObject();
    const captured = (await (await frame.type()).fields()).filter(({ name }) => name.startsWith('val$'));
    const places = new Map(self && [['this', constantPlace('this', self)]]);
    for (const field of self ? captured : [])
      places.set(field.name.slice('val$'.length), this.heap.field(field, self));
    return new Map<string, Child>([
      ...[...extras].map(([name, value]) => [name, { place: constantPlace(name, value) }] as const),
      ...[...places, ...(await frame.locals())].map(
        ([name, place]) => [name, { place, path: name }] as const,
      ),
    ]);
  }

  private fieldsOf(
    fields: readonly Field[],
    object: Reference | undefined,
    pathOf: (field: Field) => string | undefined,
  ): Map<string, Child> {
    const children = new Map<string, Child>();
    for (const field of fields) {
      const name = children.has(field.name)
        ? `${field.name} (${shortNameOf(field.owner.signature)})`
        : field.name;
      children.set(name, {
        place: this.heap.field(field, object),
        path: pathOf(field),
        watched: { field, object },
      });
    }
    return children;
  }
}
