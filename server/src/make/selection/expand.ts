import type { Checkout } from '../../checkout/checkout';
import { isWithin } from '../../core/paths';
import { gtestId } from '../../core/test-id';
import { findGtest, gtestsOf, type Gtest } from '../../gtest/discovery';
import { testsBelow, testsOfFile } from '../../jtreg/finder/list';
import type { JtregTest } from '../../jtreg/finder/tests';
import { groupPaths } from '../../jtreg/suite/groups/groups';
import type { Descriptor, DescriptorOf } from './descriptor';
import { fitsGlob } from './wildcard';

export type JtregDescriptor = DescriptorOf<'path' | 'group'>;

/** The files and folders that a descriptor stands for. A folder above the suites stands for each of them. */
export function placesOf(checkout: Checkout, descriptor: JtregDescriptor): readonly string[] {
  if (descriptor.kind === 'group') return groupPaths(checkout, descriptor.root, descriptor.group);
  const suites = checkout.testRoots.filter((root) => isWithin(descriptor.path, root));
  return suites.length > 0 ? suites : [descriptor.path];
}

function testsAt(checkout: Checkout, place: string): Iterable<JtregTest> {
  return checkout.files.isFolder(place) ? testsBelow(checkout, place) : testsOfFile(checkout, place);
}

/** Whether a test at one of a descriptor's places has the `#id` that it asks for, if it asks for one. */
function hasId(descriptor: JtregDescriptor, testId: string): boolean {
  return descriptor.kind === 'group' || descriptor.id === undefined || testId.endsWith(`#${descriptor.id}`);
}

/** The tests of a descriptor, whether or not jtreg would run them on this machine. */
export function* jtregTestsOf(checkout: Checkout, descriptor: JtregDescriptor): Generator<JtregTest> {
  for (const place of placesOf(checkout, descriptor)) {
    for (const test of testsAt(checkout, place)) if (hasId(descriptor, test.name)) yield test;
  }
}

/** Whether a gtest passes the `--gtest_filter` that make derives from a descriptor: `A.*:B.x-A.slow*`. */
function passes({ filter, place, takesTemplates }: DescriptorOf<'gtest'>, test: Gtest): boolean {
  if (filter === 'all') return place === undefined || isWithin(place, test.path);
  const [, wanted = '', unwanted = ''] = /^([^-]*)-?(.*)$/s.exec(`${filter}*`) ?? [];
  const names = [...(test.instances ?? []), ...(!test.instances || takesTemplates ? [test.name] : [])];
  const fitsAny = (patterns: string): boolean =>
    patterns.split(':').some((pattern) => names.some((name) => fitsGlob(pattern, name)));
  return fitsAny(wanted || '*') && !fitsAny(unwanted);
}

export function gtestNamesOf(checkout: Checkout, descriptor: DescriptorOf<'gtest'>): string[] {
  return gtestsOf(checkout).flatMap((test) => (passes(descriptor, test) ? test.name : []));
}

/** One of a descriptor's gtests, which is far quicker to find than all. */
export function someGtestOf(checkout: Checkout, descriptor: DescriptorOf<'gtest'>): Gtest | undefined {
  const hint = descriptor.filter.replace(/^all$|\W.*/s, '');
  return findGtest(checkout, hint, (test) => passes(descriptor, test));
}

/**
 * The ids of the tests that some descriptors select, each once. A `micro:` or `special:` descriptor stands for itself.
 * `idsAt` gives the ids in a file or below a folder, for a caller that has them at hand.
 */
export function testIdsOf(
  checkout: Checkout,
  descriptors: readonly Descriptor[],
  idsAt = (place: string): readonly string[] => Array.from(testsAt(checkout, place), ({ name }) => name),
): string[] {
  const ids = descriptors.flatMap((descriptor): string[] => {
    if (descriptor.kind === 'gtest') return gtestNamesOf(checkout, descriptor).map(gtestId);
    if (descriptor.kind === 'micro' || descriptor.kind === 'special') return [descriptor.text];
    return placesOf(checkout, descriptor)
      .flatMap((place) => idsAt(place))
      .filter((id) => hasId(descriptor, id));
  });
  return [...new Set(ids)];
}
