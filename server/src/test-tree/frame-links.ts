import type { Checkout } from '../checkout/checkout';
import { sourceOfFrame } from '../jtreg/results/recorded-paths';
import { parseFrame } from '../jtreg/results/stacks';
import { sourcePathOf } from '../navigation/source-path';
import type { FrameLink } from '../protocol/tests';

const maxLinks = 5000;

/** Finds the sources of the frames in a thread dump of a test. */
export function frameLinksIn(checkout: Checkout, testFile: string, dump: string): FrameLink[] {
  const test = checkout.files.read(testFile);
  const sourcePath = test && sourcePathOf(checkout, test);
  const links: FrameLink[] = [];
  for (const [row, text] of dump.split('\n').entries()) {
    const frame = links.length < maxLinks ? parseFrame(text) : undefined;
    const file = frame && sourcePath && sourceOfFrame(sourcePath, frame);
    if (file)
      links.push({ row, start: text.indexOf('(') + 1, end: text.indexOf(')'), file, line: frame.line ?? 0 });
  }
  return links;
}
