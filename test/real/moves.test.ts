import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findCheckout } from '../../server/src/checkout/find';
import { editsForMoves } from '../../server/src/jtreg/suite/moves/moves';
import { needs, realCheckout } from '../support/real';

test(
  'renaming test/ changes that name, and nothing else',
  needs({ JDK_CHECKOUT: realCheckout }),
  async () => {
    const checkout = findCheckout(realCheckout);
    const edits = await editsForMoves(checkout, [
      { from: checkout.resolve('test'), to: checkout.resolve('tests') },
    ]);
    const unexpected = edits.filter(({ path, span, text }) => {
      const old = checkout.files.read(path).text.slice(span.start, span.end);
      return old.replace(/\btest\b/, 'tests') !== text;
    });
    assert.deepEqual(unexpected.slice(0, 20), []);
  },
);
