import type { Checkout } from '../checkout/checkout';
import { platformNamed } from '../java/model/source-path';
import { sourcePathOfTest } from '../jtreg/code/source-path';
import { testsOf } from '../jtreg/finder/tests';
import { sourceOfFrame } from '../jtreg/results/recorded-paths';
import { parseFrame } from '../jtreg/results/stacks';
import { buildFoldersOf } from '../make/configurations';
import type { FrameLink } from '../protocol/tests';

const maxLinks = 5000;

/** Finds the sources of the frames in a thread dump of a test. */
export function frameLinksIn(checkout: Checkout, testFile: string, dump: string): FrameLink[] {
  const document = checkout.files.read(testFile);
  const [test] = document ? testsOf(checkout, document) : [];
  const sourcePath =
    test &&
    sourcePathOfTest(checkout, test, {
      platform: platformNamed(process.platform),
      builds: buildFoldersOf(checkout),
    });
  const links: FrameLink[] = [];
  for (const [row, text] of dump.split('\n').entries()) {
    const frame = links.length < maxLinks ? parseFrame(text) : undefined;
    const file = frame && sourcePath && sourceOfFrame(sourcePath, frame);
    if (file)
      links.push({ row, start: text.indexOf('(') + 1, end: text.indexOf(')'), file, line: frame.line ?? 0 });
  }
  return links;
}
