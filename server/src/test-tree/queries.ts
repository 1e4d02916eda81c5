import { readConfigurations } from '../make/configurations';
import type { CoverageSummary, TestQueries } from '../protocol/tests';
import type { FileCoverage, TestResult } from '../run/events';
import { parseJavaLine } from '../run/debug/java-line';
import { actionTypesOf } from '../run/plan/actions';
import { planCompileCommands } from '../run/plan/compile-commands';
import { launcherGtests } from '../run/plan/gtest-launcher';
import { planJdkBuild } from '../run/plan/jdk-build';
import { planRun } from '../run/plan/planner';
import { readCoverage } from '../run/stored/coverage';
import { loadResults } from '../run/stored/load';
import { rerunScripts } from '../run/stored/rerun';
import type { Catalog } from './catalog';
import { frameLinksIn } from './frame-links';
import { newestResult } from './newest-result';
import { relatedTests } from './related/related';
import { testsUsing } from './related/users';
import { readLine } from './selection-line';
import { nodeIdsOf, selectedIds } from './selections';

export function queriesOf(catalog: Catalog): TestQueries {
  const { checkout } = catalog;
  const unsent = new Map<string, TestResult[]>();
  let covered: { readonly key: string; readonly files: readonly FileCoverage[] } | undefined;
  const readCovered = async (results: readonly string[]): Promise<readonly FileCoverage[]> =>
    (covered = { key: results.join(), files: await readCoverage(checkout, results) }).files;

  return {
    checkout: () => catalog.checkoutNode(),
    children: (parents) => parents.map((parent) => ({ parent, children: catalog.children(parent) })),
    branchesTo(ids, areReported) {
      if (areReported) catalog.report(ids);
      return catalog.branchesTo(ids);
    },
    branchesOfFile: (file) => catalog.branchesOfFile(file),
    taggedBranches: () => catalog.taggedBranches(),
    async askGtestLauncher(configuration, settings) {
      const names = await launcherGtests(checkout, configuration, settings);
      catalog.report((names ?? []).map((name) => `gtest:${name}`));
    },
    testIds: (selection) => selectedIds(catalog, selection),
    nodeIds: (words) => nodeIdsOf(catalog, words),
    related: (file) => relatedTests(catalog, file),
    testsUsing: (file) => testsUsing(catalog, file),
    configurations: (specFiles) => readConfigurations(checkout, specFiles),
    plan: (request) => planRun(checkout, request),
    planCompileCommands: (configuration, settings) =>
      planCompileCommands(checkout, { configuration, settings }),
    planJdkBuild: (request) => planJdkBuild(checkout, request),
    readJavaLine: (line, jdk) => parseJavaLine(line, jdk, checkout.root),
    frameLinks: (testFile, dump) => frameLinksIn(checkout, testFile, dump),
    async readResults(folder) {
      const results = await loadResults(checkout, folder);
      unsent.set(folder, results.toReversed());
      return results.map(({ id }) => id);
    },
    nextResults: (folder) => takeSome(unsent.get(folder) ?? []),
    newestResult: (id, specFiles) => newestResult(checkout, id, specFiles),
    rerunScripts,
    actionTypes: (ids) => actionTypesOf(checkout, ids),
    coverage: async (results) => (await readCovered(results)).map(summaryOf),
    async coverageOf(results, file) {
      const files = covered?.key === results.join() ? covered.files : await readCovered(results);
      return files.find(({ path }) => path === file);
    },
    readLine: (text) => readLine(checkout, text),
  };
}

/** As many from the end as the client can parse in a few milliseconds. */
function takeSome(results: TestResult[]): TestResult[] {
  const taken: TestResult[] = [];
  for (let size = 0; size < 1_000_000 && results.length > 0; size += JSON.stringify(taken.at(-1)).length) {
    taken.push(...results.splice(-1));
  }
  return taken;
}

function summaryOf({ path, lines, methods }: FileCoverage): CoverageSummary {
  const share = (counts: readonly { count: number }[]): CoverageSummary['lines'] => ({
    covered: counts.filter(({ count }) => count > 0).length,
    total: counts.length,
  });
  return { path, lines: share(lines), methods: share(methods) };
}
