import type { Checkout } from '../../checkout/checkout';
import { gtestId, instancePatternsOf, templateNameOf } from '../../core/test-id';
import { gtestsOf } from '../../gtest/discovery';
import type { Configuration } from '../../make/configurations';
import { hotspotVariants } from '../../make/selection/named';
import { fitsGlob } from '../../make/selection/wildcard';
import type { PlannedGtest } from '../run-plan';
import type { Draft } from './draft';
import { listedGtests } from './gtest-launcher';
import { HotSpotBuild } from './hotspot-build';

const variantAtEnd = new RegExp(`/(${hotspotVariants.join('|')})$`);

/** Puts all selected gtests into one start of the launcher. */
export function planGtests(
  checkout: Checkout,
  draft: Draft,
  included: readonly string[],
  excluded: readonly string[],
  configuration: Configuration | undefined,
): void {
  if (included.length === 0) return;
  const discovered = gtestsOf(checkout);
  const templates = discovered.filter(({ instances }) => instances).map(({ name }) => name);
  const known = new Set([...discovered.map(({ name }) => name), ...listedGtests(checkout)]);
  // An id means that test alone. To any other word make adds a `*`.
  const patternOf = (word: string): string => {
    const filter = word.replace(variantAtEnd, '');
    const isInstance = templates.includes(templateNameOf(filter) ?? '') && !/[*?]/.test(filter);
    return known.has(filter) || isInstance ? filter : `${filter.replace(/^all$|\*$/, '')}*`;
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
  const withInstances = (patterns: readonly string[]): string => {
    const meant = patterns.includes('*') ? [] : templates.filter((name) => matches(patterns, name));
    return [...patterns, ...meant.flatMap(instancePatternsOf)].join(':');
  };
  const filter = [positive, ...(negative.length > 0 ? [negative] : [])].map(withInstances).join('-');
  const [, prefix] = /^([\w.]*)\*$/.exec(filter) ?? [];
  const sources = new Map(discovered.map((test) => [test.name, test]));
  const build = new HotSpotBuild(checkout, configuration, variant.slice(1));
  const named = positive.filter((pattern) => !/[*?]/.test(pattern) && templateNameOf(pattern));
  const tests = [...new Set([...known, ...named])]
    .filter((name) => matches(positive, name) && !matches(negative, name))
    .map((name): PlannedGtest => {
      const source = sources.get(name) ?? sources.get(templateNameOf(name) ?? '');
      return {
        id: gtestId(name),
        declaration: source && { path: source.path, line: source.line },
        isTemplate: templates.includes(name) || undefined,
        absence: source && build.whyAbsent(source),
      };
    });
  draft.parts.push({
    kind: 'gtest',
    word: `gtest:${prefix || 'all'}${variant}`,
    filter: prefix === undefined ? filter : undefined,
    tests,
  });
}
