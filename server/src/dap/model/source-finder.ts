import path from 'node:path';
import { Checkout, derived } from '../../checkout/checkout';
import { Files } from '../../checkout/files';
import { findCheckout } from '../../checkout/find';
import { walk } from '../../checkout/walk';
import { Document } from '../../core/document';
import { isWithin, realPathOf } from '../../core/paths';
import { SourcePath, platformNamed } from '../../java/model/source-path';
import { headerOf, type Header } from '../../java/syntax/header';
import { buildFoldersOf } from '../../make/configurations';
import type { Type } from './type';

/** The system properties that tell where sources are. jtreg sets the first two. */
export const sourceProperties = ['test.src', 'test.src.path', 'java.class.path', 'java.home', 'os.name'];

export interface Naming {
  readonly sourcePath: SourcePath;
  readonly document: Document;
}

const readSource = derived((checkout: Checkout, file: string) => checkout.files.read(file));

/** Finds the source file of a class. */
export class SourceFinder {
  /** The JDK checkouts among the source paths. */
  readonly checkouts: readonly string[];
  private readonly found = new Map<string, string | undefined>();
  /** There is one for each checkout, and at least one. */
  private readonly paths: readonly [SourcePath, ...SourcePath[]];
  private filesOfTest: string[] | undefined;

  /** A source path holds packages, or modules, or is a JDK checkout. */
  constructor(
    private readonly sourcePaths: readonly string[],
    private readonly properties: ReadonlyMap<string, string>,
  ) {
    const listed = (name: string): string[] =>
      (properties.get(name) ?? '').split(path.delimiter).filter((folder) => path.isAbsolute(folder));
    const checkouts = sourcePaths.flatMap((root) => {
      const found = findCheckout(root);
      return found?.kind === 'jdk' && found.root === root ? found : [];
    });
    this.checkouts = checkouts.map(({ root }) => root);
    const folders = [...listed('test.src.path'), ...sourcePaths, ...listed('java.class.path')];
    const platform = platformNamed(properties.get('os.name') ?? '');
    const isOwn = (build: string): number =>
      Number(isWithin(realPathOf(build), properties.get('java.home') ?? ''));
    const pathIn = (checkout: Checkout): SourcePath =>
      new SourcePath(checkout, {
        folders,
        platform,
        builds: buildFoldersOf(checkout).sort((a, b) => isOwn(b) - isOwn(a)),
      });
    const [
      first = new SourcePath(new Checkout(process.cwd(), 'suite', new Files()), { folders }),
      ...others
    ] = checkouts.map(pathIn);
    this.paths = [first, ...others];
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

  /** Tells what the names of types mean in the code of a class. Without a source, only its package is known. */
  async namingOf(type: Type): Promise<Naming> {
    const file = await this.fileOf(type);
    const [sourcePath] = this.paths;
    const source = file === undefined ? undefined : readSource(sourcePath.checkout, file);
    const header = type.packageName === '' ? '' : `package ${type.packageName};`;
    return { sourcePath, document: source ?? new Document('', header) };
  }

  packageOf(file: string): string {
    return this.headerAt(file)?.package?.name ?? '';
  }

  /** The file has been saved, and its classes have its new code. */
  markChanged(file: string): void {
    for (const { checkout } of this.paths) checkout.files.changed([{ path: file, kind: 'changed' }]);
  }

  private search(module: string, packageName: string, name: string): string | undefined {
    for (const file of this.candidates(module, packageName, name)) {
      const header = this.headerAt(file);
      if (header && (header.package?.name ?? '') === packageName) return this.asTheUserSpellsIt(file);
    }
    return undefined;
  }

  private *candidates(module: string, packageName: string, name: string): Generator<string> {
    // A folder may also hold the packages of a module directly.
    for (const named of module ? [module, undefined] : [undefined]) {
      for (const sourcePath of this.paths) {
        const file = sourcePath.fileOfLoaded(named, packageName, name);
        if (file !== undefined) yield file;
      }
    }
    const testFolder = this.properties.get('test.src');
    this.filesOfTest ??= testFolder === undefined ? [] : [...walk(testFolder)];
    yield* this.filesOfTest.filter((file) => file.endsWith(path.sep + name));
  }

  /** jtreg resolves links, and an editor takes two spellings of a path for two files. */
  private asTheUserSpellsIt(file: string): string {
    const root = this.sourcePaths.find((folder) => isWithin(realPathOf(folder), file));
    return root === undefined ? file : path.join(root, path.relative(realPathOf(root), file));
  }

  private headerAt(file: string): Header | undefined {
    const document = this.paths[0].checkout.files.read(file);
    return document && headerOf(document);
  }
}
