import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Document } from '../../../server/src/core/document';
import { gtestsOfDocument } from '../../../server/src/gtest/discovery';
import { GtestReader } from '../../../server/src/gtest/results';
import { outcomesInXml } from '../../../server/src/gtest/xml';
import { seeded, textOf } from '../../support/property';
import { checkoutWith } from '../../support/tree';

test('discovery takes any text, and its lines lie inside it', () => {
  const checkout = checkoutWith({ 'make/RunTests.gmk': '' });
  const words = [
    'TEST(A, b)',
    'TEST_VM(',
    'A',
    ',',
    '(',
    ')',
    '##',
    '\n#define ',
    'M(x)',
    'x',
    '\n#if ',
    '\n#else',
    '\n#endif',
    '/*',
    '//',
    'R"(',
    "'",
    '__VA_ARGS__',
    '...',
  ];
  fc.assert(
    fc.property(textOf(words), (text) => {
      for (const { name, line } of gtestsOfDocument(
        new Document(checkout.resolve('test/hotspot/gtest/a.cpp'), text),
        checkout,
      )) {
        assert.match(name, /^\w+\.\w+$/);
        assert.ok(line >= 0 && line < text.split(/\r\n?|\n/).length);
      }
    }),
    seeded(500),
  );
});

test('in any output, a test ends only after its start, and passes only by its own OK', () => {
  const words = [
    '[ RUN      ] A.b\n',
    '[ RUN      ] A.c\n',
    '[       OK ] A.b (1 ms)\n',
    '[  FAILED  ] A.c',
    '[  SKIPPED ] A.c',
    'a.cpp:1: Failure\n',
    'Expected equality of these values:\n  1\n  2',
  ];
  fc.assert(
    fc.property(textOf(words), (text) => {
      let running: string | undefined;
      const reader = new GtestReader({
        started: (name) => (running = name),
        ended: ({ name, status }) => {
          assert.equal(name, running);
          assert.ok(status !== 'passed' || name === 'A.b');
          running = undefined;
        },
      });
      for (const line of text.split('\n')) reader.read(line);
      assert.equal(reader.unfinished()?.name, running);
    }),
    seeded(500),
  );
});

test('a gtest.xml that is cut short gives no result', () => {
  const xml =
    '<testsuites><testsuite><testcase name="b" classname="A" status="run"><failure message="a.cpp:2&#x0A;no"/></testcase></testsuite></testsuites>';
  assert.deepEqual(
    outcomesInXml(xml).map(({ name, status }) => [name, status]),
    [['A.b', 'failed']],
  );
  for (let end = 0; end < xml.length - 1; end++) assert.deepEqual(outcomesInXml(xml.slice(0, end)), []);
});
