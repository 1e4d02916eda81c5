import * as vscode from 'vscode';
import { inSlices } from '../../../server/src/core/slices';
import { pathOf, uriOf } from '../paths';
import type { CheckoutTree } from './checkout-tree';

const origins = new WeakMap<vscode.FileCoverage, { tree: CheckoutTree; results: readonly string[] }>();

/** Adds the totals of JCov's result files to a run. */
export async function addCoverage(
  run: vscode.TestRun,
  tree: CheckoutTree,
  results: readonly string[],
): Promise<void> {
  const count = ({ covered, total }: vscode.TestCoverageCount): vscode.TestCoverageCount =>
    new vscode.TestCoverageCount(covered, total);
  await inSlices(await tree.catalog.ask('coverage', results), ({ path, lines, methods }) => {
    const coverage = new vscode.FileCoverage(uriOf(path), count(lines), undefined, count(methods));
    origins.set(coverage, { tree, results });
    run.addCoverage(coverage);
  });
}

/** The lines and methods of one file, when the user opens it. */
export async function detailsOf(coverage: vscode.FileCoverage): Promise<vscode.FileCoverageDetail[]> {
  const origin = origins.get(coverage);
  const file = await origin?.tree.catalog.ask('coverageOf', origin.results, pathOf(coverage.uri));
  if (!file) return [];
  const at = (line: number): vscode.Position => new vscode.Position(line, 0);
  return [
    ...file.lines.map(({ line, count }) => new vscode.StatementCoverage(count, at(line))),
    ...file.methods.map(({ name, line, count }) => new vscode.DeclarationCoverage(name, count, at(line))),
  ];
}
