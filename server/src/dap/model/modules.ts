// The modules of a running JVM, read from the fields of their descriptors.
import { put } from '../jdwp/data';
import { reference, type Value } from '../jdwp/values';
import { contentsOf } from './collections';
import type { Jvm } from './jvm';

/** `import module` brings in the exports of these modules, and of those that they require transitively. */
export async function packagesOfModules(jvm: Jvm, names: readonly string[]): Promise<string[]> {
  if (names.length === 0) return [];
  const { heap } = jvm;
  const elementsOf = async (owner: Value | undefined, field: string): Promise<Value[]> => {
    const set = await heap.readObject(owner, field);
    const contents = set && (await contentsOf(heap, set, await heap.typeOf(set)));
    return (await contents?.slice(0, contents.size))?.map(({ value }) => value) ?? [];
  };
  const textOf = async (owner: Value, field: string): Promise<string> => {
    const text = await heap.readObject(owner, field);
    return text ? (await heap.textOf(text)).text : '';
  };

  const data = await jvm.send('VirtualMachine.AllModules');
  const named = data
    .list(() => data.id())
    .map(async (id) => [(await jvm.send('ModuleReference.Name', put.id(id))).string(), id] as const);
  const modules = new Map(await Promise.all(named));
  const imported = new Set(names);
  const packages: string[] = [];
  for (const name of imported) {
    const id = modules.get(name);
    const descriptor = id === undefined ? undefined : await heap.readObject(reference(id), 'descriptor');
    for (const exports of await elementsOf(descriptor, 'exports'))
      if ((await elementsOf(exports, 'targets')).length === 0) packages.push(await textOf(exports, 'source'));
    for (const requires of await elementsOf(descriptor, 'requires')) {
      const modifiers = await Promise.all(
        (await elementsOf(requires, 'mods')).map((each) => textOf(each, 'name')),
      );
      if (modifiers.includes('TRANSITIVE')) imported.add(await textOf(requires, 'name'));
    }
  }
  return packages;
}
