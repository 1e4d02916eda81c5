import { derived, type Checkout } from '../../checkout/checkout';
import { modulesOf } from '../../checkout/modules';
import { readExtraDirectives, readModuleInfo, type Directives } from '../syntax/module-info';

/** The directives of a module's module-info.java, and then those that each system adds. There are none if it is absent. */
export const directivesOf = derived((checkout: Checkout, name: string): readonly Directives[] => {
  const module = modulesOf(checkout).get(name);
  const read = (file: string): string => checkout.files.read(file)?.text ?? '';
  const info = module && readModuleInfo(read(module.infoFile));
  const extras = module?.extraFiles.map((file) => readExtraDirectives(read(file))) ?? [];
  return info ? [info, ...extras] : [];
});

/** The packages that a module exports to everyone, on any system. */
export const exportsOf = derived((checkout: Checkout, name: string): ReadonlySet<string> => {
  const exports = directivesOf(checkout, name).flatMap((directives) => directives.exports);
  return new Set(exports.filter(({ to }) => to.length === 0).map((each) => each.name));
});

/** `import module` brings in the exports of these modules, and of those that they require transitively. */
export function packagesImportedWith(checkout: Checkout, names: readonly string[]): string[] {
  const modules = new Set(names);
  for (const name of modules) {
    for (const each of directivesOf(checkout, name).flatMap(({ requires }) => requires))
      if (each.transitive) modules.add(each.name);
  }
  return [...modules].flatMap((name) => [...exportsOf(checkout, name)]);
}
