import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { findCheckout } from '../../server/src/checkout/find';
import { groupPaths, groupsOf } from '../../server/src/jtreg/suite/groups';
import { resolveWords } from '../../server/src/make/selection/resolve';
import { showGroups } from '../support/jtreg-groups';
import { needs, peerMaterial, realCheckout } from '../support/real';

const checkout = realCheckout && findCheckout(realCheckout);

test(
  'selections resolve as the make of JDK 21 resolved them',
  needs({ JDK_CHECKOUT: realCheckout, JDK_LENS_PEERS: peerMaterial }),
  () => {
    const table = fs.readFileSync(path.join(peerMaterial, 'cases/descriptors.tsv'), 'utf8');
    const rows = table.trim().split('\n').slice(1);
    const ours = rows.map((row) => {
      const [selection] = row.split('\t');
      const words = resolveWords(checkout, selection);
      const texts = words.flatMap(({ descriptors }) => descriptors.map(({ text }) => text));
      const unknown = words.some(({ descriptors }) => descriptors.length === 0);
      return `${selection}\t${unknown ? 'unknown' : texts.join(' ')}`;
    });
    assert.deepEqual(ours, rows);
  },
);

test('every group expands as jtreg -showGroups does', needs({ JDK_CHECKOUT: realCheckout }), (t) => {
  for (const root of checkout.testRoots) {
    const names = [...groupsOf(checkout, root).keys()];
    const ours = names.map((name) => [name, groupPaths(checkout, root, name)]);
    assert.deepEqual(Object.fromEntries(ours), showGroups(root));
    t.diagnostic(`${checkout.relative(root)}: ${names.length} groups`);
  }
});
