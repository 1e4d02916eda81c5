import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import { listFolder } from '../../checkout/files';
import { groupsOf } from '../../jtreg/suite/groups/groups';
import { wordsOf } from '../../jtreg/suite/properties/syntax';
import { buildFoldersOf } from '../configurations';
import { dialectOf, makefileText } from '../dialect';

export const hotspotVariants = ['server', 'client', 'minimal', 'core', 'zero', 'custom'];

/** The folders of a test image that hold a gtest launcher. */
export function gtestVariantsIn(image: string): string[] {
  const top = path.join(image, 'hotspot/gtest');
  return [...listFolder(top).keys()]
    .map((variant) => path.join(top, variant))
    .filter((folder) => [...listFolder(folder).keys()].some((name) => /^gtestLauncher(\.exe)?$/.test(name)));
}

/** The JVM variants that have a gtest launcher in some build. Read anew each time: nobody watches build/. */
export function builtGtestVariants(checkout: Checkout): string[] {
  const folders = buildFoldersOf(checkout).flatMap((build) =>
    gtestVariantsIn(path.join(build, 'images/test')),
  );
  return [...new Set(folders.map((folder) => path.basename(folder)))].sort();
}

/** The tests of the build system itself, which `make:NAME` selects. */
export const makeTestNames = derived((checkout: Checkout): readonly string[] => {
  const assignments = makefileText(checkout, 'test/make/TestMake.gmk').matchAll(/^TARGETS\s*[+:]?=(.*)$/gm);
  return [...assignments].flatMap(([, names]) => wordsOf(names)).filter((name) => /^[\w-]+$/.test(name));
});

/** The roots that define each group, for the groups that make can see. */
export const rootsByGroup = derived((checkout: Checkout): ReadonlyMap<string, readonly string[]> => {
  const roots = new Map<string, string[]>();
  for (const root of checkout.testRoots) {
    for (const { name, knownToMake } of groupsOf(checkout, root).values()) {
      if (knownToMake || checkout.kind !== 'jdk') roots.set(name, [...(roots.get(name) ?? []), root]);
    }
  }
  return roots;
});

/** The one-word selections, each of which also has a target `test-NAME`. */
export function namedTests(checkout: Checkout): string[] {
  const { hasMicro, hasShortSpecials } = dialectOf(checkout);
  const specials = ['failure-handler', 'make', ...makeTestNames(checkout).map((name) => `make-${name}`)];
  const others =
    checkout.kind === 'jdk'
      ? ['gtest', ...(hasMicro ? ['micro'] : []), ...(hasShortSpecials ? specials : [])]
      : [];
  return [...rootsByGroup(checkout).keys(), ...others];
}
