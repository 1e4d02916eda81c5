import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { partOf, splitWord, type Word } from '../../jtreg/finder/comments';
import { problemListsOf } from '../../jtreg/suite/problem-list';
import { span } from '../../text/span';

/** What stands between two `;`, without the blanks around it. */
export interface Setting {
  readonly whole: Word;
  readonly name: Word;
  /** What follows the first `=`, if there is one. */
  readonly value: Word | undefined;
}

function trimmed(word: Word): Word {
  const start = word.text.length - word.text.trimStart().length;
  return partOf(word, start, Math.max(start, word.text.trimEnd().length));
}

export function partsOf(text: string): Word[] {
  return splitWord({ text, span: span(0, text.length) }, ';');
}

export function settingIn(part: Word): Setting {
  const whole = trimmed(part);
  const equals = whole.text.indexOf('=');
  if (equals < 0) return { whole, name: whole, value: undefined };
  return { whole, name: partOf(whole, 0, equals), value: trimmed(partOf(whole, equals + 1)) };
}

/** The words of `EXTRA_PROBLEM_LISTS`. */
export function listsIn(value: Word): Word[] {
  return [...value.text.matchAll(/%20|((?:(?!%20)\S)+)/g)].flatMap(({ index, 1: name }) =>
    name === undefined ? [] : [partOf(value, index, index + name.length)],
  );
}

export function problemListsNamed(checkout: Checkout, name: string): string[] {
  const bases = [...checkout.testRoots, checkout.root, checkout.resolve('make')];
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
