// The classes that a file could use: those on its source path, and those of the libraries that a test could add.
import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import type { Context } from '../checkout/language';
import { modulesOf } from '../checkout/modules';
import { isWithin } from '../core/paths';
import { inSlices } from '../core/slices';
import { unitOfFile } from '../java/model/classes';
import { exportsOf } from '../java/model/modules';
import type { SourcePath } from '../java/model/source-path';
import { resolveLibrary } from '../jtreg/finder/libraries';
import { testsOf } from '../jtreg/finder/tests';
import { packagesBelow } from '../jtreg/tags/classes';

/** The classes of one package in one place. */
export interface PackageListing {
  readonly packageName: string;
  readonly names: readonly string[];
  /** A lower rank is offered first. */
  readonly rank: number;
  /** A test must add this to its `@library` to use the classes. */
  readonly library?: string;
  fileOf(name: string): string | undefined;
}

export interface Candidate {
  readonly name: string;
  readonly packageName: string;
  readonly qualifiedName: string;
  readonly library: string | undefined;
}

/** These are the libraries that the JDK's suites share, as a test names them. */
const sharedLibraries = ['/test/lib', '/lib', '/tools/lib', '/testlibrary', '/lib/testlibrary'];
/** A suite's root is a library too. Below it, helpers stand in such folders, and all else is tests. */
const helperFolders = ['compiler/lib', 'compiler/testlibrary', 'compiler/whitebox', 'gc/testlibrary'];

function listingsBelow(
  checkout: Checkout,
  root: string,
  below: string,
  rank: (packageName: string) => number,
  library?: string,
): PackageListing[] {
  const prefix = below.split('/').filter(Boolean);
  return [...packagesBelow(checkout, path.join(root, ...prefix))].map(([rest, names]) => {
    const parts = [...prefix, ...rest.split('.').filter(Boolean)];
    const packageName = parts.join('.');
    return {
      packageName,
      names,
      rank: rank(packageName),
      library,
      fileOf: (name) => path.join(root, ...parts, `${name}.java`),
    };
  });
}

export function packagesFor({ checkout, document }: Context, sourcePath: SourcePath): PackageListing[] {
  const { folders = [], archives = [], platform = 'linux' } = sourcePath.roots;
  const suite = checkout.testRootOf(path.dirname(document.path));
  const ofLibrary = (root: string, rank: number, library?: string): PackageListing[] =>
    (root === suite ? helperFolders : ['']).flatMap((below) =>
      listingsBelow(checkout, root, below, () => rank, library),
    );
  const [test] = testsOf(checkout, document);
  const addable = [...sharedLibraries, '/'].flatMap((name) => {
    const library = test?.description && !test.framework ? resolveLibrary(checkout, test, name) : undefined;
    return library?.kind === 'packages' && !folders.includes(library.path)
      ? ofLibrary(library.path, 1, name)
      : [];
  });
  const own = folders.flatMap((root) =>
    // All of a folder of tests would be too much, and jtreg finds only what lies in the right package anyway.
    isWithin(root, document.path) && root !== suite
      ? listingsBelow(checkout, root, '', () => 0).slice(0, 50)
      : ofLibrary(root, 0),
  );
  const systems = ['share', platform, ...(platform === 'windows' ? [] : ['unix'])];
  const ofJdk = [...modulesOf(checkout).values()].flatMap(({ name, roots }) => {
    const exported = exportsOf(checkout, name);
    const rank = (packageName: string): number =>
      !exported.has(packageName) ? 4 : name === 'java.base' ? 1 : 3;
    return roots
      .filter((root) => systems.includes(root.platform))
      .flatMap((root) => listingsBelow(checkout, root.path, '', rank));
  });
  const compiled = archives.flatMap((archive) =>
    [...archive.classes()].map(([packageName, names]): PackageListing => ({
      packageName,
      names,
      rank: /\b(?:internal|shadow|engine|platform)\b/.test(packageName) ? 5 : 2,
      fileOf: (name) => archive.fileOf(packageName, name),
    })),
  );
  return [...own, ...addable, ...ofJdk, ...compiled];
}

/** Lists the JDK's packages in slices, so that the first completion of a class does not have to. */
export function readAhead(checkout: Checkout): Promise<void> {
  const roots = [...modulesOf(checkout).values()].flatMap((module) =>
    module.roots.map((root) => ({ module, root })),
  );
  return inSlices(roots, ({ module, root }) => {
    exportsOf(checkout, module.name);
    packagesBelow(checkout, root.path);
  });
}

/** To tell whether a class is public, its file must be read. So only the best few are looked at. */
const maxLooks = 40;

/** `score` gives undefined for a name that does not fit, and else a lower number for a better one. */
export function findClasses(
  checkout: Checkout,
  packages: readonly PackageListing[],
  fromPackage: string,
  score: (name: string) => number | undefined,
  onlyAnnotations: boolean = false,
): Candidate[] {
  const fitting: { listing: PackageListing; name: string; score: number }[] = [];
  for (const listing of packages) {
    for (const name of listing.names) {
      const own = score(name);
      if (own !== undefined) fitting.push({ listing, name, score: own + listing.rank + name.length / 100 });
    }
  }
  const found = new Map<string, Candidate>();
  for (const { listing, name } of fitting.sort((a, b) => a.score - b.score).slice(0, maxLooks)) {
    const { packageName, library } = listing;
    const file = listing.fileOf(name);
    const unit = file === undefined ? undefined : unitOfFile(checkout, file);
    const type = unit?.packageName === packageName ? unit.types.get(name) : undefined;
    const isUsable = packageName === fromPackage || (type?.access === 'public' && packageName !== '');
    const qualifiedName = packageName === '' ? name : `${packageName}.${name}`;
    if (type && isUsable && (!onlyAnnotations || type.kind === 'annotation') && !found.has(qualifiedName))
      found.set(qualifiedName, { name, packageName, qualifiedName, library });
  }
  return [...found.values()];
}
