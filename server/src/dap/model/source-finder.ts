import path from 'node:path';
import { Files } from '../../checkout/files';
import { findCheckout } from '../../checkout/find';
import { walk } from '../../checkout/walk';
import { isWithin, realPathOf } from '../../core/paths';
import { headerOf, type Header, type Import } from '../../java/syntax/header';
import type { Type } from './type';

/** The system properties that tell where sources are. jtreg sets the first two. */
export const sourceProperties = ['test.src', 'test.src.path', 'java.class.path', 'java.home', 'os.name'];

const osFolders: readonly [RegExp, string[]][] = [
  [/^Windows/, ['windows']],
  [/^Mac/, ['macosx', 'unix']],
  [/^AIX/, ['aix', 'unix']],
  [/BSD/, ['bsd', 'unix']],
  [/^/, ['linux', 'unix']],
];

/** Finds the source file of a class. */
export class Sources {
  /** The JDK checkouts among the source paths. */
  readonly checkouts: readonly string[];
  private readonly files = new Files();
  private readonly found = new Map<string, string | undefined>();
  private readonly roots: readonly string[];
  private filesOfTest: string[] | undefined;

  /** A source path holds packages, or modules, or is a JDK checkout. */
  constructor(
    private readonly sourcePaths: readonly string[],
    private readonly properties: ReadonlyMap<string, string>,
  ) {
    const listed = (name: string): string[] =>
      (properties.get(name) ?? '').split(path.delimiter).filter((folder) => path.isAbsolute(folder));
    const checkouts = sourcePaths.map((folder) => findCheckout(folder));
    this.checkouts = sourcePaths.filter(
      (root, at) => checkouts[at]?.kind === 'jdk' && checkouts[at].root === root,
    );
    this.roots = [...listed('test.src.path'), ...sourcePaths, ...listed('java.class.path')];
  }

  async fileOf(type: Type): Promise<string | undefined> {
    const [name, module] = await Promise.all([type.sourceName(), type.moduleName()]);
    if (name === undefined) return undefined;
    const key = `${module}/${type.packageName}/${name}`;
    if (!this.found.has(key)) this.found.set(key, this.search(module, type.packageName, path.basename(name)));
    return this.found.get(key);
  }

  /**
   * Whether a class comes from this file, which has its package and its file name. Many tests are called
   * Test.java, so it does not if the search finds another. If that finds none, this file is the class's from now on.
   */
  async claims(file: string, type: Type): Promise<boolean> {
    const known = await this.fileOf(type);
    if (known !== undefined) return realPathOf(known) === realPathOf(file);
    this.found.set(`${await type.moduleName()}/${type.packageName}/${await type.sourceName()}`, file);
    return true;
  }

  async importsOf(type: Type): Promise<readonly Import[]> {
    const file = await this.fileOf(type);
    return (file === undefined ? undefined : this.headerAt(file))?.imports ?? [];
  }

  private search(module: string, packageName: string, name: string): string | undefined {
    for (const file of this.candidates(module, path.join(...packageName.split('.'), name), name)) {
      const header = this.headerAt(file);
      if (header && (header.package?.name ?? '') === packageName) return this.asTheUserSpellsIt(file);
    }
    return undefined;
  }

  private *candidates(module: string, relative: string, name: string): Generator<string> {
    for (const root of this.roots) {
      if (module) yield path.join(root, module, relative);
      yield path.join(root, relative);
      // jtreg does not mind a test whose folder is not that of its package.
      yield path.join(root, name);
    }
    if (module) for (const folder of this.jdkFolders(module)) yield path.join(folder, relative);
    const testFolder = this.properties.get('test.src');
    this.filesOfTest ??= testFolder === undefined ? [] : [...walk(testFolder)];
    yield* this.filesOfTest.filter((file) => file.endsWith(path.sep + name));
  }

  private *jdkFolders(module: string): Generator<string> {
    const [, systems = []] =
      osFolders.find(([name]) => name.test(this.properties.get('os.name') ?? '')) ?? [];
    const home = this.properties.get('java.home') ?? '';
    for (const root of this.checkouts) {
      for (const system of [...systems, 'share']) yield path.join(root, 'src', module, system, 'classes');
      const builds = [...this.files.list(path.join(root, 'build')).keys()].map((name) =>
        path.join(root, 'build', name),
      );
      const own = builds.filter((build) => isWithin(realPathOf(build), home));
      for (const build of [...own, ...builds]) yield path.join(build, 'support/gensrc', module);
    }
  }

  /** jtreg resolves links, and an editor takes two spellings of a path for two files. */
  private asTheUserSpellsIt(file: string): string {
    const root = this.sourcePaths.find((folder) => isWithin(realPathOf(folder), file));
    return root === undefined ? file : path.join(root, path.relative(realPathOf(root), file));
  }

  private headerAt(file: string): Header | undefined {
    const document = this.files.read(file);
    return document && headerOf(document);
  }
}
