import type { Checkout } from '../../checkout/checkout';
import { testsOf, type JtregTest } from '../../jtreg/finder/tests';
import { ignoreReasonOf, isManual } from '../../jtreg/finder/traits';
import type { ModulesVerdict } from '../../protocol/verdicts';
import { declaredBy, modulesIn } from '../declaration';
import { isIncubator, type ModuleGraph } from '../graph';
import { needsOf, unusedOf } from '../reading/needs';
import { sourceGraphOf } from '../reading/source-graph';
import { usageOf } from '../reading/usage';
import { providersHintedBy } from './guess';
import type { Jtreg } from './jtreg';
import { harnessModulesOf, modulesAddedBy, reachOf, type Reach } from './reach';
import { conclusion, Search, type Conclusion, type Limit, type Steps } from './search';
import type { Selection } from './selection';

export interface Listener {
  /** jtreg starts on some tests. */
  readonly onLaunch: (tests: readonly string[], limit: Limit) => void;
  readonly onVerdict: (verdict: ModulesVerdict, test: JtregTest) => void;
}

/** A test that waits for its next run. */
interface Waiting {
  readonly name: string;
  readonly test: JtregTest;
  readonly reach: Reach;
  readonly unresolved: readonly string[];
  readonly steps: Steps<Conclusion>;
  limit: Limit;
  runs: number;
}

/** Gives each selected test of a suite exactly one verdict, also when `jtreg` is interrupted. */
export async function verifySuite(
  checkout: Checkout,
  graph: ModuleGraph,
  jtreg: Jtreg,
  selection: Selection,
  listener: Listener,
): Promise<void> {
  const conclude = (test: JtregTest, found: Conclusion): void => {
    const { verdict, missing, reason } = found;
    const declared = modulesIn(declaredBy(test));
    const unneeded = verdict === 'not-run' ? [] : unneededBy(checkout, graph, test);
    listener.onVerdict({ test: test.name, verdict, declared, missing, unneeded, reason }, test);
  };
  const waiting = new Map<string, Waiting>();
  const listed = await jtreg.list(selection);
  for (const [name, test] of selection.tests) {
    if (listed && !listed.has(name)) {
      conclude(test, conclusion('not-run', whyLeftOut(graph, test)));
    } else {
      const steps = stepsOf(checkout, graph, test);
      waiting.set(name, {
        name,
        test,
        reach: reachOf(test),
        unresolved: unresolvedBy(graph, test),
        steps,
        limit: steps.next().value as Limit,
        runs: 0,
      });
    }
  }

  while (waiting.size > 0 && !jtreg.isInterrupted) {
    const batch = nextBatch([...waiting.values()]);
    const [{ limit, reach, unresolved }] = batch;
    listener.onLaunch(
      batch.map(({ test }) => test.name),
      limit,
    );
    const names = batch.map(({ name }) => name);
    await jtreg.run(selection, names, limit && { reach, modules: limit, unresolved }, (name, outcome) => {
      const each = waiting.get(name);
      if (!each) return;
      const step = each.steps.next(outcome);
      each.runs++;
      if (!step.done) each.limit = step.value;
      else if (waiting.delete(name)) conclude(each.test, step.value);
    });
  }
  for (const { test, runs } of waiting.values()) {
    const when =
      runs > 0
        ? 'after it failed under its declared modules, and before the cause was found'
        : 'before it ended';
    conclude(test, conclusion('not-run', `The run was interrupted ${when}.`));
  }
}

/** The tests that have run least go first, so that later steps find many to share a launch with. */
function nextBatch(waiting: readonly Waiting[]): [Waiting, ...Waiting[]] {
  const first = waiting.reduce((least, each) => (each.runs < least.runs ? each : least));
  const keyOf = ({ limit, reach, unresolved }: Waiting): string =>
    limit ? `${reach} ${limit.join()} ${unresolved.join()}` : '';
  return [first, ...waiting.filter((each) => each !== first && keyOf(each) === keyOf(first))];
}

/** A JVM starts from the modules that have an API, less the incubators. */
function unresolvedBy(graph: ModuleGraph, test: JtregTest): string[] {
  const isDefaultRoot = (name: string): boolean =>
    !isIncubator(name) && graph.get(name)?.exports.length !== 0;
  const declared = modulesIn(declaredBy(test));
  const resolved = graph.closure([...graph.closure(declared)].filter(isDefaultRoot));
  return graph.roots(declared.filter((name) => !resolved.has(name)));
}

function* stepsOf(checkout: Checkout, graph: ModuleGraph, test: JtregTest): Steps<Conclusion> {
  const declared = [...modulesIn(declaredBy(test)), ...harnessModulesOf(test)];
  const added = modulesAddedBy(test).filter((name) => graph.get(name) && !graph.closure(declared).has(name));
  const suspects = (): string[] => {
    const whole = withCode(checkout, test);
    const needs = needsOf(graph, whole, declaredBy(whole), usageOf(checkout, graph, whole));
    return [...needs.map(({ module }) => module), ...providersHintedBy(graph, whole.document.text)];
  };
  const found = yield* new Search(graph, { granted: [...declared, ...added], suspects }).conclude();
  if (added.length === 0 || !['ok', 'missing-modules'].includes(found.verdict)) return found;
  const reason = `It passes --add-modules ${added.join(',')}, which stops the JVM of an image that lacks one.`;
  return { verdict: 'missing-modules', missing: graph.roots([...added, ...found.missing]), reason };
}

function unneededBy(checkout: Checkout, image: ModuleGraph, head: JtregTest): string[] {
  if (declaredBy(head).length === 0) return [];
  const test = withCode(checkout, head);
  const declared = declaredBy(test);
  // Sources also tell which packages a class hands out.
  const sources = sourceGraphOf(checkout);
  const graph = sources.isComplete && declared.every(({ module }) => sources.get(module)) ? sources : image;
  return unusedOf(graph, test, declared, usageOf(checkout, graph, test)).map(({ text }) => text);
}

/** A selected test holds only the head of its file. */
function withCode(checkout: Checkout, test: JtregTest): JtregTest {
  const document = checkout.files.read(test.document.path);
  return (document && testsOf(checkout, document).find(({ name }) => name === test.name)) ?? test;
}

/** jtreg's listing does not say why it leaves a test out. */
function whyLeftOut(graph: ModuleGraph, test: JtregTest): string {
  const absent = modulesIn(declaredBy(test)).filter((name) => !graph.get(name));
  if (absent.length > 0) return `It declares ${absent.join(', ')}, which the JDK under test does not have.`;
  const ignored = ignoreReasonOf(test);
  if (ignored !== undefined) return `It is marked @ignore ${ignored}`.trim();
  if (isManual(test)) return 'It is a manual test.';
  const conditions =
    test.description?.named('requires').map(({ words }) => words.map(({ text }) => text).join(' ')) ?? [];
  return conditions.length > 0
    ? `jtreg leaves it out here, by its options or by @requires ${conditions.join(', @requires ')}`
    : 'The options given to jtreg leave it out.';
}
