// Entries that jtreg reads as they are meant, and that are still worth mending.
import path from 'node:path';
import { derived, type Checkout } from '../../../checkout/checkout';
import type { Context } from '../../../checkout/language';
import { changeTo } from '../../../core/edit';
import type { Finding } from '../../../core/finding';
import { span } from '../../../core/span';
import { didYouMean } from '../../../core/suggest';
import { splitTestName } from '../../../core/test-id';
import { testsOf } from '../../finder/tests';
import { Requirement } from '../../requires/requirement';
import { report } from '../rules';
import { describePlatform } from './platforms';
import type { ProblemLine } from './problem-list';

/** By the name that a problem list has for a system, this is its `os.family`. */
const families = new Map([
  ['linux', 'linux'],
  ['windows', 'windows'],
  ['macosx', 'mac'],
  ['aix', 'aix'],
]);

/** The processors that the checkout's configure knows, under each name that a JVM or jtreg has for them. */
const processorsOf = derived((checkout: Checkout): ReadonlySet<string> => {
  const text = checkout.files.read(checkout.resolveInOpenJdk('make/autoconf/platform.m4'))?.text ?? '';
  const names = Array.from(text.matchAll(/\bVAR_CPU=(\w+)/g), ([, name = '']) => name);
  return new Set(names.length === 0 ? [] : [...names, 'all', 'x64', 'amd64', 'i386', 'i586', 'i686']);
});

/** The key is a test's file, a NUL and its id. It gives the systems on which the test never runs, and how it got its id. */
const traitsOf = derived(
  (checkout: Checkout, key: string): { never: readonly string[]; isCounted: boolean } | undefined => {
    const [file = '', id] = key.split('\0');
    const document = checkout.files.read(file);
    const { description, folder } =
      (document && testsOf(checkout, document).find((test) => (test.id ?? '') === id)) ?? {};
    if (!description || !folder) return undefined;
    const requirement = new Requirement(checkout, folder, description);
    const isReadable = requirement.conditions.length === requirement.clauses.length;
    const never = [...families]
      .filter(([, family]) => isReadable && !requirement.allows({ 'os.family': family }))
      .map(([name]) => name);
    return { never, isCounted: id !== '' && description.declaredId === undefined };
  },
);

export function checkEntry(
  { checkout }: Context,
  root: string | undefined,
  { test, bugs, platforms }: ProblemLine,
): Finding[] {
  const findings = bugs
    .filter(({ text }) => /^JDK-\d+$/.test(text))
    .map(({ text, span: place }) =>
      report(
        'suite/bug-with-prefix',
        place,
        'A problem list has the bare number of a bug.',
        changeTo(place, text.slice('JDK-'.length)),
      ),
    );

  const processors = processorsOf(checkout);
  for (const { text, span: place } of processors.size > 0 ? platforms : []) {
    const [system, processor = 'all'] = text.toLowerCase().split('-');
    if (!describePlatform(text) || /^\d/.test(processor) || processors.has(processor)) continue;
    const meant = { aarch32: `${system}-arm`, powerpc: `${system}-ppc`, zarch_64: `${system}-s390x` }[
      processor
    ];
    const message = `No build of this checkout calls its processor ${processor}, so this excludes the test nowhere.${didYouMean(meant)}`;
    findings.push(report('suite/unknown-platform', place, message, changeTo(place, meant)));
  }

  const { file, id = '' } = splitTestName(test.text);
  const traits = root === undefined ? undefined : traitsOf(checkout, `${path.join(root, file)}\0${id}`);
  if (traits?.isCounted) {
    const message = `#${id} is only the place of the description in its file, and moves when one is added above. Give it an id=.`;
    findings.push(
      report('suite/id-by-position', span(test.span.end - id.length - 1, test.span.end), message),
    );
  }
  const [first] = platforms;
  if (first && traits && platforms.every(({ text }) => traits.never.includes(text.replace(/-.*/, '')))) {
    const message =
      "The test's @requires already keep it from these systems, so this entry excludes nothing.";
    findings.push(
      report('suite/needless-entry', span(first.span.start, platforms.at(-1)?.span.end), message),
    );
  }
  return findings;
}
