import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { walk } from '../../checkout/walk';
import { optionOf, type Action } from './actions';
import type { Word } from './comments';
import { isSystemModule, librariesOf, sourceFolderOf, type Library, type Placed } from './libraries';

export const sourceExtensions = ['.java', '.jasm', '.jcod'];

/** Finds the sources of the classes that one test names, as jtreg does. */
export class ClassLocator {
  readonly testFolder: string;

  constructor(
    private readonly checkout: Checkout,
    test: Placed,
    readonly libraries: readonly Library[] = librariesOf(checkout, test),
  ) {
    this.testFolder = sourceFolderOf(test);
  }

  /** The folders in which the packages of a module, or those of no module, start. */
  roots(module?: string): string[] {
    const ofKind = (kind: Library['kind']): string[] => [
      this.testFolder,
      ...this.libraries.filter((library) => library.kind === kind).map((library) => library.path),
    ];
    if (module === undefined) return ofKind('packages');
    const holding = (kind: Library['kind']): string[] =>
      ofKind(kind)
        .map((folder) => path.join(folder, module))
        .filter((folder) => this.checkout.files.isFolder(folder));
    const patches = isSystemModule(this.checkout, module) ? holding('patches') : [];
    return patches.length > 0 ? patches : holding('modules').slice(0, 1);
  }

  /** The sources of `p.C`, `p.*`, `*`, or any of them after `module/`. None, if jtreg would find none. */
  locate(name: string): string[] {
    const slash = name.indexOf('/');
    const module = slash > 0 ? name.slice(0, slash) : undefined;
    const parts = name.slice(slash > 0 ? slash + 1 : 0).split('.');
    const roots = this.roots(module);
    const simpleName = parts.pop() ?? '';
    if (simpleName === '*') {
      const recursive = module !== undefined && parts.length === 0;
      return roots.flatMap((root) => this.sourcesIn(path.join(root, ...parts), recursive));
    }
    for (const root of roots) {
      // A class of the test's own folder may lie there directly, whatever its package.
      const folders = [path.join(root, ...parts), ...(root === this.testFolder ? [root] : [])];
      for (const extension of sourceExtensions) {
        const folder = folders.find((each) =>
          this.checkout.files.isFile(path.join(each, simpleName + extension)),
        );
        if (folder !== undefined) return [path.join(folder, simpleName + extension)];
      }
    }
    return [];
  }

  private sourcesIn(folder: string, recursive: boolean): string[] {
    const files = recursive
      ? [...walk(folder)]
      : [...this.checkout.files.list(folder).keys()].map((name) => path.join(folder, name));
    return files.filter((file) => sourceExtensions.includes(path.extname(file)));
  }
}

/** The path that one of `filesOf(action)` stands for, whether or not it exists. */
export function resolveFile(test: Placed, action: Action, word: Word): string {
  const module = action.args.includes(word) ? optionOf(action, 'module')?.value?.text : undefined;
  return path.resolve(sourceFolderOf(test), module ?? '', word.text);
}
