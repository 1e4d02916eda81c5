import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { placeOf } from '../../checkout/modules';
import { escapeForPattern } from '../../core/search';
import { fileOf } from '../../core/test-id';
import { headerOf } from '../../java/syntax/header';
import { folderProperties } from '../../jtreg/suite/properties/folder';
import type { Catalog } from '../catalog';
import { below, namedAfter, stemOf, type Clue } from './clues';

const maxPackageDepth = 32;

/** For a class of a module or a test library, the native half of a class, or any other file among the tests. */
export function cluesOfClass({ checkout, words }: Catalog, file: string, all: readonly string[]): Clue[] {
  const stem = stemOf(file);
  const isTestCode = !checkout.relative(file).startsWith('src/');
  const packageName = packageOf(checkout, file);
  const folders = isTestCode
    ? [checkout.relative(path.dirname(file))]
    : foldersOfPackage(checkout, packageName ?? '');
  const near = all.filter((id) => folders.some((folder) => folder === '' || id.startsWith(`${folder}/`)));
  const word = new RegExp(`\\b${escapeForPattern(stem)}\\b`);
  const withWord = words.testFilesHolding(stem);
  const holding = (ids: readonly string[], fits: (text: string) => boolean): string[] =>
    ids.filter((id) => {
      const test = checkout.resolve(fileOf(id));
      return (withWord.has(test) || !test.endsWith('.java')) && fits(checkout.files.read(test)?.text ?? '');
    });
  // Nearly every test imports from java.*, so there an import says nothing.
  const importers =
    packageName && !packageName.startsWith('java.')
      ? holding(all, (text) => text.includes(`${packageName}.${stem}`) && word.test(text))
      : [];
  const place = isTestCode ? 'folder' : 'package';
  return [
    ...namedAfter(stem, near, true),
    { reason: `imports ${packageName}.${stem}`, ids: importers, close: true },
    {
      reason: `uses ${stem}, among the tests of its ${place}`,
      ids: holding(near, (text) => word.test(text)),
      close: isTestCode,
    },
    ...folders.map((folder) => below(folder, near, `the tests of its ${place}`, false)),
    ...(isTestCode ? [] : namedAfter(stem, all, false)),
    ...(isTestCode || near.length > 0
      ? []
      : ofModule(checkout, checkout.relative(file).split('/')[1] ?? '', all)),
  ];
}

/** A JNI function has the package of its class in its name. */
function packageOf(checkout: Checkout, file: string): string | undefined {
  const document = checkout.files.read(file);
  if (/\.(c|cpp|m)$/.test(file))
    return /\bJava_((?:[a-z\d]+_)+)[A-Z]/
      .exec(document?.text ?? '')?.[1]
      ?.slice(0, -1)
      .replaceAll('_', '.');
  return placeOf(checkout, file)?.packageName ?? (document && headerOf(document).package?.name);
}

/**
 * The test folders that spell a package, else the longest part of it that says something:
 * `com.sun.tools.javac.comp` is tested in `tools/javac`.
 */
function foldersOfPackage(checkout: Checkout, packageName: string): string[] {
  const names = packageName.split('.').filter(Boolean).slice(0, maxPackageDepth);
  const isTelling = (name: string): boolean => !/^(com|sun|java|javax|jdk|org|internal)$/.test(name);
  const weight = (part: readonly string[]): number => part.filter(isTelling).length;
  const runs = names.flatMap((_, start) =>
    names.slice(start + 1).map((_, at) => names.slice(start, start + at + 2)),
  );
  const parts = [names, ...runs.sort((a, b) => weight(b) - weight(a) || b.length - a.length)].filter(weight);
  const foldersOf = (part: readonly string[]): string[] =>
    checkout.testRoots
      .map((root) => path.join(root, ...part))
      .filter((each) => checkout.files.isFolder(each));
  return (parts.map(foldersOf).find(({ length }) => length > 0) ?? []).map((each) => checkout.relative(each));
}

function ofModule(checkout: Checkout, module: string, all: readonly string[]): Clue[] {
  if (module === 'java.base') return [];
  const isNamed = (word: string): boolean => word === module || word.startsWith(`${module}/`);
  const needsIt = (id: string): boolean =>
    folderProperties(checkout, path.dirname(checkout.resolve(fileOf(id))))?.modules.some(isNamed) === true;
  return [
    {
      reason: `its folder's TEST.properties names the module ${module}`,
      ids: all.filter(needsIt),
      close: false,
    },
  ];
}
