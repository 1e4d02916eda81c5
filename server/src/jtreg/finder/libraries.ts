import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import { modulesOf } from '../../checkout/modules';
import { isWithin, parentOf } from '../../core/paths';
import type { JtregTest } from './tests';

/** What it takes to resolve the names in a description, which need not be one that jtreg sees. */
export type Placed = Pick<JtregTest, 'document' | 'description' | 'framework' | 'folder'>;

/** What the folders in a library are. jtreg rejects one that is `mixed`. */
export type Layout = 'packages' | 'modules' | 'patches' | 'mixed';

export interface Library {
  readonly path: string;
  readonly kind: Layout | 'jar' | 'other file';
}

/** The folder that a test's relative paths start in: `test.src`. */
export function sourceFolderOf(test: Placed): string {
  return test.framework?.root ?? parentOf(test.document.path);
}

/** The libraries of a test that exist, in the order in which jtreg searches them: the last tag first. */
export function librariesOf(checkout: Checkout, test: Placed): Library[] {
  return libraryNamesOf(test).flatMap((name) => resolveLibrary(checkout, test, name) ?? []);
}

/** In a framework's folder `lib.dirs` replaces the tags. Elsewhere it counts for nothing. */
function libraryNamesOf({ framework, folder, description }: Placed): readonly string[] {
  if (framework && folder.libraries.length > 0) return folder.libraries;
  const tags = description?.named('library') ?? [];
  return tags.reverse().flatMap((tag) => tag.words.map(({ text }) => text));
}

/** Whether a library's name climbs out of the suite, which jtreg forbids even if the folder exists. */
export function leavesSuite(test: Placed, name: string): boolean {
  if (!name.includes('..')) return false;
  const { root } = test.folder;
  const fromRoot = name.startsWith('/')
    ? name.slice(1)
    : `.${sourceFolderOf(test).slice(root.length)}/${name}`;
  return !isWithin(path.resolve('/a/root'), path.resolve('/a/root', fromRoot));
}

export function resolveLibrary(checkout: Checkout, test: Placed, name: string): Library | undefined {
  if (leavesSuite(test, name)) return undefined;
  const { root, externalLibraryRoots } = test.folder;
  for (const base of name.startsWith('/') ? [root, ...externalLibraryRoots] : [sourceFolderOf(test)]) {
    const library = libraryAt(checkout, `${base}/${name}`);
    if (library) return library;
  }
  return undefined;
}

const libraryAt = derived((checkout: Checkout, written: string): Library | undefined => {
  const file = path.resolve(written);
  const kind = checkout.files.kindOf(file);
  if (kind === 'folder') return { path: file, kind: layoutOf(checkout, file) };
  return kind && { path: file, kind: file.endsWith('.jar') ? 'jar' : 'other file' };
});

/** Without the JDK's sources, the name has to tell. */
export function isSystemModule(checkout: Checkout, name: string): boolean {
  if (!/^(?:java|jdk)\./.test(name)) return false;
  const modules = modulesOf(checkout);
  return modules.has(name) || !modules.has('java.base');
}

function layoutOf(checkout: Checkout, folder: string): Layout {
  const layouts = new Set<Layout>();
  for (const [name, kind] of checkout.files.list(folder)) {
    if (kind !== 'folder') continue;
    const isModule = checkout.files.isFile(path.join(folder, name, 'module-info.java'));
    const isPatch = isSystemModule(checkout, name) && (!isModule || modulesOf(checkout).has(name));
    layouts.add(isPatch ? 'patches' : isModule ? 'modules' : 'packages');
  }
  return layouts.size > 1 ? 'mixed' : ([...layouts][0] ?? 'packages');
}
