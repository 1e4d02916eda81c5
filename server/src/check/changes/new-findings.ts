import { Checkout } from '../../checkout/checkout';
import { isWithin } from '../../core/paths';
import type { Settings } from '../../core/settings';
import { checkPaths, type CheckedPaths, type CheckOptions } from '../check-pool';
import { checkDocument } from '../features';
import { byFile, type FileFinding } from '../file-checker';
import { markOf, withoutKnown } from '../known-findings';
import { policyOf, teamFileName } from '../team';
import { affectedBy } from './affected';
import { EarlierFiles } from './earlier-files';
import { changesSince, contentAt, mergeBaseWith } from './revision';

/** Gives the findings at or below `paths` that the merge base with a revision did not have. */
export async function newFindings(
  checkout: Checkout,
  revision: string,
  paths: readonly string[],
  settings: Settings,
  options: CheckOptions,
): Promise<CheckedPaths> {
  const commit = await mergeBaseWith(checkout, revision);
  const changes = await changesSince(checkout, commit);
  const affected = (await affectedBy(checkout, changes)).flatMap((each) =>
    paths.flatMap((top) => (isWithin(top, each) ? [each] : isWithin(each, top) ? [top] : [])),
  );
  const { files, findings } = await checkPaths(affected, settings, options);
  if (findings.length === 0) return { files, findings };

  const contents = new Map<string, Buffer | undefined>(
    changes.flatMap(({ after }) => (after ? [[after, undefined]] : [])),
  );
  for (const { before } of changes)
    if (before) contents.set(before, await contentAt(checkout, commit, before));
  // Today's levels and baseline hold on both sides.
  contents.delete(checkout.resolve(teamFileName));
  contents.delete(policyOf(checkout, settings).baselineFile ?? '');
  const earlier = new Checkout(checkout.root, checkout.kind, new EarlierFiles(contents));
  const earlierPaths = new Map(
    changes.flatMap(({ before, after }) => (before && after ? [[after, before] as const] : [])),
  );

  const fresh: FileFinding[] = [];
  for (const [file, own] of byFile(findings)) {
    // The language server answers other requests meanwhile.
    await new Promise(setImmediate);
    const document = earlier.files.read(earlierPaths.get(file) ?? file);
    const old = document
      ? (
          await checkDocument({
            document,
            checkout: earlier,
            settings: { ...settings, workedOn: new Set([document.path]) },
          })
        ).map((each) => markOf(document, each))
      : [];
    fresh.push(...withoutKnown(own, old, (each) => each));
  }
  return { files, findings: fresh };
}
