import { reporter, type RuleTable } from '../core/finding';

export const rules = {
  'modules/unknown-module': {
    severity: 'warning',
    summary: '`@modules` names a module that the checkout lacks, so jtreg silently leaves the test out.',
  },
  'modules/unknown-package': {
    severity: 'warning',
    summary: '`@modules` names a package that its module does not have.',
  },
  'modules/missing-export': {
    severity: 'error',
    summary:
      'The test or a helper uses an internal package that `@modules` does not export, so javac rejects it.',
  },
  'modules/missing-incubator': {
    severity: 'error',
    summary: 'The test or a helper uses an incubator module that it does not declare, so javac rejects it.',
  },
  'modules/missing-module': {
    severity: 'warning',
    summary: 'The test uses the API of a module that is neither declared nor required by a declared one.',
  },
  'modules/missing-provider': {
    severity: 'warning',
    summary: 'The test asks for a tool or the system Java compiler, and no declared module provides it.',
  },
  'modules/no-declaration': {
    severity: 'info',
    summary: 'The test uses the API of another module than `java.base`, and declares no modules at all.',
  },
  'modules/helper-needs-module': {
    severity: 'info',
    summary: 'A helper uses an undeclared module, in code that the test may never reach.',
  },
  'modules/unused-module': {
    severity: 'hint',
    summary: 'Nothing that the test builds uses a listed module, or consumes a service that it provides.',
  },
  'modules/unused-package': {
    severity: 'hint',
    summary: 'Nothing that the test builds uses a listed package. Never for `:open` and `:+open`.',
  },
} as const satisfies RuleTable;

export const report = reporter(rules);
