import assert from 'node:assert/strict';
import path from 'node:path';
import { test, type TestContext } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { makeLanguage } from '../../../../server/src/make/syntax/language';
import { editing } from '../../../support/language';
import { checkoutWith } from '../../../support/tree';

/** A script in a JDK with three gtest sources. Only to preprocess a source reads its header. */
function script(t: TestContext) {
  const checkout = checkoutWith({
    'make/RunTests.gmk': '',
    'test/hotspot/gtest/a.cpp': '#include "a.hpp"\nSUITE(Made)',
    'test/hotspot/gtest/a.hpp': '#define SUITE(name) TEST(name, one) {}',
    'test/hotspot/gtest/b.cpp': '#include "b.hpp"\nTEST(Written, one) {}',
    'test/hotspot/gtest/b.hpp': '',
    'test/hotspot/gtest/c.cpp': '#include "c.hpp"\nTEST(Other, one) {}',
    'test/hotspot/gtest/c.hpp': '',
  });
  const { mock } = t.mock.method(checkout.files, 'read');
  const headersRead = () =>
    mock.calls.map((call) => path.basename(call.arguments[0])).filter((name) => name.endsWith('.hpp'));
  return { ...editing(makeLanguage, checkout, 'run.sh'), headersRead };
}

test('a sound gtest: word is checked and linked without finding all gtests', (t) => {
  const { findings, definitions, headersRead } = script(t);
  assert.deepEqual(findings('make test TEST=gtest:Written.o'), []);
  assert.deepEqual(definitions('make test TEST=gtest:Wri‸t'), ['test/hotspot/gtest/b.cpp:2']);
  assert.deepEqual(headersRead(), ['b.hpp']);
});

test('a suite that only a macro spells out is found too', (t) => {
  const { findings } = script(t);
  assert.deepEqual(findings('make test TEST=gtest:Made'), []);
  assert.match(findings('make test TEST=gtest:Mode')[0].message, /Did you mean gtest:Made/);
});

test('an editor that shows a make command has the gtests read ahead, with pauses', async (t) => {
  const { open, headersRead } = script(t);
  let clock = 0;
  t.mock.method(performance, 'now', () => (clock += 1000));
  makeLanguage.links!(open('make test TEST=').context);
  assert.deepEqual(headersRead(), ['a.hpp']);
  while (headersRead().length < 3) await setImmediate();
});
