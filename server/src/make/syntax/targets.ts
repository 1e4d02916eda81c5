import { derived, type Checkout } from '../../checkout/checkout';
import type { Completion } from '../../checkout/language';
import { changeTo } from '../../core/edit';
import type { Finding } from '../../core/finding';
import { span } from '../../core/span';
import { didYouMean, nearest } from '../../core/suggest';
import { dialectOf, makefileText, targetName } from '../dialect';
import { namedTests } from '../selection/named';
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

/** Whether a target belongs to the makefile that `run-test` replaced. */
export function isLegacyTarget(checkout: Checkout, target: string): boolean {
  return dialectOf(checkout).hasOnlyRunTest && /^test(?:-only)?$/.test(target);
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
  if (!isTestTarget(target) || isLegacyTarget(checkout, target)) return [];
  if (mentionedTargets(checkout).has(target.replace(/-only$/, '')) || target.startsWith('test-image'))
    return [];
  if (readsSelection(target) || selectionOfTarget(checkout, target)) return checkRelease(checkout, target);
  const [prefix = ''] = prefixes.exec(target) ?? [];
  const name = target.slice(prefix.length);
  const fault = `There is no target ${target}, so make stops.`;
  const at = span(0, target.length);
  const general = targetName(checkout, prefix.replace(/-$/, ''));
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

/** A target of today's makefiles may be missing from older ones. */
function checkRelease(checkout: Checkout, target: string): Finding[] {
  if (!dialectOf(checkout).hasOnlyRunTest || /^(?:exploded-)?run-test/.test(target)) return [];
  const at = span(0, target.length);
  const meant = target.startsWith('jcov-') ? undefined : targetName(checkout, target);
  const message = `This checkout has no target ${target}, so make stops.${didYouMean(meant)}`;
  return [report('make/unknown-target', at, message, changeTo(at, meant))];
}

export function completeTarget(checkout: Checkout, typed: string): Completion[] {
  const at = span(0, typed.length);
  const prefix = /^(?:exploded-|run-)+test-/.exec(typed)?.[0] ?? targetName(checkout, 'test-');
  const targets = [...generalTargets]
    .map(([target, help]) => [targetName(checkout, target), help] as const)
    .filter(([target]) => checkRelease(checkout, target).length === 0);
  return [
    ...targets.map(([label, documentation]): Completion => ({
      label,
      kind: 'keyword',
      span: at,
      documentation,
    })),
    ...namedTests(checkout).map((name): Completion => ({ label: prefix + name, kind: 'module', span: at })),
  ];
}
