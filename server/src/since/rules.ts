import { reporter } from '../core/finding';

export const rules = {
  'since/wrong-release': {
    severity: 'error',
    summary: 'A `@since` tag names another release than the one that added the element.',
  },
  'since/missing-tag': {
    severity: 'error',
    summary:
      'An element has no `@since` and is not of the release that it inherits, or a module or package has no `@since`.',
  },
  'since/malformed-tag': {
    severity: 'error',
    summary: 'A `@since` tag cannot be read, and the element is not of the release that it inherits instead.',
  },
  'since/ineffective-tag': {
    severity: 'warning',
    summary: 'A `@since` tag cannot be read, and the element passes only by the release that it inherits.',
  },
  'since/unusable-history': {
    severity: 'warning',
    summary: 'The API history is damaged or is not where the settings say, so no `@since` is checked.',
    once: true,
  },
  'since/incomplete-history': {
    severity: 'info',
    summary: 'There is no API history, or it lacks a module or a release that a verdict needs.',
    once: true,
  },
  'since/unchecked-declaration': {
    severity: 'info',
    summary:
      'A declaration is not checked, because it is not valid Java or names a type that cannot be found.',
  },
} as const;

export const report = reporter(rules);
