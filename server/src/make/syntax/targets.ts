import { type Checkout, derived } from '../../checkout/checkout';
import type { Completion } from '../../checkout/language';
import { changeTo } from '../../text/edit';
import type { Finding } from '../../text/finding';
import { span } from '../../text/span';
import { didYouMean, nearest } from '../../text/suggest';
import { makefileText, namedTests } from '../selection/named';
import { resolveWord } from '../selection/resolve';
import { report } from './rules';

/** The targets that run what `TEST` selects. */
export const generalTargets: ReadonlyMap<string, string> = new Map([
  ['test', 'Builds the JDK and the test image, and runs `TEST`.'],
  ['test-only', 'Runs `TEST` on what is already built.'],
  ['exploded-test', 'Runs `TEST` on the exploded JDK, which is quicker to build than the image.'],
  ['test-prebuilt', 'Runs `TEST` on the JDK in `JDK_IMAGE_DIR`, with no configuration.'],
  ['jcov-test', 'Runs `TEST` on an instrumented JDK, and reports the coverage.'],
]);

const prefixes = /^(?:exploded-|jcov-)?(?:run-)?test(?:-|$)/;

export function isTestTarget(target: string): boolean {
  return prefixes.test(target);
}

export function readsSelection(target: string): boolean {
  return /^(?:exploded-|jcov-)?(?:run-)?test(?:-prebuilt(?:-with-exit-code)?)?(?:-only)?$/.test(target);
}

/** The selection that `test-NAME` stands for. */
export function selectionOfTarget(checkout: Checkout, target: string): string | undefined {
  const name = target.replace(prefixes, '').replace(/-only$/, '');
  return isTestTarget(target) && !target.startsWith('jcov-') && namedTests(checkout).includes(name)
    ? name
    : undefined;
}

/** Every word of the main makefiles that looks like a test target, such as `test-image`. */
const mentionedTargets = derived((checkout: Checkout): ReadonlySet<string> => {
  const text = ['Makefile', 'make/Main.gmk', 'make/Global.gmk']
    .map((name) => makefileText(checkout, name))
    .join('\n');
  return new Set(text.match(/(?<![\w-])(?:exploded-|run-)*test-[\w-]*\w/g));
});

export function checkTarget(checkout: Checkout, target: string): Finding[] {
  if (!isTestTarget(target) || readsSelection(target) || selectionOfTarget(checkout, target)) return [];
  const others = mentionedTargets(checkout);
  if (others.has(target.replace(/-only$/, '')) || target.startsWith('test-image')) return [];
  const [prefix = ''] = prefixes.exec(target) ?? [];
  const name = target.slice(prefix.length);
  const fault = `There is no target ${target}, so make stops.`;
  const at = span(0, target.length);
  const general = prefix.replace(/-$/, '');
  if (resolveWord(checkout, name).length > 0) {
    return [report('make/unknown-target', at, `${fault} Write ${general} TEST=${name}.`)];
  }
  const suffix = name.endsWith('-only') ? '-only' : '';
  const near = nearest(name.slice(0, name.length - suffix.length), [
    ...namedTests(checkout),
    'only',
    'prebuilt',
    'image',
  ]);
  const meant = near && prefix + near + suffix;
  const message =
    fault + (didYouMean(meant) || ' Only a group, gtest, micro or a special test may follow test-.');
  return [report('make/unknown-target', at, message, changeTo(at, meant))];
}

export function completeTarget(checkout: Checkout, typed: string): Completion[] {
  const at = span(0, typed.length);
  const prefix = /^(?:exploded-|run-)test-/.exec(typed)?.[0] ?? 'test-';
  return [
    ...[...generalTargets].map(([label, documentation]): Completion => ({
      label,
      kind: 'keyword',
      span: at,
      documentation,
    })),
    ...namedTests(checkout).map((name): Completion => ({ label: prefix + name, kind: 'module', span: at })),
  ];
}
