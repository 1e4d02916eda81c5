import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import type { Hover } from '../../checkout/language';
import { detach } from '../../core/decode';
import { inSlices } from '../../core/slices';
import type { Span } from '../../core/span';
import { scannedFiles, testsOfFile } from '../finder/list';

/** The `#id` of each test in a file on disk; undefined for a test that has none. */
export const idsOfFile = derived((checkout: Checkout, file: string): readonly (string | undefined)[] =>
  testsOfFile(checkout, file).map(({ id }) => id && detach(id)),
);

const countInFolder = derived((checkout: Checkout, folder: string): number => {
  const files = [...checkout.files.list(folder)].filter(([, kind]) => kind === 'file');
  return files.reduce((sum, [name]) => sum + testsOfFile(checkout, path.join(folder, name)).length, 0);
});

/** How many tests some files and folders hold, on any platform. A tier has thousands, so it works in slices. */
export async function countTests(checkout: Checkout, places: readonly string[]): Promise<number> {
  let count = 0;
  await inSlices(countsAt(checkout, places), (part) => (count += part));
  return count;
}

function* countsAt(checkout: Checkout, places: readonly string[]): Generator<number> {
  for (const place of places) {
    if (!checkout.files.isFolder(place)) {
      yield idsOfFile(checkout, place).length;
      continue;
    }
    const folders = new Set<string>();
    for (const file of scannedFiles(place)) {
      const folder = path.dirname(file);
      yield folders.has(folder) ? 0 : countInFolder(checkout, folder);
      folders.add(folder);
    }
  }
}

/** `1 test`, `2,400 tests` */
export function counted(count: number, noun: string = 'test'): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A hover whose text has the number of tests at some places, once they are counted. */
export function hoverWithCount(
  checkout: Checkout,
  at: Span,
  places: readonly string[],
  markdownWith: (count: string) => string,
): Hover {
  const fuller = async (): Promise<string> =>
    markdownWith(`: ${counted(await countTests(checkout, places))}`);
  return { span: at, markdown: markdownWith(''), fuller };
}
