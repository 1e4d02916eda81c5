import { gtestsOf } from '../../gtest/discovery';
import type { RelatedTests } from '../../protocol/tests';
import type { Catalog } from '../catalog';
import { cluesOfClass } from './classes';
import type { Clue } from './clues';
import { cluesOfHotSpot } from './hotspot';

/** More tests than this with one reason share a row. */
const maxRowsOfReason = 10;

/** The tests that bear on a file, the closest first. Each test is given once, with the best reason for it. */
export function relatedTests(catalog: Catalog, file: string): RelatedTests[] {
  const { checkout, listing } = catalog;
  const name = checkout.relative(file);
  const own = [
    ...listing.idsAt(file),
    ...gtestsOf(checkout).flatMap((gtest) => (gtest.path === file ? `gtest:${gtest.name}` : [])),
  ];
  if (own.length > 0)
    return [{ label: name, reason: 'the tests in this file', ids: own, close: true, isOwn: true }];
  const all = checkout.testRoots.flatMap((root) => listing.idsAt(root));
  const clues = name.startsWith('src/hotspot/')
    ? cluesOfHotSpot(checkout, name, all)
    : cluesOfClass(catalog, file, all);
  const given = new Set<string>();
  return clues.flatMap((clue) => {
    const ids = clue.ids.filter((id) => !given.has(id));
    for (const id of ids) given.add(id);
    return rowsOf({ ...clue, ids });
  });
}

function rowsOf({ label, reason, ids, close }: Clue): RelatedTests[] {
  if (ids.length === 0) return [];
  if (label !== undefined) return [{ label, reason, ids, close }];
  if (ids.length <= maxRowsOfReason) return ids.map((id) => ({ label: id, reason, ids: [id], close }));
  const [first = ''] = ids;
  let folder = first.slice(0, first.lastIndexOf('/') + 1);
  while (!ids.every((id) => id.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, '');
  return [{ label: `${folder}…`, reason, ids, close }];
}
