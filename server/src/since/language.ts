import type { Language } from '../checkout/language';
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
    return subject ? findingsOf(subject) : [];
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
