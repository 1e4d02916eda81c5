import fs from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import { listFolder } from '../checkout/files';
import { fileOf, testOf } from '../core/test-id';
import { resultStem } from '../jtreg/results/jtr';
import { buildFoldersOf } from '../make/configurations';
import type { ResultFiles } from '../run/events';
import { reportIn } from '../run/results/jtreg';

/** The files of a jtreg test's newest result in any folder of build/, whoever ran it. */
export function newestResult(
  checkout: Checkout,
  id: string,
  specFiles: readonly string[] = [],
): ResultFiles | undefined {
  const suite = checkout.testRootOf(path.dirname(checkout.resolve(fileOf(id))));
  if (!suite) return undefined;
  const stem = resultStem(path.relative(suite, checkout.resolve(testOf(id))));
  const foldersIn = (folder: string): string[] =>
    [...listFolder(folder).keys()].map((name) => path.join(folder, name));
  // Two suites can have a test of one name. make names each run after its suite.
  const suiteId = new RegExp(
    `^jtreg_(?:open_|closed_)?${checkout.relative(suite).replace(/[^A-Za-z\d]+/g, '_')}_`,
  );
  const results = buildFoldersOf(checkout, specFiles).flatMap((build) =>
    foldersIn(path.join(build, 'test-support')).flatMap((run) => {
      const workFolder = path.join(run, stem);
      const status =
        suiteId.test(`${path.basename(run)}_`) && fs.statSync(`${workFolder}.jtr`, { throwIfNoEntry: false });
      if (!status) return [];
      const report = reportIn(path.join(build, 'test-results', path.basename(run)));
      const files = {
        jtr: `${workFolder}.jtr`,
        workFolder: fs.existsSync(workFolder) ? workFolder : undefined,
        report,
      };
      return { files, time: status.mtimeMs };
    }),
  );
  return results.sort((a, b) => b.time - a.time)[0]?.files;
}
