import path from 'node:path';
import { filesBelow } from '../../checkout/below';
import { derived, type Checkout } from '../../checkout/checkout';
import type { Completion } from '../../checkout/language';
import { span } from '../../core/span';
import { gtestsOf } from '../../gtest/discovery';
import { isScanned } from '../../jtreg/finder/comments';
import { idsOfFile } from '../../jtreg/suite/counts';
import { groupsOf } from '../../jtreg/suite/groups/groups';
import { completePath } from '../../jtreg/suite/paths';
import { dialectOf } from '../dialect';
import { specialNames } from '../selection/faults';
import { baseFolders, rootsNamed } from '../selection/jtreg';
import { builtGtestVariants, makeTestNames, rootsByGroup } from '../selection/named';
import { resolveWord } from '../selection/resolve';
import { shortRootName } from '../selection/unknown';

type Offer = Pick<Completion, 'label' | 'kind' | 'detail'>;

function offers(kind: Completion['kind'], labels: Iterable<string>, detail?: string): Offer[] {
  return Array.from(labels, (label) => ({ label, kind, detail }));
}

export function completeSelection(checkout: Checkout, text: string, offset: number): Completion[] {
  let start = offset;
  while (start > 0 && /\S/.test(text.charAt(start - 1))) start--;
  const word = text.slice(start, offset);
  const end = offset + text.slice(offset).search(/[\s/:#]|$/);
  /** Each offer replaces what is typed after the last `separator`. */
  const after = (separator: string, found: readonly Offer[]): Completion[] => {
    const from = word.includes(separator) ? word.lastIndexOf(separator) + 1 : 0;
    return found.map((offer) => ({ ...offer, span: span(start + from, end) }));
  };

  if (checkout.kind === 'jdk') {
    if (/^gtest(?::[^/]*)?\//.test(word))
      return after('/', offers('value', new Set([...builtGtestVariants(checkout), 'server'])));
    if (word.startsWith('gtest:'))
      return after(':', gtestOffers(checkout, word.slice(word.lastIndexOf(':') + 1)));
    if (word.startsWith('micro:') && dialectOf(checkout).hasMicro)
      return after(':', offers('class', ['all', ...benchmarkNames(checkout)]));
    if (/^(?:special:)?make:/.test(word))
      return after(':', offers('value', ['all', ...makeTestNames(checkout)]));
    if (word.startsWith('special:')) return after(':', offers('value', specialNames(checkout)));
  }
  const name = word.replace(/^jtreg:/, '');
  if (name.includes('#')) {
    const files = resolveWord(checkout, name.slice(0, name.indexOf('#')));
    const ids = files.flatMap((each) => (each.kind === 'path' ? idsOfFile(checkout, each.path) : []));
    return after('#', offers('value', new Set(ids.filter((id) => id !== undefined))));
  }
  const colon = name.indexOf(':', path.isAbsolute(name) ? 2 : 0);
  if (colon > 0) {
    const roots = rootsNamed(checkout, name.slice(0, colon)).map((root) => path.resolve(root));
    return after(
      ':',
      offers('module', new Set(roots.flatMap((root) => [...groupsOf(checkout, root).keys()])), 'group'),
    );
  }
  if (name.includes('/')) return completePlace(checkout, name, { offset, end });
  return after(':', colon === 0 ? groupOffers(checkout) : firstOffers(checkout, name === word));
}

function groupOffers(checkout: Checkout): Offer[] {
  const isTier = (name: string): number => Number(/^tier\d+$/.test(name));
  return [...rootsByGroup(checkout)]
    .sort(([a], [b]) => isTier(b) - isTier(a) || a.localeCompare(b))
    .map(([label, roots]) => ({
      label,
      kind: 'module',
      detail: `group in ${roots.map((root) => shortRootName(checkout, root)).join(', ')}`,
    }));
}

/** A folder needs its `/`, or make takes it for a group. */
function firstOffers(checkout: Checkout, isBare: boolean): Offer[] {
  const foldersOf = (base: string): string[] =>
    [...checkout.files.list(base)].flatMap(([name, kind]) =>
      kind === 'folder' && !name.startsWith('.') ? [`${name}/`] : [],
    );
  const folders = new Set(checkout.testRoots.flatMap(foldersOf));
  if (checkout.kind !== 'jdk') return [...groupOffers(checkout), ...offers('folder', folders)];
  const roots = checkout.testRoots.map((root) => `${shortRootName(checkout, root)}:`);
  const others = ['gtest', 'gtest:', 'micro:', 'jtreg:', 'special:', 'failure-handler', 'make:'];
  return [
    ...groupOffers(checkout),
    ...offers('keyword', roots, 'a group of this suite'),
    ...offers('keyword', isBare ? others : []),
    ...offers('folder', new Set(['test/', ...folders])),
  ];
}

function completePlace(
  checkout: Checkout,
  name: string,
  place: { offset: number; end: number },
): Completion[] {
  if (path.isAbsolute(name)) return completePath(checkout, [''], name, place, isScanned);
  const direct = completePath(checkout, baseFolders(checkout), name, place, isScanned);
  const aliased = name.startsWith('hotspot/')
    ? completePath(checkout, [checkout.resolve('test')], name.replace('/', '/jtreg/'), place, isScanned)
    : [];
  return [...new Map([...direct, ...aliased].map((each) => [each.label, each])).values()];
}

function gtestOffers(checkout: Checkout, typed: string): Offer[] {
  const tests = gtestsOf(checkout);
  if (!typed.includes('.')) return offers('class', new Set(['all', ...tests.map(({ suite }) => suite)]));
  return offers(
    'value',
    tests.flatMap(({ name, suite }) => (typed.startsWith(`${suite}.`) ? [name] : [])),
  );
}

/** Packages and classes as their paths spell them, less the prefix that they all share. */
const benchmarkNames = derived((checkout: Checkout): readonly string[] => {
  const top = 'test/micro/org/openjdk/bench';
  const names = filesBelow(checkout, top).flatMap((file) => {
    const [, name] = /^([\w/]+)\.java$/.exec(checkout.relative(file).slice(top.length + 1)) ?? [];
    return name?.split('/').map((_, at, segments) => segments.slice(0, at + 1).join('.')) ?? [];
  });
  return [...new Set(names)];
});
