import path from 'node:path';
import { isWithin, upwards } from '../core/paths';
import type { Files } from './files';
import { openPartOf } from './roots';

/**
 * - `jdk`: a JDK checkout.
 * - `suite`: a folder with a TEST.ROOT and no JDK around it.
 * - `sources`: an unpacked src.zip, laid out as `<module>/<package>/…`.
 */
export type CheckoutKind = 'jdk' | 'suite' | 'sources';

export class Checkout {
  private openRoot: string | undefined;

  constructor(
    /** Absolute, as the user spelt it: links in it are not resolved. */
    readonly root: string,
    readonly kind: CheckoutKind,
    readonly files: Files,
  ) {}

  resolve(...segments: string[]): string {
    return path.resolve(this.root, ...segments);
  }

  /** A path below `src` or `make` of OpenJDK itself. A vendor's `closed/` tree has only its additions to those. */
  resolveInOpenJdk(...segments: string[]): string {
    this.openRoot ??= openPartOf(this.root) ?? this.root;
    return path.resolve(this.openRoot, ...segments);
  }

  /** A path from the root, with `/` on every system. */
  relative(file: string): string {
    const inside = isWithin(this.root, file) && this.root !== path.dirname(this.root);
    const relative = inside ? file.slice(this.root.length + 1) : path.relative(this.root, file);
    return path.sep === '/' ? relative : relative.replaceAll(path.sep, '/');
  }

  /** The folders with a TEST.ROOT that make runs, in make's order. */
  get testRoots(): readonly string[] {
    return testRootsOf(this);
  }

  /** The nearest folder at or above `folder` that has a TEST.ROOT, whether or not make knows it. */
  testRootOf(folder: string): string | undefined {
    for (const above of upwards(folder)) {
      if (!isWithin(this.root, above)) break;
      if (this.files.isFile(path.join(above, 'TEST.ROOT'))) return above;
    }
    return undefined;
  }
}

/**
 * Makes a function that computes once for each checkout and key, and again after a change to anything that it
 * read through `checkout.files` or through another derived function. `compute` must be synchronous.
 */
export function derived<T>(compute: (checkout: Checkout) => T): (checkout: Checkout) => T;
export function derived<T>(
  compute: (checkout: Checkout, key: string) => T,
): (checkout: Checkout, key: string) => T;
export function derived<T>(
  compute: (checkout: Checkout, key: string) => T,
): (checkout: Checkout, key?: string) => T {
  return (checkout, key = '') => checkout.files.memory.recall(compute, key, () => compute(checkout, key));
}

/** For a makefile that does not name them: today's layout, then the forest of JDK 9. */
const usualTestRoots = [
  ...['hotspot/jtreg', 'jdk', 'langtools', 'nashorn', 'jaxp', 'lib-test', 'docs'].map(
    (suite) => `test/${suite}`,
  ),
  ...['hotspot', 'jdk', 'langtools', 'nashorn', 'jaxp'].map((repository) => `${repository}/test`),
];

const testRootsOf = derived((checkout: Checkout): readonly string[] => {
  if (checkout.kind !== 'jdk') return checkout.kind === 'suite' ? [checkout.root] : [];
  const makefile = checkout.files.read(checkout.resolve('make/common/FindTests.gmk'))?.text ?? '';
  const assignments = makefile.replace(/\\\r?\n/g, ' ').matchAll(/^\s*JTREG_TESTROOTS\s*[+:]?=(.*)$/gm);
  const named = [...assignments].flatMap(([, value = '']) => foldersOfAssignment(value));
  return [...new Set(named.length > 0 ? named : usualTestRoots)]
    .map((folder) => checkout.resolve(folder))
    .filter((folder) => checkout.files.isFile(path.join(folder, 'TEST.ROOT')));
});

/** Understands `$(TOPDIR)/a` and `$(addprefix $(TOPDIR)/test/, a b)`. */
function foldersOfAssignment(value: string): string[] {
  const mentions = value.matchAll(/\$\(addprefix\s+\$\(TOPDIR\)\/([^,]*),([^)]*)\)|\$\(TOPDIR\)\/([^\s)]+)/g);
  return [...mentions].flatMap(([, prefix = '', names = '', whole]) =>
    whole === undefined ? (names.match(/\S+/g) ?? []).map((name) => prefix + name) : [whole],
  );
}
