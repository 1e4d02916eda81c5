import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import type { Draft } from './draft';

/**
 * Puts all selected microbenchmarks into one start of JMH. It seeks each pattern anywhere in a name, and the `$` that
 * would end one cannot pass through make, so longer names are excluded instead.
 */
export function planMicros(
  checkout: Checkout,
  draft: Draft,
  included: readonly string[],
  excluded: readonly string[],
): void {
  const isSafe = (word: string): boolean => /^(?!-)[\w.*+?-]*$/.test(word);
  for (const word of included.filter((each) => !isSafe(each))) {
    draft.refuse(
      `micro:${word}`,
      `make would evaluate micro:${word}. Use a pattern of letters, digits and _.*+?-`,
    );
  }
  const words = included
    .filter((word) => isSafe(word) && !excluded.includes(word))
    .map((word) => word || 'all');
  const [first] = words;
  if (first === undefined || excluded.includes('all')) return;
  const stem = (word: string): string => word.replace(/\.$/, '');
  const longer = words
    .filter((word) => !words.includes('all') && isName(checkout, word))
    .flatMap((word) => {
      const name = stem(word);
      const others = words.map(stem).filter((other) => other !== name);
      if (others.some((other) => name.startsWith(`${other}.`))) return [];
      const wantedNext = others
        .filter((other) => other.startsWith(name))
        .map((other) => other.charAt(name.length));
      return `${name}[^.${wantedNext.join('')}]`;
    });
  const unwanted = [...longer, ...excluded.filter(isSafe).map((word) => word.replace(/\.$/, '[.]'))];
  draft.parts.push({
    kind: 'micro',
    word: `micro:${first}`,
    // make hands JMH the word `all` as a pattern.
    options: [
      ...words.slice(1),
      ...(words.includes('all') ? ['.'] : []),
      ...unwanted.flatMap((pattern) => ['-e', pattern]),
    ],
    tests: words.map((word) => ({ id: `micro:${word}` })),
  });
}

/** Whether a word is a whole package, or a class or something in it. */
function isName({ files, root }: Checkout, word: string): boolean {
  const segments = word.split('.').filter(Boolean);
  const place = (count: number): string =>
    [root, 'test', 'micro', ...segments.slice(0, count)].join(path.sep);
  return (
    files.isFolder(place(segments.length)) || segments.some((_, at) => files.isFile(`${place(at + 1)}.java`))
  );
}
