import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { partOf, type Word } from '../../core/word';
import { problemListsOf } from '../../jtreg/suite/problem-lists/problem-list';

/** The words of `EXTRA_PROBLEM_LISTS`. */
export function listsIn(value: Word): Word[] {
  return [...value.text.matchAll(/%20|((?:(?!%20)\S)+)/g)].flatMap(({ index, 1: name }) =>
    name === undefined ? [] : [partOf(value, index, index + name.length)],
  );
}

export function problemListsNamed(checkout: Checkout, name: string): string[] {
  const bases = [...checkout.testRoots, checkout.resolveInOpenJdk('make')];
  return [...new Set(bases.map((base) => path.resolve(base, name)))].filter((file) =>
    checkout.files.isFile(file),
  );
}

export function problemListNames(checkout: Checkout): string[] {
  return [
    ...new Set(
      checkout.testRoots.flatMap((root) => problemListsOf(checkout, root).map((file) => path.basename(file))),
    ),
  ];
}
