import type { Language } from '../checkout/language';
import { isShown } from '../checkout/new-code';
import { checkAddedIn9 } from './added-in-9';
import { findingsOf, fixAllOf } from './check';
import { releasesFor, releaseSpanAt } from './completion';
import { hoverAt } from './hover';
import { rules } from './rules';
import { apiPlaceOf } from './scope';
import { subjectOf } from './subject';

export const sinceLanguage: Language = {
  name: '@since',
  rules,
  handles: (file, checkout) => apiPlaceOf(checkout, file) !== undefined,

  check(context) {
    const { subject, obstacle } = subjectOf(context);
    if (obstacle) return [obstacle];
    if (!subject) return [];
    const tellsJdk8 = isShown(context, 'since/added-in-9', rules['since/added-in-9']);
    return [...findingsOf(subject), ...(tellsJdk8 ? checkAddedIn9(subject) : [])];
  },

  hover(context, offset) {
    const { subject } = subjectOf(context);
    return subject && hoverAt(subject, offset);
  },

  complete(context, offset) {
    const span = releaseSpanAt(context.document, offset);
    const subject = span && subjectOf(context).subject;
    return subject ? releasesFor(subject, span) : [];
  },

  actions(context, selection) {
    const { subject } = subjectOf(context);
    return subject ? fixAllOf(subject, selection) : [];
  },
};
