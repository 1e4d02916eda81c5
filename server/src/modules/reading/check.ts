import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import type { Context } from '../../checkout/language';
import { changeTo, type Edit } from '../../core/edit';
import type { Finding } from '../../core/finding';
import { span, type Span } from '../../core/span';
import { classesIn } from '../../java/model/source-path';
import { actionsOf } from '../../jtreg/finder/actions';
import { ClassLocator } from '../../jtreg/finder/locate';
import { testsOf, type JtregTest } from '../../jtreg/finder/tests';
import { ignoreReasonOf } from '../../jtreg/finder/traits';
import { declaredBy, editsToAdd, removalOf, type Entry } from '../declaration';
import { report } from '../rules';
import { checkNames } from './names';
import { bringsIn, needsOf, unusedOf, type Need } from './needs';
import { sourceGraphOf, type SourceGraph } from './source-graph';
import { usagesIn } from './usage';

/** The findings for the tests of one file. What several of them lack is reported once, and fixed for all. */
export function checkTests({ checkout, document }: Context): Finding[] {
  const tests = testsOf(checkout, document);
  if (tests.length === 0) return [];
  const graph = sourceGraphOf(checkout);
  const findings: Finding[] = [];
  const lacking = new Map<string, { need: Need; declares: boolean; edits: Edit[] }>();
  const usageOf = usagesIn(checkout, graph, document);
  for (const test of tests) {
    const declared = declaredBy(test);
    for (const entry of declared) {
      const misnamed = entry.span && checkNames(graph, entry, entry.span, removalOf(test, entry.span));
      if (misnamed && !isPatchedIn(checkout, test, entry)) findings.push(misnamed);
    }
    // jtreg builds neither of these, and an unknown module may be a misspelling of the one that is lacking.
    if (
      declared.some(({ module }) => module !== 'java.base' && !graph.get(module)) ||
      ignoreReasonOf(test) !== undefined
    )
      continue;
    const usage = usageOf(test);
    for (const need of needsOf(graph, test, declared, usage)) {
      const key = `${need.kind} ${need.entry} ${need.helper ?? need.span.start}`;
      const edits = [...(lacking.get(key)?.edits ?? []), ...editsFor(test, declared, need)];
      lacking.set(key, { need, declares: declared.length > 0, ...lacking.get(key), edits });
    }
    for (const entry of unusedOf(graph, test, declared, usage)) {
      if (entry.span) findings.push(unused(graph, test, declared, entry, entry.span));
    }
  }
  return [
    ...findings,
    ...[...lacking.values()].map(({ need, declares, edits }) => lack(need, declares, edits)),
  ];
}

/** Whether the test itself may add the package to the module. */
function isPatchedIn(checkout: Checkout, test: JtregTest, { module, packageName }: Entry): boolean {
  if (packageName === undefined) return false;
  const patches = new ClassLocator(checkout, test).roots(module);
  return (
    patches.some((root) => classesIn(checkout, root, packageName).size > 0) ||
    actionsOf(test.description).some(({ args }) => args.some(({ text }) => text.startsWith('--patch-module')))
  );
}

function editsFor(test: JtregTest, declared: readonly Entry[], need: Need): readonly Edit[] {
  const opened = declared.find(({ text }) => text === `${need.entry}:open`)?.span;
  return opened ? [{ span: span(opened.end - 'open'.length), text: '+' }] : editsToAdd(test, [need.entry]);
}

function lack(
  { kind, module, entry, subject, helper, span: place }: Need,
  declares: boolean,
  edits: readonly Edit[],
): Finding {
  const user = helper ? `The helper ${path.basename(helper)}` : 'This test';
  const advice = `Add ${entry} to @modules.`;
  const fixes = [{ title: advice.slice(0, -1), edits }];
  if (kind === 'export') {
    const message = `${user} uses ${subject}, which ${module} does not export, so it does not compile.`;
    return report('modules/missing-export', place, `${message} ${advice}`, fixes);
  }
  if (kind === 'incubator') {
    const message = `${user} uses the incubator module ${module}, which is hidden by default, so it does not compile.`;
    return report('modules/missing-incubator', place, `${message} ${advice}`, fixes);
  }
  const use =
    kind === 'service'
      ? `asks for ${subject}, which ${module} provides`
      : `uses ${subject === module ? module : `${subject} of ${module}`}`;
  const apiRule = declares ? 'modules/missing-module' : 'modules/no-declaration';
  const rule = helper
    ? 'modules/helper-needs-module'
    : kind === 'service'
      ? 'modules/missing-provider'
      : apiRule;
  const message = `${user} ${use}. That module is not declared, so the test may fail on an image without it.`;
  return report(rule, place, `${message} ${advice}`, fixes);
}

function unused(
  graph: SourceGraph,
  test: JtregTest,
  declared: readonly Entry[],
  entry: Entry,
  place: Span,
): Finding {
  const fixes = removalOf(test, place);
  const message = `Nothing that this test builds uses ${entry.packageName ?? entry.module}. Remove it, unless it is needed at run time.`;
  if (entry.packageName === undefined) return report('modules/unused-module', place, message, fixes);
  // The entry also declares its module, which the test may well need.
  if (bringsIn(graph, declared, entry).length > 0) fixes.unshift(...changeTo(place, entry.module));
  return report('modules/unused-package', place, message, fixes);
}
