import path from 'node:path';
import { isWithin } from '../core/paths';
import { derived, type Checkout } from './checkout';

/** A folder whose subfolders are packages. */
export interface SourceRoot {
  readonly path: string;
  /** `share`, or the system that it is for: `unix`, `linux`, `windows`… In a src.zip, `share`. */
  readonly platform: string;
}

export interface SourceModule {
  readonly name: string;
  /** `src/NAME` in a JDK checkout; `NAME` in a src.zip. */
  readonly folder: string;
  /** `share` first. */
  readonly roots: readonly SourceRoot[];
  /** Its module-info.java. A module of one system only has it in that system's root. */
  readonly infoFile: string;
  /** Its module-info.java.extra files. */
  readonly extraFiles: readonly string[];
}

/** The modules whose sources a checkout holds, by name. Read their files with java/module-info.ts. */
export const modulesOf = derived((checkout: Checkout): ReadonlyMap<string, SourceModule> => {
  const modules = new Map<string, SourceModule>();
  if (checkout.kind === 'suite') return modules;
  const top = moduleFolderOf(checkout);
  for (const [name, kind] of checkout.files.list(top)) {
    if (kind !== 'folder') continue;
    const folder = path.join(top, name);
    const roots = sourceRootsOf(checkout, folder);
    const filesNamed = (file: string): string[] =>
      roots.map((root) => path.join(root.path, file)).filter((each) => checkout.files.isFile(each));
    const [infoFile] = filesNamed('module-info.java');
    if (!infoFile) continue;
    modules.set(name, { name, folder, roots, infoFile, extraFiles: filesNamed('module-info.java.extra') });
  }
  return modules;
});

function moduleFolderOf(checkout: Checkout): string {
  return checkout.kind === 'jdk' ? checkout.resolveInOpenJdk('src') : checkout.root;
}

function sourceRootsOf(checkout: Checkout, folder: string): SourceRoot[] {
  if (checkout.kind !== 'jdk') return [{ path: folder, platform: 'share' }];
  return [...new Set(['share', ...checkout.files.list(folder).keys()])]
    .map((platform) => ({ path: path.join(folder, platform, 'classes'), platform }))
    .filter((root) => checkout.files.isFolder(root.path));
}

export interface SourcePlace {
  readonly module: SourceModule;
  readonly root: SourceRoot;
  /** The package that the file's folder stands for; empty at the root. */
  readonly packageName: string;
}

/** Where a file lies among the modules, by its path alone. */
export function placeOf(checkout: Checkout, file: string): SourcePlace | undefined {
  const top = moduleFolderOf(checkout);
  if (!isWithin(top, file)) return undefined;
  const [name = ''] = file.slice(top.length + 1).split(path.sep, 1);
  const module = modulesOf(checkout).get(name);
  const root = module?.roots.find((each) => isWithin(each.path, file));
  if (!module || !root) return undefined;
  const folder = path.dirname(file).slice(root.path.length + 1);
  return { module, root, packageName: folder.replaceAll(path.sep, '.') };
}

/** The folders that make up a package of a module, `share` first. */
export function packageFolders(checkout: Checkout, module: SourceModule, packageName: string): string[] {
  return module.roots
    .map((root) => path.join(root.path, ...packageName.split('.')))
    .filter((folder) => checkout.files.isFolder(folder));
}
