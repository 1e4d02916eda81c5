import fs from 'node:fs';
import path from 'node:path';
import { Checkout, type CheckoutKind } from './checkout';
import { Files, listFolder } from './files';
import { isWithin, upwards } from './walk';

export const notACheckout =
  'is not in a JDK checkout or a jtreg suite. Use a folder at or below one that has make/RunTests.gmk or a TEST.ROOT.';

/** The checkout that a file or folder lies in. A JDK wins over the suites inside it. */
export function findCheckout(start: string): Checkout | undefined {
  const folders = [...upwards(path.resolve(start))];
  const found = (kind: CheckoutKind, root: string | undefined): Checkout | undefined =>
    root === undefined ? undefined : new Checkout(root, kind, new Files());
  const moduleFolder = folders.find((folder) => has(folder, 'module-info.java') && isModuleName(folder));
  return (
    found('jdk', folders.find(isJdk)) ??
    found(
      'suite',
      folders.find((folder) => has(folder, 'TEST.ROOT')),
    ) ??
    found(
      'sources',
      folders.find((folder) => has(folder, 'java.base/module-info.java')),
    ) ??
    found('sources', moduleFolder && path.dirname(moduleFolder))
  );
}

function isJdk(folder: string): boolean {
  return (
    has(folder, 'make/RunTests.gmk') ||
    has(folder, 'make/conf/version-numbers.conf') ||
    has(folder, 'src/java.base/share/classes')
  );
}

function isModuleName(folder: string): boolean {
  return /^(java|jdk)\.[\w.]+$/.test(path.basename(folder));
}

function has(folder: string, file: string): boolean {
  return fs.existsSync(path.join(folder, file));
}

/** The checkouts met so far. Each is made once, so that what it remembers is shared. */
export class Checkouts {
  private readonly byRoot = new Map<string, Checkout>();

  get all(): readonly Checkout[] {
    return [...this.byRoot.values()];
  }

  of(folder: string): Checkout | undefined {
    const known = this.all.find(
      ({ root, kind }) => isWithin(root, folder) && (kind !== 'suite' || root === folder),
    );
    if (known) return known;
    // A suite may hold other suites, so the nearest one is looked up, through the listings of any around it.
    const nearest = this.all.find(({ root }) => isWithin(root, folder))?.testRootOf(folder);
    const found = (nearest === undefined ? undefined : this.byRoot.get(nearest)) ?? findCheckout(folder);
    if (found && !this.byRoot.has(found.root)) this.byRoot.set(found.root, found);
    return found && this.byRoot.get(found.root);
  }

  /** The checkout that a folder lies in, else those at most three levels below it. */
  around(folder: string): Checkout[] {
    const own = this.of(folder);
    return own ? [own] : this.below(folder, 3);
  }

  private below(folder: string, depth: number): Checkout[] {
    const entries = listFolder(folder);
    const own =
      ['TEST.ROOT', 'make', 'src', 'java.base'].some((name) => entries.has(name)) && this.of(folder);
    if (own || depth === 0) return own ? [own] : [];
    return [...entries]
      .filter(([name, kind]) => kind === 'folder' && !name.startsWith('.') && name !== 'node_modules')
      .flatMap(([name]) => this.below(path.join(folder, name), depth - 1));
  }

  forget(checkout: Checkout): void {
    this.byRoot.delete(checkout.root);
  }
}
