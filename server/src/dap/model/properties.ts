import { contentsOf } from './collections';
import type { Jvm } from './jvm';

/** The JVM's system properties of these names. They can be read before any Java code may be called. */
export async function systemProperties(jvm: Jvm, names: readonly string[]): Promise<Map<string, string>> {
  const { heap } = jvm;
  const found = new Map<string, string>();
  const field = await (await jvm.typesOf('Ljava/lang/System;'))[0]?.field('props');
  const properties = field && (await heap.field(field).get());
  if (properties?.tag !== 'L' || properties.id === 0n) return found;

  const contents = await contentsOf(heap, properties, await heap.typeOf(properties));
  const entries = (await contents?.slice(0, contents.size)) ?? [];
  await Promise.all(
    entries.map(async ({ key, value }) => {
      if (key?.tag !== 'L' || value.tag !== 'L') return;
      const { text: name } = await heap.textOf(key, 100);
      if (names.includes(name)) found.set(name, (await heap.textOf(value)).text);
    }),
  );
  return found;
}
