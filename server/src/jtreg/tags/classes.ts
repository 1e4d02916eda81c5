import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import { isWithin } from '../../core/paths';
import { simpleNameOf } from '../code/source-facts';
import { sourceExtensions } from '../finder/actions';
import type { Subject } from './subject';

export interface Members {
  readonly classes: readonly string[];
  readonly packages: readonly string[];
}

/** What lies in one folder of sources, by simple name. */
export const membersOf = derived((checkout: Checkout, folder: string): Members => {
  const classes: string[] = [];
  const packages: string[] = [];
  for (const [name, kind] of checkout.files.list(folder)) {
    if (kind === 'folder' && /^[\w$]+$/.test(name)) packages.push(name);
    else if (kind === 'file' && sourceExtensions.includes(path.extname(name)))
      classes.push(simpleNameOf(name));
  }
  return { classes, packages };
});

/** Also ends a loop of links. The largest module of JDK 21 has under 300 folders. */
const maxFolders = 1000;

/** The packages below a folder that hold sources, each with its classes. The unnamed package is `''`. */
export const packagesBelow = derived(
  (checkout: Checkout, root: string): ReadonlyMap<string, readonly string[]> => {
    const found = new Map<string, readonly string[]>();
    const queue: string[][] = [[]];
    for (const parts of queue) {
      const { classes, packages } = membersOf(checkout, path.join(root, ...parts));
      if (classes.length > 0) found.set(parts.join('.'), classes);
      for (const name of packages) if (queue.length < maxFolders) queue.push([...parts, name]);
    }
    return found;
  },
);

export interface LibraryClass {
  readonly simpleName: string;
  readonly name: string;
}

/** The classes at any depth of the libraries, but for one such as `/`, which holds the suite and not helpers. */
export function libraryClassesOf({ checkout, document, locator }: Subject): LibraryClass[] {
  return locator
    .roots()
    .filter((root) => !isWithin(root, document.path))
    .flatMap((root) => [...packagesBelow(checkout, root)])
    .flatMap(([packageName, classes]) =>
      classes.map((simpleName) => ({
        simpleName,
        name: packageName ? `${packageName}.${simpleName}` : simpleName,
      })),
    );
}
