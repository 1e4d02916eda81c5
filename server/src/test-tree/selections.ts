import { fileOf, testOf } from '../core/test-id';
import type { Descriptor } from '../make/selection/descriptor';
import { placesOf, testIdsOf } from '../make/selection/expand';
import { descriptorsOf } from '../make/selection/resolve';
import type { Selection } from '../protocol/tests';
import type { Catalog } from './catalog';
import { groupNodeId } from './groups';

/** The ids of the tests that a selection stands for. A method stands alone only if its test is not selected whole. */
export function selectedIds(catalog: Catalog, { include, exclude = [] }: Selection): string[] {
  const idsOf = (words: readonly string[]): Set<string> =>
    new Set(words.flatMap((word) => idsOfWord(catalog, word)));
  const [wanted, unwanted] = [idsOf(include), idsOf(exclude)];
  const partly = new Set([...unwanted].map(testOf));
  return [...wanted].flatMap((id) => {
    const test = testOf(id);
    if (unwanted.has(id) || unwanted.has(test) || (test !== id && wanted.has(test))) return [];
    if (test !== id || !partly.has(id)) return id;
    const methods = catalog.children(id).filter((child) => testOf(child.id) === id);
    return methods.map((method) => method.id).filter((method) => !unwanted.has(method));
  });
}

/** The nodes that stand for some words of `TEST`. */
export function nodeIdsOf(catalog: Catalog, words: readonly string[]): string[] {
  const { checkout } = catalog;
  const idsOf = (descriptor: Descriptor): string[] => {
    if (descriptor.kind === 'group') return [groupNodeId(checkout, descriptor)];
    if (descriptor.kind === 'gtest' && descriptor.filter === 'all' && !descriptor.place) return ['gtest:all'];
    if (descriptor.kind === 'micro') return benchmarksFitting(catalog, descriptor.pattern);
    if (descriptor.kind !== 'path') return testIdsOf(checkout, [descriptor]);
    return placesOf(checkout, descriptor).map((place) => checkout.relative(place));
  };
  return words.flatMap((word) => {
    const file = fileOf(word);
    return descriptorsOf(checkout, [file])
      .flatMap(idsOf)
      .map((id) => id + word.slice(file.length));
  });
}

/** The ids of the tree are exact, where make would drop an `#id` or take a gtest's name for the start of others. */
function idsOfWord(catalog: Catalog, word: string): readonly string[] {
  const { checkout, listing } = catalog;
  const file = fileOf(word);
  const isId = checkout.files.isFile(checkout.resolve(file));
  const idsAt = (place: string): string[] => listing.idsAt(place);
  if (file !== word) return isId ? [word] : nodeIdsOf(catalog, [word]);
  if (isId && !word.endsWith('.cpp')) return idsAt(checkout.resolve(file));
  return catalog.gtestsAt(word) ?? testIdsOf(checkout, descriptorsOf(checkout, [word]), idsAt);
}

/** JMH seeks a regular expression in the name of each benchmark. One that only Java can read fits no node. */
function benchmarksFitting(catalog: Catalog, pattern: string): string[] {
  if (pattern === 'all') return ['micro:all'];
  try {
    const expression = new RegExp(pattern);
    const below = (id: string): string[] =>
      catalog.children(id).flatMap((node) => {
        if (expression.test(node.id.slice('micro:'.length))) return node.id;
        return node.scope === undefined ? [] : below(node.id);
      });
    return below('micro:all');
  } catch {
    return [];
  }
}
