import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { type Checkout, derived } from '../../checkout/checkout';
import type { Hover } from '../../checkout/language';
import { detach } from '../../text/decode';
import type { Span } from '../../text/span';
import { scannedFiles, testsOfFile } from '../finder/list';

/** The `#id` of each test in a file on disk; undefined for a test that has none. */
export const idsOfFile = derived((checkout: Checkout, file: string): readonly (string | undefined)[] =>
  testsOfFile(checkout, file).map(({ id }) => id && detach(id)),
);

const countInFolder = derived((checkout: Checkout, folder: string): number => {
  const files = [...checkout.files.list(folder)].filter(([, kind]) => kind === 'file');
  return files.reduce((sum, [name]) => sum + testsOfFile(checkout, path.join(folder, name)).length, 0);
});

const longestSlice = 8;

/** How many tests some files and folders hold, on any platform. A tier has thousands, so it works in slices. */
export async function countTests(checkout: Checkout, places: readonly string[]): Promise<number> {
  let [count, sliceStart] = [0, performance.now()];
  for (const place of places) {
    const isFolder = checkout.files.isFolder(place);
    const folders = new Set<string>();
    for (const file of isFolder ? scannedFiles(place) : [place]) {
      const folder = path.dirname(file);
      if (!folders.has(folder))
        count += isFolder ? countInFolder(checkout, folder) : idsOfFile(checkout, file).length;
      folders.add(folder);
      if (performance.now() - sliceStart < longestSlice) continue;
      await setImmediate();
      sliceStart = performance.now();
    }
  }
  return count;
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
