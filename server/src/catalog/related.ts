import path from 'node:path';
import { placeOf } from '../checkout/modules';
import { gtestsOf } from '../gtest/discovery';
import { readHeader } from '../java/header';
import type { RelatedTests } from '../protocol/tests';
import type { Catalog } from './catalog';
import { fileOf } from './ids';

/** HotSpot's components whose jtreg tests lie in a folder of another name. */
const testFolderOfComponent: Readonly<Record<string, string>> = {
  opto: 'compiler/c2',
  c1: 'compiler/c1',
  ci: 'compiler',
  code: 'compiler/codecache',
  jvmci: 'compiler/jvmci',
  cds: 'runtime/cds',
  classfile: 'runtime',
  oops: 'runtime',
  memory: 'runtime',
  interpreter: 'runtime/interpreter',
  logging: 'runtime/logging',
  nmt: 'runtime/NMT',
  prims: 'serviceability/jvmti',
  services: 'serviceability',
};

/** The tests that bear on a file, the closest first. Each test is given once, with the best reason for it. */
export function relatedTests(catalog: Catalog, file: string): RelatedTests[] {
  const { checkout, listing } = catalog;
  const name = checkout.relative(file);
  const own = [
    ...listing.idsAt(file),
    ...gtestsOf(checkout).flatMap((gtest) => (gtest.path === file ? `gtest:${gtest.name}` : [])),
  ];
  if (own.length > 0)
    return [{ label: name, reason: 'the tests in this file', ids: own, close: true, isOwn: true }];
  const all = checkout.testRoots.flatMap((root) => listing.idsAt(root));
  const found = name.startsWith('src/hotspot/') ? ofHotSpot(catalog, name, all) : ofClass(catalog, file, all);
  const given = new Set<string>();
  return found.flatMap((related) => {
    const ids = related.ids.filter((id) => !given.has(id));
    for (const id of ids) given.add(id);
    return ids.length > 0 ? { ...related, ids } : [];
  });
}

function ofHotSpot({ checkout }: Catalog, name: string, all: readonly string[]): RelatedTests[] {
  const stem = stemOf(name);
  const component = /^src\/hotspot\/share\/(.+)\//.exec(name)?.[1];
  const byFile = new Map<string, string[]>();
  for (const gtest of gtestsOf(checkout)) {
    byFile.set(gtest.path, [...(byFile.get(gtest.path) ?? []), `gtest:${gtest.name}`]);
  }
  const gtestsWhere = (reason: string, close: boolean, fits: (file: string) => boolean): RelatedTests[] =>
    [...byFile].flatMap(([file, ids]) =>
      fits(file) ? { label: checkout.relative(file), reason, ids, close } : [],
    );
  const includes = (file: string): boolean =>
    [...(checkout.files.read(file)?.text ?? '').matchAll(/^#include "(.*)"/gm)].some(
      ([, header = '']) => stemOf(header) === stem,
    );
  const hotspot = all.filter((id) => id.startsWith('test/hotspot/'));
  const folder = component && `test/hotspot/jtreg/${testFolderOfComponent[component] ?? component}`;
  return [
    ...gtestsWhere(`named after ${stem}`, true, (file) => namesIt(stemOf(file), stem)),
    ...namedAfter(stem, hotspot, true),
    ...gtestsWhere(`includes the header of ${stem}`, false, includes),
    ...(folder ? [below(folder, hotspot, `the tests of the component ${component}`, false)] : []),
  ];
}

function ofClass({ checkout }: Catalog, file: string, all: readonly string[]): RelatedTests[] {
  const stem = stemOf(file);
  const isTestCode = !checkout.relative(file).startsWith('src/');
  const packageName =
    placeOf(checkout, file)?.packageName ?? readHeader(checkout.files.read(file)?.text ?? '').package?.name;
  const folders = isTestCode
    ? [checkout.relative(path.dirname(file))]
    : checkout.testRoots.flatMap((root) =>
        packageName ? path.posix.join(checkout.relative(root), ...packageName.split('.')) : [],
      );
  const near = all.filter((id) => folders.some((folder) => folder === '' || id.startsWith(`${folder}/`)));
  const word = new RegExp(`\\b${stem.replace(/\W/g, '\\$&')}\\b`);
  const holding = (ids: readonly string[], fits: (text: string) => boolean): string[] =>
    ids.filter((id) => fits(checkout.files.read(checkout.resolve(fileOf(id)))?.text ?? ''));
  // Nearly every test imports from java.*, so there an import says nothing.
  const importers =
    packageName && !packageName.startsWith('java.')
      ? holding(all, (text) => text.includes(`${packageName}.${stem}`) && word.test(text))
      : [];
  return [
    ...namedAfter(stem, near, true),
    ...perFile(
      holding(near, (text) => word.test(text)),
      `lies ${isTestCode ? 'beside it' : 'in its package'} and uses ${stem}`,
      isTestCode,
    ),
    ...perFile(importers, `uses ${packageName}.${stem}`, near.length === 0),
    ...(isTestCode ? [] : namedAfter(stem, all, false)),
    ...folders.map((folder) =>
      below(folder, near, `the tests of its ${isTestCode ? 'folder' : 'package'}`, false),
    ),
  ];
}

/** The folders that bear a name, then the files whose names hold it. */
function namedAfter(stem: string, ids: readonly string[], close: boolean): RelatedTests[] {
  const folders = ids.flatMap((id) => {
    const at = id.toLowerCase().indexOf(`/${stem.toLowerCase()}/`);
    return at < 0 ? [] : id.slice(0, at + stem.length + 1);
  });
  const files = ids.filter((id) => namesIt(stemOf(fileOf(id)), stem));
  return [
    ...[...new Set(folders)].map((folder) => below(folder, ids, `a folder named after ${stem}`, close)),
    ...perFile(files, `named after ${stem}`, close),
  ];
}

function below(folder: string, ids: readonly string[], reason: string, close: boolean): RelatedTests {
  return { label: folder, reason, ids: ids.filter((id) => id.startsWith(`${folder}/`)), close };
}

function perFile(ids: readonly string[], reason: string, close: boolean): RelatedTests[] {
  return ids.map((id) => ({ label: id, reason, ids: [id], close }));
}

function stemOf(file: string): string {
  return path.basename(file).split('.', 1)[0] ?? '';
}

/** Whether the words of `stem` stand in a row in `name`: `os` is in `test_os_linux` and not in `Close`. */
function namesIt(name: string, stem: string): boolean {
  const words = (text: string): string =>
    `_${text.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_')}_`;
  return words(name).toLowerCase().includes(words(stem).toLowerCase());
}
