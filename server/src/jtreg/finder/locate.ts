import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import { filesBelow } from '../../checkout/below';
import type { Word } from '../../core/word';
import { packageFolder } from '../../java/model/source-path';
import { isSourceName, optionOf, sourceExtensions, type Action } from './actions';
import { isSystemModule, librariesOf, sourceFolderOf, type Library, type Placed } from './libraries';

/** Finds the sources of the classes that one test names, as jtreg does. */
export class ClassLocator {
  readonly testFolder: string;
  private readonly located = new Map<string, readonly string[]>();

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
  locate(name: string): readonly string[] {
    let files = this.located.get(name);
    if (!files) this.located.set(name, (files = this.search(name)));
    return files;
  }

  private search(name: string): readonly string[] {
    const slash = name.indexOf('/');
    const module = slash > 0 ? name.slice(0, slash) : undefined;
    const parts = name.slice(slash > 0 ? slash + 1 : 0).split('.');
    const roots = this.roots(module);
    const simpleName = parts.pop() ?? '';
    const packageName = parts.join('.');
    if (simpleName === '*') {
      const folders = roots.flatMap((root) => packageFolder(this.checkout, root, packageName) ?? []);
      const recursive = module !== undefined && parts.length === 0;
      return folders.flatMap((folder) =>
        recursive ? filesBelow(this.checkout, folder).filter(isSourceName) : sourcesIn(this.checkout, folder),
      );
    }
    for (const root of roots) {
      // A class of the test's own folder may lie there directly, whatever its package.
      const folders = [
        packageFolder(this.checkout, root, packageName),
        root === this.testFolder ? root : undefined,
      ];
      for (const extension of sourceExtensions) {
        const file = simpleName + extension;
        const folder = folders.find((each) => each && this.checkout.files.list(each).get(file) === 'file');
        if (folder !== undefined) return [folder + path.sep + file];
      }
    }
    return [];
  }
}

const sourcesIn = derived((checkout: Checkout, folder: string): readonly string[] =>
  [...checkout.files.list(folder).keys()].filter(isSourceName).map((name) => folder + path.sep + name),
);

/** The path that one of `filesOf(action)` stands for, whether or not it exists. */
export function resolveFile(test: Placed, action: Action, word: Word): string {
  const module = action.args.includes(word) ? optionOf(action, 'module')?.value?.text : undefined;
  return path.resolve(sourceFolderOf(test), module ?? '', word.text);
}
