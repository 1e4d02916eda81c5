import { execFileSync } from 'node:child_process';
import path from 'node:path';
import type { Checkout } from '../../server/src/checkout/checkout';
import { readDocument } from '../../server/src/checkout/files';
import type { Finding } from '../../server/src/core/finding';
import { defaultSettings } from '../../server/src/core/settings';
import { scannedFiles } from '../../server/src/jtreg/finder/list';
import { testsOf } from '../../server/src/jtreg/finder/tests';
import { tagsLanguage } from '../../server/src/jtreg/tags/language';
import { javaHome, jtregHome, projectRoot } from './tree';

/** What real jtreg's finder sees in these suites: each test's absolute name, with its parse error or `''`. */
export function jtregFinds(roots: readonly string[]) {
  const program = path.join(projectRoot, 'test/support/FinderDump.java');
  const output = execFileSync(
    path.join(javaHome(), 'bin/java'),
    ['-Dfile.encoding=UTF-8', '-cp', path.join(jtregHome, 'lib/*'), program, ...roots],
    { encoding: 'utf8', maxBuffer: 1 << 28, stdio: ['ignore', 'pipe', 'ignore'] },
  );
  return new Map([...output.matchAll(/^(.*?)\t(.*)$/gm)].map(([, name, error]) => [name, error]));
}

/** Our tests below a suite's root, by absolute name, each with the errors that we report on it. */
export function weFind(checkout: Checkout, root: string) {
  const found = new Map<string, Finding[]>();
  for (const file of scannedFiles(root)) {
    const document = readDocument(file);
    const tests = testsOf(checkout, document);
    const findings =
      tests.length > 0 ? tagsLanguage.check!({ checkout, document, settings: defaultSettings }) : [];
    for (const { name, description } of tests) {
      const { start, end } = (tests.length > 1 && description?.comment.span) || { start: 0, end: Infinity };
      const own = findings.filter(({ span }) => start <= span.start && span.start < end);
      found.set(
        checkout.resolve(name),
        own.filter(({ severity }) => severity === 'error'),
      );
    }
  }
  return found;
}

const finderRules =
  /\/(?:unknown-tag|empty-tag|bad-bug|unknown-key|bad-module|bad-preview|late-library|trailing-build|framework-folder|requires-syntax|unknown-property)$/;

/** Whether our errors on a test agree with the finder's verdict. Those of other rules show only in a run. */
export function agrees(parseError: string | undefined, errors: readonly Finding[] | undefined) {
  if (errors === undefined) return false;
  // Of two tests with one result file the finder drops the second, with a message of its own.
  if (parseError === undefined) return errors.some(({ rule }) => rule === 'jtreg/result-clash');
  const ofFinder = errors.filter(({ rule }) => finderRules.test(rule));
  // The finder takes any tag that starts like a shorthand for an action, and leaves it to the run too.
  const isShorthand = ({ message }: Finding) => /no tag @(?:compile|clean|build|ignore)/.test(message);
  return parseError === '' ? ofFinder.every(isShorthand) : ofFinder.length > 0;
}
