import type { Context } from '../checkout/language';
import { Document } from '../core/document';
import { applyEdits, type Fix } from '../core/edit';
import type { Finding } from '../core/finding';
import { checkDocument } from './features';
import { markOf, withoutKnown } from './known-findings';
import { allRules } from './rules';

/** Each fix costs one check of its file, so a file gets at most this many in one round. */
const maxFixes = 200;

/**
 * Applies the sure fixes of one file, one at a time. A fix is kept only if the file then has fewer findings, and no
 * error or warning that it did not have.
 */
export async function fixed(context: Context): Promise<Document> {
  let { document } = context;
  let findings = await checkDocument(context);
  for (let refused = 0, tried = 0; tried < maxFixes; tried++) {
    const fix = findings.flatMap(sureFixOf)[refused];
    if (!fix) break;
    const next = new Document(document.path, applyEdits(document.text, fix.edits), document.encoding);
    const left = await checkDocument({ ...context, document: next });
    const known = findings.map((each) => markOf(document, each));
    const caused = withoutKnown(left.filter(isGrave), known, (each) => markOf(next, each));
    if (caused.length === 0 && left.length < findings.length) [document, findings] = [next, left];
    else refused++;
  }
  return document;
}

function isGrave({ severity }: Finding): boolean {
  return severity === 'error' || severity === 'warning';
}

function sureFixOf({ rule, fixes: [fix] = [] }: Finding): Fix[] {
  const isSure = allRules[rule]?.isFixSure && fix && !fix.isGuess && fix.edits.every(({ path }) => !path);
  return isSure ? [fix] : [];
}
