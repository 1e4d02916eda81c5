import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { WorkQueue } from '../../../server/src/check/work-queue';
import { seeded } from '../../support/property';

test('each number is dealt once, however fast each thread is', () => {
  const property = fc.property(
    fc.nat(60),
    fc.integer({ min: 1, max: 5 }),
    fc.array(fc.nat(4)),
    (count, owners, turns) => {
      const queue = new WorkQueue(count, owners);
      const threads = Array.from({ length: owners }, (_, owner) => queue.of(owner));
      const dealt = turns.flatMap((turn) => threads[turn % owners].next().value ?? []);
      dealt.push(...threads[0]);
      assert.deepEqual(
        dealt.toSorted((a, b) => a - b),
        [...Array(count).keys()],
      );
    },
  );
  fc.assert(property, seeded());
});
