import { changeTo, type Fix } from '../../core/edit';
import type { Finding } from '../../core/finding';
import { span, type Span } from '../../core/span';
import { didYouMean, nearest } from '../../core/suggest';
import type { Entry } from '../declaration';
import { report } from '../rules';
import type { SourceGraph } from './source-graph';

/** The syntax of an entry is checked with the other tags. */
const dottedName = /^[\p{L}_$][\p{L}\d_$]*(?:\.[\p{L}_$][\p{L}\d_$]*){0,31}$/u;

/** The finding for an entry that names a module or a package which does not exist. */
export function checkNames(
  graph: SourceGraph,
  entry: Entry,
  place: Span,
  removal: readonly Fix[],
): Finding | undefined {
  const { module, packageName } = entry;
  if (!dottedName.test(module) || !dottedName.test(packageName ?? module)) return undefined;
  const moduleSpan = span(place.start, place.start + module.length);

  if (!graph.get(module)) {
    const meant =
      graph.holderOf(packageName ?? module) ??
      nearest(
        module,
        graph.modules.map(({ name }) => name),
      );
    // Where only some modules are checked out, nothing but a near miss tells a misspelling.
    if (!graph.isComplete && (meant === undefined || graph.isMentioned(module))) return undefined;
    const message = `This checkout has no module ${module}, so jtreg leaves the test out without a word.`;
    return report('modules/unknown-module', moduleSpan, message + didYouMean(meant), [
      ...changeTo(moduleSpan, meant),
      ...removal,
    ]);
  }
  if (packageName === undefined || graph.mayHold(module, packageName)) return undefined;
  const packageSpan = span(moduleSpan.end + 1, moduleSpan.end + 1 + packageName.length);
  const holder = graph.holderOf(packageName);
  const meant = holder ? undefined : nearest(packageName, graph.packagesOf(module));
  const advice = holder ? ` It is in ${holder}.` : didYouMean(meant) || ' Remove it.';
  const message = `${module} has no package ${packageName}, so this entry exports nothing and the JVM warns of it.`;
  const fixes = [...changeTo(moduleSpan, holder), ...changeTo(packageSpan, meant), ...removal];
  return report('modules/unknown-package', packageSpan, message + advice, fixes);
}
