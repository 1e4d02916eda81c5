// The contents of arrays and of the JDK's collections, read from their fields. Calling their methods instead
// would fail in a paused thread, hang on a lock that a suspended thread holds, and disturb a half-done update.
import { isNull, nullValue, type Reference, type Value } from '../jdwp/values';
import type { Heap } from './heap';
import type { Type } from './type';

/** An element, or with `key` an entry of a map. */
export interface Item {
  readonly key?: Value;
  readonly value: Value;
}

export interface Contents {
  readonly size: number;
  slice(start: number, count: number): Promise<Item[]>;
}

/** Gives nothing if the object does not have the fields that it had in JDK 17 to 25. */
type Layout = (heap: Heap, object: Reference) => Promise<Contents | undefined>;

const empty: Contents = { size: 0, slice: () => Promise.resolve([]) };
const maxWrappers = 20;

/** Absent if the object is neither an array nor a collection of a known layout. */
export async function contentsOf(heap: Heap, object: Reference, type: Type): Promise<Contents | undefined> {
  if (type.isArray) return ofArray(heap, object, await heap.lengthOf(object));
  let keysOnly = false;
  for (let depth = 0; depth < maxWrappers; depth++) {
    const names = (await type.lineage()).map(({ name }) => name.replace(/^java\.util\./, '.'));
    const layout = names.map((name) => layouts.get(name)).find((found) => found !== undefined);
    if (typeof layout !== 'string') {
      const contents = await layout?.(heap, object);
      return contents && keysOnly ? keysOf(contents) : contents;
    }
    keysOnly ||= names.includes('.Set');
    const inner = await heap.readObject(object, layout);
    if (!inner) break;
    [object, type] = [inner, await heap.typeOf(inner)];
  }
  return undefined;
}

function keysOf(map: Contents): Contents {
  const slice = async (start: number, count: number): Promise<Item[]> =>
    (await map.slice(start, count)).map(({ key, value }) => ({ value: key ?? value }));
  return { size: map.size, slice };
}

function ofArray(heap: Heap, array: Reference, size: number): Contents {
  const slice = async (start: number, count: number): Promise<Item[]> =>
    (await heap.slice(array, start, Math.min(count, size - start))).map((value) => ({ value }));
  return { size, slice };
}

/** Walks only as far as it is asked to, and never past `size`, so a cycle in a broken list does no harm. */
function ofWalk<Node>(
  size: number | undefined,
  start: () => AsyncIterator<Node>,
  itemOf: (node: Node) => Item | Promise<Item>,
): Contents | undefined {
  if (size === undefined) return undefined;
  let walk = start();
  let seen: Node[] = [];
  const slice = async (first: number, count: number): Promise<Item[]> => {
    try {
      while (seen.length < Math.min(size, first + count)) {
        const next = await walk.next();
        if (next.done) break;
        seen.push(next.value);
      }
    } catch (error) {
      // A walk that was cancelled cannot go on, and would seem to have reached the end.
      walk = start();
      seen = [];
      throw error;
    }
    return Promise.all(seen.slice(first, first + count).map(async (node) => itemOf(node)));
  };
  return { size, slice };
}

/** The elements of an array that are not null. */
async function* occupied(heap: Heap, array: Reference | undefined): AsyncGenerator<Value> {
  const page = 1024;
  const length = array ? await heap.lengthOf(array) : 0;
  for (let at = 0; array && at < length; at += page) {
    yield* (await heap.slice(array, at, Math.min(page, length - at))).filter((value) => !isNull(value));
  }
}

async function* chain(heap: Heap, node: Value | undefined, link: string): AsyncGenerator<Value> {
  for (; node; node = await heap.readObject(node, link)) yield node;
}

/** The first links of many buckets are read at once, since to wait for each would take a minute in a large map. */
async function* buckets(heap: Heap, map: Reference): AsyncGenerator<Value> {
  const table = await heap.readObject(map, 'table');
  const length = table ? await heap.lengthOf(table) : 0;
  for (let at = 0, page = 32; table && at < length; at += page, page = Math.min(2 * page, 512)) {
    const filled = (await heap.slice(table, at, Math.min(page, length - at))).filter((each) => !isNull(each));
    const heads = filled.map(async (bucket) => {
      // A ConcurrentHashMap keeps a crowded bucket behind a node of its own.
      const first = (await heap.readObject(bucket, 'first')) ?? bucket;
      return { first, second: await heap.readObject(first, 'next') };
    });
    for (const { first, second } of await Promise.all(heads)) {
      yield first;
      yield* chain(heap, second, 'next');
    }
  }
}

async function* inOrder(heap: Heap, node: Reference | undefined): AsyncGenerator<Value> {
  if (!node) return;
  yield* inOrder(heap, await heap.readObject(node, 'left'));
  yield node;
  yield* inOrder(heap, await heap.readObject(node, 'right'));
}

const entryIn =
  (heap: Heap, valueField: string = 'value') =>
  async (node: Value): Promise<Item> => {
    const [key, value = nullValue] = await Promise.all([heap.read(node, 'key'), heap.read(node, valueField)]);
    return { key, value };
  };

const inArray =
  (arrayField: string, sizeField?: string): Layout =>
  async (heap, list) => {
    const array = await heap.readObject(list, arrayField);
    if (!array) return undefined;
    const size = sizeField === undefined ? Infinity : await heap.readNumber(list, sizeField);
    return size === undefined ? undefined : ofArray(heap, array, Math.min(size, await heap.lengthOf(array)));
  };

const linked =
  (firstField: string, link: string, valueField: string): Layout =>
  async (heap, list) => {
    const first = await heap.readObject(list, firstField);
    return ofWalk(
      await heap.readNumber(list, 'size'),
      () => chain(heap, first, link),
      entryIn(heap, valueField),
    );
  };

const hashed =
  (sizeField: string): Layout =>
  async (heap, map) =>
    ofWalk(await heap.readNumber(map, sizeField), () => buckets(heap, map), entryIn(heap));

const concurrentHashMap: Layout = async (heap, map) => {
  let size = await heap.readNumber(map, 'baseCount');
  for await (const cell of occupied(heap, await heap.readObject(map, 'counterCells'))) {
    size = (size ?? 0) + ((await heap.readNumber(cell, 'value')) ?? 0);
  }
  return ofWalk(size, () => buckets(heap, map), entryIn(heap, 'val'));
};

const treeMap: Layout = async (heap, map) => {
  const root = await heap.readObject(map, 'root');
  return ofWalk(await heap.readNumber(map, 'size'), () => inOrder(heap, root), entryIn(heap));
};

const arrayDeque: Layout = async (heap, deque) => {
  const array = await heap.readObject(deque, 'elements');
  const [head, tail] = [await heap.readNumber(deque, 'head'), await heap.readNumber(deque, 'tail')];
  if (!array || head === undefined || tail === undefined) return undefined;
  const length = await heap.lengthOf(array);
  const walk = async function* (): AsyncGenerator<Item> {
    for (let at = head; ; at++) yield { value: (await heap.slice(array, at % length, 1))[0] ?? nullValue };
  };
  return ofWalk((tail - head + length) % length, walk, (item) => item);
};

/** `Set.of` and `Map.of` scatter their elements, or keys each followed by its value, over an array. */
const scattered =
  (arrayField: string, pairs: boolean): Layout =>
  async (heap, object) => {
    const walk = async function* (): AsyncGenerator<Item> {
      let key: Value | undefined;
      for await (const value of occupied(heap, await heap.readObject(object, arrayField))) {
        if (!pairs || key) yield { key, value };
        key = pairs && !key ? value : undefined;
      }
    };
    return ofWalk(await heap.readNumber(object, 'size'), walk, (item) => item);
  };

const single =
  (valueField: string, keyField = ''): Layout =>
  async (heap, object) => {
    const [key, value] = [await heap.read(object, keyField), await heap.read(object, valueField)];
    return value && { size: 1, slice: (start) => Promise.resolve([{ key, value }].slice(start)) };
  };

/** With one element, the second field holds a marker. */
const oneOrTwo: Layout = async (heap, object) => {
  const [first, second] = [await heap.readObject(object, 'e0'), await heap.readObject(object, 'e1')];
  const [holder] = await heap.jvm.typesOf('Ljava/util/ImmutableCollections;');
  const markerField = await holder?.field('EMPTY');
  const marker = markerField && (await heap.field(markerField).get());
  if (!first) return undefined;
  const values = !second || (marker?.tag === 'L' && marker.id === second.id) ? [first] : [first, second];
  const all = values.map((value) => ({ value }));
  return { size: all.length, slice: (start, count) => Promise.resolve(all.slice(start, start + count)) };
};

/** By class, from `java.util`. A string names the field in which a wrapper holds the real collection. */
const layouts = new Map<string, Layout | string>([
  ['.ArrayList', inArray('elementData', 'size')],
  ['.Vector', inArray('elementData', 'elementCount')],
  ['.PriorityQueue', inArray('queue', 'size')],
  ['.Arrays$ArrayList', inArray('a')],
  ['.ArrayDeque', arrayDeque],
  ['.LinkedList', linked('first', 'next', 'item')],
  ['.LinkedHashMap', linked('head', 'after', 'value')],
  ['.HashMap', hashed('size')],
  ['.Hashtable', hashed('count')],
  ['.TreeMap', treeMap],
  ['.HashSet', 'map'],
  ['.TreeSet', 'm'],
  ['.Properties', 'map'],
  ['.concurrent.ConcurrentHashMap', concurrentHashMap],
  ['.concurrent.ConcurrentHashMap$KeySetView', 'map'],
  ['.concurrent.CopyOnWriteArrayList', inArray('array')],
  ['.concurrent.CopyOnWriteArraySet', 'al'],
  ['.ImmutableCollections$ListN', inArray('elements')],
  ['.ImmutableCollections$List12', oneOrTwo],
  ['.ImmutableCollections$Set12', oneOrTwo],
  ['.ImmutableCollections$SetN', scattered('elements', false)],
  ['.ImmutableCollections$MapN', scattered('table', true)],
  ['.ImmutableCollections$Map1', single('v0', 'k0')],
  ['.Collections$SingletonList', single('element')],
  ['.Collections$SingletonSet', single('element')],
  ['.Collections$SingletonMap', single('v', 'k')],
  ['.Collections$UnmodifiableCollection', 'c'],
  ['.Collections$SynchronizedCollection', 'c'],
  ['.Collections$UnmodifiableMap', 'm'],
  ['.Collections$SynchronizedMap', 'm'],
  ['.Collections$SetFromMap', 'm'],
  ...['List', 'Set', 'Map'].map((kind): [string, Layout] => [
    `.Collections$Empty${kind}`,
    () => Promise.resolve(empty),
  ]),
]);
