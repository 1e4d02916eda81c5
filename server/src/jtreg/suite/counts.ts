import path from 'node:path';
import { type Checkout, derived } from '../../checkout/checkout';
import { walk } from '../../checkout/walk';
import { detach } from '../../text/decode';
import { code } from '../../text/markdown';
import { testsOfFile } from '../finder/list';
import { skippedFolders } from '../finder/tests';

/** The `#id` of each test in a file on disk; undefined for a test that has none. */
export const idsOfFile = derived((checkout: Checkout, file: string): readonly (string | undefined)[] =>
  testsOfFile(checkout, file).map(({ id }) => id && detach(id)),
);

/** How many tests a file or folder holds, on any platform. */
export const testCount = derived((checkout: Checkout, top: string): number => {
  if (checkout.files.isFile(top)) return testsOfFile(checkout, top).length;
  const enter = (folder: string): boolean => {
    checkout.files.memory.note(folder);
    return !skippedFolders.has(path.basename(folder));
  };
  checkout.files.memory.note(top);
  let count = 0;
  for (const file of walk(top, { enter })) count += testsOfFile(checkout, file).length;
  return count;
});

export function testCountOfAll(checkout: Checkout, paths: readonly string[]): number {
  return paths.reduce((sum, each) => sum + testCount(checkout, each), 0);
}

/** `1 test`, `2,400 tests` */
export function counted(count: number, noun: string = 'test'): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** One line of Markdown. */
export function describePath(checkout: Checkout, file: string): string {
  return `${code(checkout.relative(file) || '.')}: ${counted(testCount(checkout, file))}`;
}
