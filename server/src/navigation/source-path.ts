// Where the classes are that any Java file of a checkout can use: a test, a helper, a library or the JDK itself.
import path from 'node:path';
import { derived, type Checkout } from '../checkout/checkout';
import { placeOf } from '../checkout/modules';
import type { Document } from '../core/document';
import { isWithin, upwards } from '../core/paths';
import { archiveAt } from '../java/compiled/archives';
import { classesIn, platformNamed, SourcePath } from '../java/model/source-path';
import { headerOf } from '../java/syntax/header';
import { librariesOf, sourceFolderOf, type Library } from '../jtreg/finder/libraries';
import { testsOf, type JtregTest } from '../jtreg/finder/tests';
import { sourceRootOf } from '../modules/reading/units';
import { toolsOf } from './tools';

/** A helper is compiled with the libraries of whichever test uses it. This many files near it are asked. */
const maxNeighbours = 40;

export function sourcePathOf(checkout: Checkout, document: Document): SourcePath {
  const { builds, frameworks, jdk } = toolsOf(checkout);
  const system = placeOf(checkout, document.path)?.root.platform;
  const isOfOneSystem = system !== undefined && system !== 'share' && system !== 'unix';
  const platform = platformNamed(
    isOfOneSystem ? system : system === 'unix' && process.platform === 'win32' ? 'linux' : process.platform,
  );
  if (system !== undefined || builds.some((build) => isWithin(build, document.path)))
    return new SourcePath(checkout, { platform, builds, archives: [jdk] });

  const folder = path.dirname(document.path);
  const tests = testsOf(checkout, document);
  const ownRoot = sourceRootOf(folder, headerOf(document).package?.name ?? '');
  const libraries =
    tests.length > 0
      ? tests.flatMap((test) => librariesOfTest(checkout, test))
      : librariesNear(checkout, folder);
  const folders = [
    tests[0] ? sourceFolderOf(tests[0]) : ownRoot,
    ...libraries.flatMap((library) => rootsOf(checkout, library)),
  ];
  // A test of a module, or one that is compiled with its neighbours, may lie deep in its own packages.
  if (
    tests.length === 0 ||
    /\.\w/.test(path.basename(ownRoot)) ||
    checkout.files.isFile(path.join(ownRoot, 'module-info.java'))
  )
    folders.push(ownRoot, folder);
  const jars = libraries.flatMap(({ kind, path: file }) =>
    kind === 'jar' ? (archiveAt(checkout, file) ?? []) : [],
  );
  return new SourcePath(checkout, {
    folders: [...new Set(folders)],
    platform,
    builds,
    archives: [...jars, ...frameworks, jdk],
  });
}

/** The test's own folder may hold modules too. */
function librariesOfTest(checkout: Checkout, test: JtregTest): Library[] {
  return [...librariesOf(checkout, test), { path: sourceFolderOf(test), kind: 'modules' }];
}

function rootsOf(checkout: Checkout, { kind, path: folder }: Library): string[] {
  if (kind === 'packages') return [folder];
  const isModule = (name: string): boolean =>
    /^(?:java|jdk)\./.test(name) || checkout.files.isFile(path.join(folder, name, 'module-info.java'));
  return [...checkout.files.list(folder)].flatMap(([name, entry]) =>
    entry === 'folder' && isModule(name) ? path.join(folder, name) : [],
  );
}

/** Gives the libraries of the nearest tests at or above a folder, and then those that any test may use. */
const librariesNear = derived((checkout: Checkout, start: string): readonly Library[] => {
  const suite = checkout.testRootOf(start);
  const shared = [checkout.resolveInOpenJdk('test/lib'), ...(suite ? [suite] : [])].map((each): Library => ({
    path: each,
    kind: 'packages',
  }));
  for (const folder of upwards(start)) {
    if (suite === undefined || !isWithin(suite, folder)) break;
    const documents = [...classesIn(checkout, folder, '').values()]
      .slice(0, maxNeighbours)
      .flatMap((file) => checkout.files.read(file) ?? []);
    const tests = documents.flatMap((document) => testsOf(checkout, document));
    const found = tests.flatMap((test): Library[] => [
      { path: sourceFolderOf(test), kind: 'packages' },
      ...librariesOf(checkout, test),
    ]);
    if (found.length > 0)
      return [...new Map([...found, ...shared].map((library) => [library.path, library])).values()];
  }
  return shared;
});
