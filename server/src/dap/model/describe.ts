import type { Reference, Value } from '../jdwp/values';
import { contentsOf, type Contents, type Item } from './collections';
import { storedMessageOf } from './throwables';
import { primitiveText, quote } from './format';
import type { Heap } from './heap';
import { primitiveIn, shortNameOf, stringSignature } from './signatures';
import type { Type } from './type';

const previewItems = 10;

/** How much of a string is shown: inside another value, alone, and when it is copied. */
const textLimits = { brief: 50, normal: 1000, full: 1_000_000 };

export type Detail = keyof typeof textLimits;

/** One line about a value. It runs no Java code. */
export async function describe(heap: Heap, value: Value, detail: Detail = 'normal'): Promise<string> {
  if (value.tag === 'V') return 'void';
  if (value.tag === 'C') return quote(primitiveText(value), "'");
  if (value.tag !== 'L') return primitiveText(value);
  if (value.id === 0n) return 'null';

  const type = await heap.typeOf(value);
  if (type.signature === stringSignature) return describeText(heap, value, detail);
  const boxed = primitiveIn(type.signature) && (await heap.read(value, 'value'));
  if (boxed) return describe(heap, boxed);
  const contents = await contentsOf(heap, value, type);
  if (contents) return describeContents(heap, type, contents, detail);
  return (await describeWellKnown(heap, value, type, detail)) ?? `${shortNameOf(type.signature)}@${value.id}`;
}

async function describeItem(heap: Heap, { key, value }: Item): Promise<string> {
  const parts = (key ? [key, value] : [value]).map((part) => describe(heap, part, 'brief'));
  return (await Promise.all(parts)).join('=');
}

async function describeText(heap: Heap, object: Reference, detail: Detail): Promise<string> {
  const { text, length } = await heap.textOf(object, textLimits[detail]);
  return quote(text, '"') + (length > text.length ? `… (${length} characters)` : '');
}

async function describeContents(heap: Heap, type: Type, contents: Contents, detail: Detail): Promise<string> {
  const name = shortNameOf(type.signature);
  const head = type.isArray ? name.replace('[]', `[${contents.size}]`) : `${name}(${contents.size})`;
  if (detail === 'brief' || contents.size === 0) return head;
  const first = await contents.slice(0, previewItems);
  const shown = await Promise.all(first.map((item) => describeItem(heap, item)));
  return `${head} {${[...shown, ...(contents.size > shown.length ? ['…'] : [])].join(', ')}}`;
}

const holders = /^java\.util\.(Optional|concurrent\.atomic\.Atomic(Integer|Long|Reference))$/;

async function describeWellKnown(
  heap: Heap,
  object: Reference,
  type: Type,
  detail: Detail,
): Promise<string | undefined> {
  const name = shortNameOf(type.signature);
  const lineage = (await type.lineage()).map((ancestor) => ancestor.name);
  const is = (javaLang: string): boolean => lineage.includes(`java.lang.${javaLang}`);

  if (is('Class')) return `${(await heap.reflectedBy(object)).name}.class`;
  if (is('AbstractStringBuilder')) return `${name} ${await describeText(heap, object, detail)}`;
  if (is('Enum')) {
    const constant = await heap.readObject(object, 'name');
    return constant && (await heap.textOf(constant)).text;
  }
  if (is('Throwable') || is('Thread')) {
    const text = await (is('Thread') ? heap.readObject(object, 'name') : storedMessageOf(heap, object));
    return text && `${name} ${await describe(heap, text, detail)}`;
  }
  if (detail === 'brief') return undefined;
  if (holders.test(type.name)) {
    const held = await heap.read(object, 'value');
    return held && `${name}[${await describe(heap, held, 'brief')}]`;
  }
  if (!is('Record')) return undefined;
  const components = (await type.fields())
    .filter((field) => !field.is('static'))
    .map(
      async (field) =>
        `${field.name}=${await describe(heap, await heap.field(field, object).get(), 'brief')}`,
    );
  return `${name}[${(await Promise.all(components)).join(', ')}]`;
}
