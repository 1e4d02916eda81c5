import { reporter, type Rule, type RuleTable } from '../../text/finding';

const error = (summary: string): Rule => ({ severity: 'error', summary });
const warning = (summary: string): Rule => ({ severity: 'warning', summary });
const info = (summary: string): Rule => ({ severity: 'info', summary });

export const rules = {
  'jtreg/unknown-tag': error('A description holds a tag that jtreg does not know.'),
  'jtreg/empty-tag': error('A tag that needs a value has none.'),
  'jtreg/bad-bug': error('A word of `@bug` is no bug id.'),
  'jtreg/unknown-key': error('A word of `@key` is not among the `keys` of the suite.'),
  'jtreg/bad-module': error('A word of `@modules` is malformed.'),
  'jtreg/bad-preview': error('`@enablePreview` has another value than `true` or `false`.'),
  'jtreg/late-library': error('`@library` comes after an action.'),
  'jtreg/missing-library': error('A library does not exist, or lies outside the suite.'),
  'jtreg/bad-library': error('A library is a file but no jar, or it mixes packages and modules.'),
  'jtreg/trailing-build': error('The last action is `@build`.'),
  'jtreg/framework-folder': error(
    'A file below `TestNG.dirs` or `JUnit.dirs` has an action, a second description or a wrong package.',
  ),
  'jtreg/result-clash': error('Two tests would write the same `.jtr` file.'),
  'jtreg/unknown-action': error('An action has no type, or one that jtreg does not know.'),
  'jtreg/disallowed-action': error('The `disallowedActions` of the suite forbid the action.'),
  'jtreg/unknown-option': error('An action has an option that its type does not take.'),
  'jtreg/bad-option': error('An option has a wrong value, or does not go with another.'),
  'jtreg/needs-othervm': error('VM options, `/policy` or `/secure` stand in an action without `/othervm`.'),
  'jtreg/bad-argument': error('An action lacks an argument, or has one that jtreg refuses.'),
  'jtreg/missing-class': error("A class has no source in the test's folder or its libraries."),
  'jtreg/wrong-package': error('The class to run is named without the package that its source declares.'),
  'jtreg/missing-main': error('A `main` or `driver` action runs a class that has no `main` method.'),
  'jtreg/missing-file': error('A source, script, page, golden file or policy does not exist.'),
  'jtreg/unknown-substitution': error('`${…}` names a property that is not set.'),
  'jtreg/requires-syntax': error('A `@requires` expression cannot be parsed.'),
  'jtreg/unknown-property': error('`@requires` names a property that the suite does not declare.'),
  'jtreg/requires-type': error('`@requires` uses text as a condition or a number, or a broken pattern.'),
  'jtreg/unseen-description': warning('A comment is meant as a description, and jtreg does not see it.'),
  'jtreg/lost-tag': warning('A tag has lost its `@`, or is split from it.'),
  'jtreg/duplicate-id': warning('Two descriptions of a file have the same id.'),
  'jtreg/repeated-key': warning('A second `@key` replaces the first.'),
  'jtreg/work-folder-clash': warning('A test has the name of a folder of tests beside it.'),
  'jtreg/literal-substitution': warning('`${…}` is passed on as it stands.'),
  'jtreg/never-holds': warning('The `@requires` of a test, or one branch of them, can never hold.'),
  'jtreg/always-holds': warning('`a != x | a != y` excludes nothing.'),
  'jtreg/unknown-value': warning('`@requires` compares a property with a value that it never has.'),
  'jtreg/unset-property': warning('`@requires` reads a property that nothing sets.'),
  'jtreg/runs-other-test': warning("A test runs another test's class and never its own."),
  'jtreg/foreign-pattern': warning('A `CompileCommand` pattern names a class that the test does not use.'),
  'jtreg/whitebox-not-built': warning('A test uses WhiteBox and does not build or install it.'),
  'jtreg/unknown-flag': warning("A `-XX:` flag is not declared in the checkout's HotSpot, or is obsolete."),
  'jtreg/bad-flag-value': warning('A `-XX:` flag is written in a form that does not fit its type.'),
  'jtreg/debug-flag': warning('A flag of debug builds is used without `@requires vm.debug`.'),
  'jtreg/locked-flag': warning('A diagnostic or experimental flag is used before it is unlocked.'),
  'jtreg/unknown-vm-option': warning('A launcher option is misspelt.'),
  'jtreg/newer-jtreg': info('A description needs a newer jtreg than the `requiredVersion` of its suite.'),
  'jtreg/c2-flag': info('A flag of the C2 compiler is used, and nothing keeps the test from VMs without C2.'),
  'jtreg/too-many-findings': info('A file has more than 1,000 findings, and the rest are left out.'),
} as const satisfies RuleTable;

export const report = reporter(rules);
