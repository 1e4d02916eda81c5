import assert from 'node:assert/strict';
import { test } from 'node:test';
import { remediesIn } from '../../../client/src/remedies';
import { notACheckout } from '../../../server/src/checkout/find';
import { setupOf } from '../../../server/src/run/plan/setup';
import { checkoutWith } from '../../support/tree';

const buttonsOf = (message: string) =>
  remediesIn(message).map(({ title, args }) => [title, ...args].join(' '));

test('a message about set-up gets a button for each remedy that it names', () => {
  const checkout = checkoutWith({ 'make/RunTests.gmk': '' });
  assert.throws(
    () => setupOf(checkout, { settings: { makePath: process.execPath } }),
    ({ message }: Error) =>
      assert.deepEqual(buttonsOf(message), ['Configure… bash configure', 'Open Setting jdkLens.jdkHome']) ??
      true,
  );
  assert.deepEqual(buttonsOf(notACheckout), ['Open Folder…']);
});

test("a file's text cannot put a command into the terminal", () => {
  assert.deepEqual(buttonsOf("Run 'bash configure; rm -r x'."), []);
});
