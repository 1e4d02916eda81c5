import path from 'node:path';
import type { Context } from '../../../checkout/language';
import type { Document } from '../../../core/document';
import type { Fix } from '../../../core/edit';
import type { Finding } from '../../../core/finding';
import type { Span } from '../../../core/span';
import { isScanned } from '../../finder/comments';
import { descriptionsOf, type Description } from '../../finder/description';
import { frameworkOf, isClassFile, skippedFolderAbove, type JtregTest } from '../../finder/tests';
import type { FolderProperties } from '../../suite/properties/folder';
import { report } from '../rules';
import type { Findings } from './findings';

export function unseen(at: Span, cause: string, fixes?: readonly Fix[]): Finding {
  return report('jtreg/unseen-description', at, `${cause}, so jtreg does not see this description.`, fixes);
}

/** Finds well-formed descriptions that jtreg skips for their file or their place in it. */
export function* checkUnseen(
  { document }: Context,
  folder: FolderProperties,
  tests: readonly JtregTest[],
): Findings {
  const seen = new Set(tests.map(({ description }) => description?.anchor.start));
  for (const description of descriptionsOf(document)) {
    const cause = seen.has(description.anchor.start) ? undefined : whyUnseen(document, folder, description);
    if (cause) yield unseen(description.anchor, cause);
  }
}

function whyUnseen(
  document: Document,
  folder: FolderProperties,
  description: Description,
): string | undefined {
  const skipped = skippedFolderAbove(document.path, folder.root);
  if (skipped) return `jtreg enters no folder named ${skipped}`;
  if (!isScanned(document.path)) return `The name ${path.basename(document.path)} has more than one dot`;
  if (document.encoding.startsWith('utf-16')) return 'The file is saved as UTF-16';
  if (!description.comment.closed) return 'The comment is not closed';
  if (!frameworkOf(folder)) return 'The next comment is not closed';
  const place = 'Below TestNG.dirs or JUnit.dirs';
  if (!isClassFile(document.path)) return `${place} only Java classes are tests`;
  // The class runs all the same, so only tags that would change the run are missed.
  if (
    !description.tags.some(({ name }) => /^(?:requires|modules|library|key|ignore|enablePreview)$/.test(name))
  )
    return undefined;
  return document.encoding === 'utf-8-bom'
    ? `${place} a byte-order mark ends the search for tags`
    : `${place} tags count only before the package, the imports and all code`;
}
