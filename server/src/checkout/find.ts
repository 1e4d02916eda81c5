import path from 'node:path';
import { isWithin, upwards } from '../core/paths';
import { Checkout, derived, type CheckoutKind } from './checkout';
import { Files, listFolder } from './files';
import { folderBehindLink } from './links';
import { has, isJdk } from './roots';

export const notACheckout =
  'is not in a JDK checkout or a jtreg suite. Use a folder at or below one that has make/RunTests.gmk or a TEST.ROOT.';

/** The checkout that a file or folder lies in. A JDK wins over the suites inside it. */
export function findCheckout(start: string): Checkout | undefined {
  const folders = [...upwards(pathInCheckout(start))];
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

/** Gives the absolute path by which a checkout knows a file or folder that the user has named. */
export function pathInCheckout(named: string): string {
  return folderBehindLink(path.resolve(named));
}

function isModuleName(folder: string): boolean {
  return /^(java|jdk)\.[\w.]+$/.test(path.basename(folder));
}

/** The checkouts met so far. Each is made once, so that what it remembers is shared. */
export class Checkouts {
  private readonly byRoot = new Map<string, Checkout>();

  get all(): readonly Checkout[] {
    return [...this.byRoot.values()];
  }

  /** The nearest root wins, whichever checkout was met first. */
  of(given: string): Checkout | undefined {
    // Only a link outside any JDK is followed, and to look for one asks the disk.
    const isInJdk = this.all.some(({ kind, root }) => kind === 'jdk' && isWithin(root, given));
    const folder = isInJdk ? given : folderBehindLink(given);
    const [outer] = this.all
      .filter(({ root }) => isWithin(root, folder))
      .sort((a, b) => b.root.length - a.root.length);
    if (outer && !holdsAnotherRoot(outer, folder)) return outer;
    const found = findCheckout(folder);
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

/** Whether a worktree, or a suite within a suite, starts between a checkout's root and one of its folders. */
const holdsAnotherRoot: (checkout: Checkout, folder: string) => boolean = derived(
  (checkout: Checkout, folder: string) => {
    if (folder === checkout.root || folder === path.dirname(folder)) return false;
    // The remembered listings answer for nearly every folder, so the disk is seldom asked.
    const { files } = checkout;
    const entries = files.list(folder);
    if (checkout.kind === 'suite' && entries.has('TEST.ROOT')) return true;
    const mayBeJdk = entries.has('make') || entries.has('src');
    // These are what `isJdk` looks at, and to list them makes this answer follow them.
    if (mayBeJdk)
      for (const below of ['make', 'make/conf', 'src/java.base/share']) files.list(path.join(folder, below));
    return (mayBeJdk && isJdk(folder)) || holdsAnotherRoot(checkout, path.dirname(folder));
  },
);
