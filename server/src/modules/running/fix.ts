import type { Checkout } from '../../checkout/checkout';
import { readDocument } from '../../checkout/files';
import { encode } from '../../core/decode';
import { applyEdits } from '../../core/edit';
import { UserError } from '../../core/errors';
import { writeWhole } from '../../core/write-file';
import { testsOf } from '../../jtreg/finder/tests';
import type { ModulesVerdict } from '../../protocol/verdicts';
import { declaredBy, editsToAdd, modulesIn } from '../declaration';

/** Adds the missing modules to a test as its file is now, which may be hours after the run began. */
export function addMissing(checkout: Checkout, file: string, verdict: ModulesVerdict): void {
  const document = readDocument(file);
  const test = testsOf(checkout, document).find(({ name }) => name === verdict.test);
  if (!test) throw new UserError('The test is no longer in its file.');
  const missing = verdict.missing.filter((name) => !modulesIn(declaredBy(test)).includes(name));
  if (missing.length === 0) return;
  const text = applyEdits(document.text, editsToAdd(test, missing));
  writeWhole(file, encode({ text, encoding: document.encoding }));
}
