import type { Language } from '../../checkout/language';
import type { Document } from '../../core/document';
import { span } from '../../core/span';
import { loadJavaParser } from '../../java/syntax/parser';
import { Description } from '../finder/description';
import { testsOf } from '../finder/tests';
import { tagsLanguage } from '../tags/language';
import { subjectFor } from '../tags/subject';
import { checkEncoding } from './as-saved';
import { checkFailures } from './cannot-fail';
import { checkChildJvms } from './child-jvms';
import { checkEntryPoints } from './entry-points';
import { checkIrRules } from './ir-rules';
import { checkLeaving } from './leaving';
import { checkNeeds } from './needs';
import { checkPreviewApi } from './preview';
import { codeRules } from './rules';
import { TestCode } from './test-code';

const checks = [
  checkEncoding,
  checkEntryPoints,
  checkFailures,
  checkLeaving,
  checkChildJvms,
  checkIrRules,
  checkNeeds,
  checkPreviewApi,
];

/** The rules on a test's Java. */
export const testCodeLanguage: Language = {
  name: 'the code of tests',
  rules: codeRules,
  handles: (file, checkout) => file.endsWith('.java') && tagsLanguage.handles(file, checkout),
  prepare: loadJavaParser,

  check(context) {
    const { checkout, document } = context;
    const [first, ...others] = testsOf(checkout, document).map(({ description, folder }) =>
      subjectFor(context, folder, description ?? noDescription(document)),
    );
    if (!first) return [];
    const code = new TestCode(context, [first, ...others]);
    return checks.flatMap((check) => [...check(code)]);
  },
};

/** A class in a framework's folder is a test without a description. */
function noDescription({ text }: Document): Description {
  return new Description(text, { syntax: 'java', span: span(0), body: span(0), closed: true }, span(0));
}
