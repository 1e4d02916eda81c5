import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import { modulesOf } from '../../checkout/modules';
import { headerOf } from '../syntax/header';

/** An operating system, as the folders of the JDK's sources name it. */
export type Platform = 'linux' | 'macosx' | 'windows' | 'aix' | 'bsd';

/** Takes the value of `os.name`, of `process.platform` or of make's `OPENJDK_TARGET_OS`. */
export function platformNamed(name: string): Platform {
  if (/^win/i.test(name)) return 'windows';
  if (/^(?:mac|darwin)/i.test(name)) return 'macosx';
  return /^aix/i.test(name) ? 'aix' : /bsd/i.test(name) ? 'bsd' : 'linux';
}

/** The folders that a build for a platform compiles, the one that overrides the others first. */
function sourceFoldersOf(platform: Platform): string[] {
  return platform === 'windows' ? [platform, 'share'] : [platform, 'unix', 'share'];
}

/** Compiled classes, which are shown as sources without bodies. */
export interface ClassArchive {
  /** Gives the simple names of the top-level classes, by package. */
  classes(): ReadonlyMap<string, readonly string[]>;
  fileOf(packageName: string, className: string): string | undefined;
}

export interface SourceRoots {
  /** These come before the JDK: a test's folder, then its libraries in jtreg's order. */
  readonly folders?: readonly string[];
  /** Without a platform, the sources of all count, and the shared ones win. */
  readonly platform?: Platform;
  /** The generated sources of these build folders come last. */
  readonly builds?: readonly string[];
  /** A class that has no source at all is sought in these. */
  readonly archives?: readonly ClassArchive[];
}

/** Tells which file holds a class. Packages are dotted here, as in a source. */
export class SourcePath {
  private readonly folders: readonly string[];

  constructor(
    readonly checkout: Checkout,
    readonly roots: SourceRoots = {},
  ) {
    this.folders = roots.folders ?? [];
  }

  fileOf(packageName: string, className: string): string | undefined {
    return (
      this.fileInFolders(packageName, className) ??
      this.jdkClassesIn(packageName).get(className) ??
      this.firstOf(this.generatedRoots(undefined), packageName, className) ??
      this.looseFileOf(packageName, className) ??
      this.roots.archives?.reduce<string | undefined>(
        (file, archive) => file ?? archive.fileOf(packageName, className),
        undefined,
      )
    );
  }

  /** Looks only where javac looks for the sources of a test. */
  fileInFolders(packageName: string, className: string): string | undefined {
    return this.firstOf(this.folders, packageName, className);
  }

  /** The classes of a package, for each of the folders that has some. */
  packageInFolders(packageName: string): ReadonlyMap<string, string>[] {
    return this.folders
      .map((root) => classesIn(this.checkout, root, packageName))
      .filter(({ size }) => size > 0);
  }

  /** The classes that the JDK's modules have in a package, by name. */
  jdkClassesIn(packageName: string): ReadonlyMap<string, string> {
    return jdkClasses(this.checkout, `${this.roots.platform ?? ''}/${packageName}`);
  }

  /**
   * Finds the source of a class that a JVM has loaded. `fileName` is the one that its class file records. A class of a
   * named module comes from a patch or a module of the test, else from the JDK.
   */
  fileOfLoaded(module: string | undefined, packageName: string, fileName: string): string | undefined {
    if (/[/\\]/.test(fileName + (module ?? '')) || module?.includes('..')) return undefined;
    const className = fileName.replace(/\.java$/, '');
    const roots = module
      ? [
          ...this.folders.map((folder) => path.join(folder, module)),
          ...this.moduleRoots(module),
          ...this.generatedRoots(module),
        ]
      : this.folders;
    const named = roots.map((root) => packageFolder(this.checkout, root, packageName));
    const folder = named.find((each) => each && this.checkout.files.list(each).get(fileName) === 'file');
    return folder ? path.join(folder, fileName) : this.looseFileOf(packageName, className);
  }

  private firstOf(roots: readonly string[], packageName: string, className: string): string | undefined {
    for (const root of roots) {
      const file = classesIn(this.checkout, root, packageName).get(className);
      if (file !== undefined) return file;
    }
    return undefined;
  }

  /** jtreg lets a class of any package lie directly in the test's folder. */
  private looseFileOf(packageName: string, className: string): string | undefined {
    const file = packageName === '' ? undefined : this.firstOf(this.folders, '', className);
    return file !== undefined && declaredPackageOf(this.checkout, file) === packageName ? file : undefined;
  }

  /** It goes straight to the module's folder, since to list all modules takes hundreds of looks at the disk. */
  private moduleRoots(module: string): string[] {
    const { checkout } = this;
    if (checkout.kind === 'sources') return [checkout.resolve(module)];
    const folders = sourceFoldersOf(this.roots.platform ?? platformNamed(process.platform));
    const tops = new Set([checkout.resolve('src', module), checkout.resolveInOpenJdk('src', module)]);
    return [...tops].flatMap((top) => folders.map((folder) => path.join(top, folder, 'classes')));
  }

  private generatedRoots(module: string | undefined): string[] {
    return (this.roots.builds ?? []).flatMap((build) => {
      const top = path.join(build, 'support/gensrc');
      return (module ? [module] : [...this.checkout.files.list(top).keys()]).map((name) =>
        path.join(top, name),
      );
    });
  }
}

/** Goes down through remembered listings, because to ask the disk for a missing path is slow. */
export function packageFolder(checkout: Checkout, root: string, packageName: string): string | undefined {
  if (packageName === '') return root;
  const dot = packageName.indexOf('.');
  const first = dot < 0 ? packageName : packageName.slice(0, dot);
  if (checkout.files.list(root).get(first) !== 'folder') return undefined;
  return dot < 0 ? root + path.sep + first : deepFolder(checkout, `${root}\0${packageName}`);
}

/** Thousands of tests ask one library for the same packages. The key is the root, a NUL and the package. */
const deepFolder: (checkout: Checkout, key: string) => string | undefined = derived(
  (checkout: Checkout, key: string) => {
    const [root = '', packageName = ''] = key.split('\0');
    const dot = packageName.lastIndexOf('.');
    const above = packageFolder(checkout, root, packageName.slice(0, dot));
    const last = packageName.slice(dot + 1);
    return above !== undefined && checkout.files.list(above).get(last) === 'folder'
      ? above + path.sep + last
      : undefined;
  },
);

const noClasses: ReadonlyMap<string, string> = new Map();

/** The Java sources of a package below one root, by class name. */
export function classesIn(
  checkout: Checkout,
  root: string,
  packageName: string,
): ReadonlyMap<string, string> {
  const folder = packageFolder(checkout, root, packageName);
  return folder === undefined ? noClasses : listClasses(checkout, folder);
}

const listClasses = derived((checkout: Checkout, folder: string): ReadonlyMap<string, string> => {
  const names = [...checkout.files.list(folder).keys()].filter((name) => name.endsWith('.java'));
  return new Map(names.map((name) => [name.slice(0, -'.java'.length), folder + path.sep + name]));
});

const declaredPackageOf = derived((checkout: Checkout, file: string): string => {
  const document = checkout.files.current(file);
  return (document && headerOf(document).package?.name) ?? '';
});

/** The key is `PLATFORM/PACKAGE`. The folders are found level by level, so that a test's own packages cost little. */
const jdkFolders: (checkout: Checkout, key: string) => readonly string[] = derived(
  (checkout: Checkout, key: string) => {
    const [platform = '', packageName = ''] = key.split('/');
    if (packageName === '') {
      const order = platform === '' ? undefined : sourceFoldersOf(platformNamed(platform));
      return [...modulesOf(checkout).values()]
        .flatMap(
          ({ roots }) => order?.flatMap((name) => roots.filter((root) => root.platform === name)) ?? roots,
        )
        .map((root) => root.path);
    }
    const dot = packageName.lastIndexOf('.');
    const above = jdkFolders(checkout, `${platform}/${packageName.slice(0, Math.max(0, dot))}`);
    return above.flatMap((folder) => packageFolder(checkout, folder, packageName.slice(dot + 1)) ?? []);
  },
);

const jdkClasses = derived((checkout: Checkout, key: string): ReadonlyMap<string, string> => {
  const folders = key.endsWith('/') ? [] : jdkFolders(checkout, key);
  return new Map(folders.toReversed().flatMap((folder) => [...listClasses(checkout, folder)]));
});
