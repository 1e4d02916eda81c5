import type { RuleTable } from '../../../core/rule';
import { inDescription } from './examples';

export const requiresRules = {
  'jtreg/requires-syntax': {
    severity: 'error',
    summary: 'A `@requires` expression cannot be parsed.',
    why: 'jtreg reports an error for the test, and runs none of its actions. Its operators are `&` and `|`, and its strings have double quotes.',
    hasFix: true,
    example: inDescription(
      '@requires vm.debug && os.family == "linux"',
      '@requires vm.debug & os.family == "linux"',
    ),
  },
  'jtreg/unknown-property': {
    severity: 'error',
    summary: '`@requires` names a property that the suite does not declare.',
    why: 'jtreg reports an error for the test, and runs none of its actions. A word without quotes is always taken for a property.',
    hasFix: true,
    example: inDescription('@requires os.famly == "linux"', '@requires os.family == "linux"'),
  },
  'jtreg/requires-type': {
    severity: 'error',
    summary: '`@requires` uses text as a condition or a number, or a broken pattern.',
    why: 'jtreg cannot evaluate the expression, so the test gives an error in place of a result.',
    hasFix: true,
    example: inDescription(
      '@requires !vm.opt.TieredCompilation',
      '@requires vm.opt.TieredCompilation != true',
    ),
  },
  'jtreg/never-holds': {
    severity: 'warning',
    summary: 'The `@requires` of a test, or one branch of them, can never hold.',
    why: 'jtreg leaves the test out without a word, on the machines that it was written for too. Several `@requires` must all hold.',
    hasFix: true,
    example: inDescription(
      '@requires os.family == "linux" & os.arch == "x86_64"',
      '@requires os.family == "linux" & os.simpleArch == "x64"',
      { note: 'Only macOS calls this processor `x86_64`.' },
    ),
  },
  'jtreg/always-holds': {
    severity: 'warning',
    summary: '`a != x | a != y` excludes nothing.',
    why: 'The test runs on exactly the machines that it was meant to stay off.',
    hasFix: true,
    example: inDescription(
      '@requires os.family != "mac" | os.family != "aix"',
      '@requires os.family != "mac" & os.family != "aix"',
    ),
  },
  'jtreg/unknown-value': {
    severity: 'warning',
    summary: '`@requires` compares a property with a value that it never has.',
    why: 'The comparison has the same result on every machine, so the test runs where it should not, or nowhere.',
    hasFix: true,
    example: inDescription('@requires os.family != "macosx"', '@requires os.family != "mac"'),
  },
  'jtreg/unset-property': {
    severity: 'warning',
    summary: '`@requires` reads a property that nothing sets.',
    why: 'The property is `null` in every run, so the condition guards nothing.',
    hasFix: true,
    example: inDescription(
      '@requires vm.opt.TieredCompilaton != true',
      '@requires vm.opt.TieredCompilation != true',
    ),
  },
} as const satisfies RuleTable;
