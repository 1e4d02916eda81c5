import { configurationsOf } from '../make/configurations';
import type { TestQueries } from '../protocol/tests';
import type { Catalog } from './catalog';
import { relatedTests } from './related';
import { nodeIdsOf, selectedIds } from './selections';

export function queriesOf(catalog: Catalog): TestQueries {
  const { checkout } = catalog;
  return {
    checkout: () => catalog.checkoutNode(),
    children: (parents) => parents.map((parent) => ({ parent, children: catalog.children(parent) })),
    branchesTo(ids) {
      catalog.report(ids);
      return catalog.branchesTo(ids);
    },
    branchesOfFile: (file) => catalog.branchesOfFile(file),
    taggedBranches: () => catalog.taggedBranches(),
    testIds: (selection) => selectedIds(catalog, selection),
    nodeIds: (words) => nodeIdsOf(catalog, words),
    related: (file) => relatedTests(catalog, file),
    configurations: () => configurationsOf(checkout),
  };
}
