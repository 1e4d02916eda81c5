import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SaxesParser } from 'saxes';
import { junitXmlOf } from '../../../server/src/cli/junit-xml';

test("a report is XML whatever a test has printed, and has each test's outcome", () => {
  const seen: string[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) =>
    seen.push(`${name} ${attributes.classname ?? attributes.message ?? attributes.failures}`),
  );
  const xml = junitXmlOf([
    { test: 'test/a/B.java#x', status: 'failed', summary: '"<&\u001b', details: ']]>\u0000\ud800' },
    { test: 'gtest:Ring.wraps', status: 'passed', summary: '', details: '' },
  ]);
  parser.write(xml).close();
  assert.deepEqual(seen, [
    'testsuites 1',
    'testsuite 1',
    'testcase test/a',
    'failure "<& ',
    'testcase gtest:Ring',
  ]);
});
