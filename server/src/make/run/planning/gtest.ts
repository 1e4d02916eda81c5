import type { Checkout } from '../../../checkout/checkout';
import { gtestsOf } from '../../../gtest/discovery';
import { hotspotVariants } from '../../selection/named';
import { fitsGlob } from '../../selection/wildcard';
import { listedGtests } from '../gtests';
import type { Draft } from './draft';

const variantAtEnd = new RegExp(`/(${hotspotVariants.join('|')})$`);

/** Puts all selected gtests into one start of the launcher. */
export function planGtests(
  checkout: Checkout,
  draft: Draft,
  included: readonly string[],
  excluded: readonly string[],
): void {
  if (included.length === 0) return;
  const discovered = gtestsOf(checkout);
  const known = new Set([...discovered.map(({ name }) => name), ...listedGtests(checkout)]);
  // An id means that test alone. To any other word make adds a `*`.
  const patternOf = (word: string): string => {
    const filter = word.replace(variantAtEnd, '');
    return known.has(filter) ? filter : `${filter.replace(/^all$|\*$/, '')}*`;
  };
  const isSafe = (word: string): boolean => /^[\w./*?:-]*$/.test(word);
  for (const word of included.filter((each) => !isSafe(each))) {
    draft.refuse(
      `gtest:${word}`,
      `make would evaluate gtest:${word}. A gtest filter has only letters, digits and _./*?:-`,
    );
  }
  const halves = included.filter(isSafe).map((word) => patternOf(word).split('-'));
  const negative = [
    ...halves.flatMap(([, ...rest]) => rest),
    ...excluded.filter(isSafe).map(patternOf),
  ].flatMap((each) => each.split(':'));
  const matches = (patterns: readonly string[], name: string): boolean =>
    patterns.some((pattern) => pattern === name || (/[*?]/.test(pattern) && fitsGlob(pattern, name)));
  const positive = [...new Set(halves.flatMap(([first]) => (first || '*').split(':')))].filter(
    (pattern) => !matches(negative, pattern),
  );
  if (positive.length === 0) return;

  const variants = new Set(included.map((word) => variantAtEnd.exec(word)?.[0] ?? ''));
  const [variant = ''] = variants.size === 1 ? variants : [];
  const filter = [positive.join(':'), ...(negative.length > 0 ? [negative.join(':')] : [])].join('-');
  const [, prefix] = /^([\w.]*)\*$/.exec(filter) ?? [];
  const conditions = new Map(discovered.map(({ name, condition }) => [name, condition]));
  const tests = [...known]
    .filter((name) => matches(positive, name) && !matches(negative, name))
    .map((name) => ({ id: `gtest:${name}`, condition: conditions.get(name) }));
  draft.parts.push({
    kind: 'gtest',
    word: `gtest:${prefix || 'all'}${variant}`,
    filter: prefix === undefined ? filter : undefined,
    tests,
  });
}
