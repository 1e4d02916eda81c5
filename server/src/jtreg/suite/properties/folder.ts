import path from 'node:path';
import { derived, type Checkout } from '../../../checkout/checkout';
import type { Location } from '../../../checkout/language';
import type { Document } from '../../../core/document';
import { isWithin } from '../../../core/paths';
import type { Word } from '../../../core/word';
import { propertiesOf, wordsOf, type Property } from './syntax';
import { isAtLeast } from './version';

/** What TEST.ROOT and the TEST.properties files down to a folder say about the tests in it. Paths are absolute. */
export interface FolderProperties {
  /** The folder of TEST.ROOT. */
  readonly root: string;
  /** Every property as it is inherited, for those that have no field here. */
  readonly values: ReadonlyMap<string, string>;
  /** The values that `@key` may take, with `_` for `-`, and where each is declared. */
  readonly keys: ReadonlyMap<string, Location>;
  /** The names in `requires.properties`, and where each is declared. */
  readonly requiresProperties: ReadonlyMap<string, Location>;
  /** The source files that `requires.extraPropDefns` names and that exist. */
  readonly extraPropertyFiles: readonly string[];
  /** `lib.dirs`, as `@library` would spell them: each starts with `/`. */
  readonly libraries: readonly string[];
  /** `lib.build` */
  readonly libraryBuilds: readonly string[];
  /** `external.lib.roots`: where a `@library /path` is sought after the suite's root. */
  readonly externalLibraryRoots: readonly string[];
  /** The `@modules` of a test that has none of its own. */
  readonly modules: readonly string[];
  /** The entry of `TestNG.dirs` that holds this folder: the root of its packages. */
  readonly testNgRoot: string | undefined;
  /** The entry of `JUnit.dirs` that holds this folder. */
  readonly junitRoot: string | undefined;
  readonly otherVm: boolean;
  readonly bootClassPath: boolean;
  readonly exclusiveAccess: boolean;
  readonly enablePreview: boolean;
  /** Whether `${…}` is substituted in the arguments of actions. */
  readonly smartActionArguments: boolean;
  readonly checkBugIds: boolean;
  /** Compare it with `isAtLeast`. */
  readonly requiredVersion: string | undefined;
  /** The existing folders that each `*.dirs` property has named so far. */
  readonly named: Readonly<Record<FolderList, readonly string[]>>;
}

type FolderList =
  'TestNG.dirs' | 'JUnit.dirs' | 'othervm.dirs' | 'bootclasspath.dirs' | 'exclusiveAccess.dirs';

/** The properties of a folder in the suite of the nearest TEST.ROOT; undefined outside any suite. */
export const folderProperties: (checkout: Checkout, folder: string) => FolderProperties | undefined = derived(
  (checkout: Checkout, folder: string) => {
    if (!isWithin(checkout.root, folder)) return undefined;
    const entries = checkout.files.list(folder);
    const read = (name: string): Document | undefined =>
      entries.get(name) === 'file' ? checkout.files.read(path.join(folder, name)) : undefined;
    const rootFile = read('TEST.ROOT');
    if (rootFile) return withFile(checkout, rootProperties(checkout, rootFile), rootFile);
    const parent = folder === checkout.root ? undefined : folderProperties(checkout, path.dirname(folder));
    const file = parent && read('TEST.properties');
    return parent && placed(file ? withFile(checkout, parent, file) : parent, folder);
  },
);

/** The existing file or folder that a path in a suite file of `folder` stands for. */
function resolveSuitePath(
  checkout: Checkout,
  root: string,
  folder: string,
  name: string,
): string | undefined {
  const bases = name.startsWith('/') ? [root] : [folder, root];
  return bases.map((base) => path.resolve(path.join(base, name))).find((file) => checkout.files.kindOf(file));
}

/** jtreg marks a file that may be absent as `[name]`. */
export function withoutBrackets(name: string): string {
  return /^\[.*\]$/.test(name) ? name.slice(1, -1) : name;
}

/** Java takes a byte-order mark for the start of the first key, and so loses that property. */
function effective(document: Document): readonly Property[] {
  const { properties } = propertiesOf(document);
  if (document.encoding !== 'utf-8-bom') return properties;
  return properties.filter(({ span }) => span.start > document.lines.spanOf(0).end);
}

function valuesOf(document: Document): Map<string, string> {
  return new Map(effective(document).map(({ key, value }) => [key.text, value.text]));
}

/** What only TEST.ROOT can set, and the defaults of the rest. */
function rootProperties(checkout: Checkout, document: Document): FolderProperties {
  const root = path.dirname(document.path);
  const values = valuesOf(document);
  const requiredVersion = values.get('requiredVersion');
  return {
    root,
    values: new Map(),
    keys: new Map(),
    requiresProperties: new Map(),
    extraPropertyFiles: wordsOf(values.get('requires.extraPropDefns'))
      .map((name) => path.resolve(root, withoutBrackets(name)))
      .filter((file) => checkout.files.isFile(file)),
    libraries: [],
    libraryBuilds: [],
    externalLibraryRoots: [],
    modules: [],
    testNgRoot: undefined,
    junitRoot: undefined,
    otherVm: false,
    bootClassPath: false,
    exclusiveAccess: false,
    enablePreview: false,
    smartActionArguments: isAtLeast(requiredVersion, '4.2 b14'),
    checkBugIds: values.get('checkBugID')?.trim() !== 'false',
    requiredVersion,
    named: {
      'TestNG.dirs': [],
      'JUnit.dirs': [],
      'othervm.dirs': [],
      'bootclasspath.dirs': [],
      'exclusiveAccess.dirs': [],
    },
  };
}

/** Lists grow from folder to folder. As in jtreg, an inherited relative path is resolved anew at each file. */
function withFile(checkout: Checkout, parent: FolderProperties, document: Document): FolderProperties {
  const { root } = parent;
  const own = valuesOf(document);
  const values = new Map([...parent.values, ...own]);
  const words = (key: string): string[] => wordsOf(values.get(key));
  const existing = (name: string): string[] => {
    const file = resolveSuitePath(checkout, root, path.dirname(document.path), name);
    return file === undefined ? [] : [file];
  };
  const fromRoot = (file: string): string => '/' + path.relative(root, file).replaceAll(path.sep, '/');
  const folders = (key: FolderList): string[] => union(parent.named[key], words(key).flatMap(existing));
  const flag = (key: string, inherited: boolean): boolean =>
    own.has(key) ? own.get(key) === 'true' : inherited;
  const declared = (key: string, name: (word: Word) => string): [string, Location][] =>
    (effective(document).findLast((property) => property.key.text === key)?.words ?? []).map((word) => [
      name(word),
      { path: document.path, position: document.lines.positionAt(word.span.start) },
    ]);
  return {
    ...parent,
    values,
    keys: new Map([...parent.keys, ...declared('keys', ({ text }) => text.replaceAll('-', '_'))]),
    requiresProperties: new Map([
      ...parent.requiresProperties,
      ...declared('requires.properties', ({ text }) => text),
    ]),
    libraries: union(
      parent.libraries,
      words('lib.dirs').flatMap((name) => (name.startsWith('/') ? [name] : existing(name).map(fromRoot))),
    ),
    libraryBuilds: union(parent.libraryBuilds, words('lib.build')),
    externalLibraryRoots: union(parent.externalLibraryRoots, words('external.lib.roots').flatMap(existing)),
    modules: union(parent.modules, words('modules')),
    enablePreview: flag('enablePreview', parent.enablePreview),
    smartActionArguments: flag('allowSmartActionArgs', parent.smartActionArguments),
    named: {
      'TestNG.dirs': folders('TestNG.dirs'),
      'JUnit.dirs': folders('JUnit.dirs'),
      'othervm.dirs': folders('othervm.dirs'),
      'bootclasspath.dirs': folders('bootclasspath.dirs'),
      'exclusiveAccess.dirs': folders('exclusiveAccess.dirs'),
    },
  };
}

/** Applies the `*.dirs` lists to a folder below the root. Most folders share their parent's object. */
function placed(properties: FolderProperties, folder: string): FolderProperties {
  const holder = (key: FolderList): string | undefined =>
    properties.named[key].find((named) => isWithin(named, folder));
  const placement = {
    testNgRoot: properties.testNgRoot ?? holder('TestNG.dirs'),
    junitRoot: properties.junitRoot ?? holder('JUnit.dirs'),
    otherVm: properties.otherVm || holder('othervm.dirs') !== undefined,
    bootClassPath: properties.bootClassPath || holder('bootclasspath.dirs') !== undefined,
    exclusiveAccess: properties.exclusiveAccess || holder('exclusiveAccess.dirs') !== undefined,
  };
  const keys = Object.keys(placement) as (keyof typeof placement)[];
  return keys.every((key) => placement[key] === properties[key])
    ? properties
    : { ...properties, ...placement };
}

function union(first: readonly string[], second: readonly string[]): string[] {
  return [...new Set([...first, ...second])];
}
