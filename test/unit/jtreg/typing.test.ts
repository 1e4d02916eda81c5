import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gtestLanguage } from '../../../server/src/gtest/language';
import { tagsLanguage } from '../../../server/src/jtreg/tags/language';
import { editing } from '../../support/language';
import { checkoutWith } from '../../support/tree';

const notice = (years: string, holder = 'Us') =>
  `/*\n * Copyright (c) ${years}, ${holder}. It costs $0.\n */\n`;
const checkout = checkoutWith({
  'make/RunTests.gmk': '',
  'src/hotspot/share/runtime/globals.hpp':
    'product(bool, UseSerialGC, false, "a")\nproduct(bool, UseG1GC, false, "b")',
  'test/jdk/TEST.ROOT': '',
  'test/jdk/A.java': notice('2001', 'Them'),
  'test/jdk/B.java': notice('2003, 2019'),
  'test/jdk/C.java': notice('2020'),
  'test/jdk/a/Main.java': '',
  'test/hotspot/gtest/gtestMain.cpp': `${notice('2016')}#include "precompiled.hpp"\n`,
});
const java = editing(tagsLanguage, checkout, 'test/jdk/a/Main.java');
const described = (tag: string) => `/* @test\n * ${tag}\n */ class Main {}`;
const thisYear = `${notice(`${new Date().getFullYear()}`).replace('$', '\\$')}\n`;

test('a completion right before the class keeps the class, and one inside a flag replaces the flag', () => {
  java.complete(
    described('@run main/othervm -XX:+UseSer‸Main'),
    'UseSerialGC',
    described('@run main/othervm -XX:+UseSerialGC Main'),
  );
  java.complete(described('@run main/oth‸Main'), 'othervm', described('@run main/othervm Main'));
  java.complete(
    described('@run main/othervm -XX:+Use‸G1GC Main'),
    'UseSerialGC',
    described('@run main/othervm -XX:+UseSerialGC Main'),
  );
});

test('the blank after a margin opens no list, since prose may follow', () => {
  const { context, cursor } = java.open(described('@summary a\n * ‸'));
  assert.deepEqual(tagsLanguage.complete!(context, cursor, ' '), []);
  assert.notDeepEqual(tagsLanguage.complete!(context, cursor), []);
});

test("a new test is found by the usual words, and gets its neighbours' notice with this year", () => {
  for (const word of ['test', 'main', 'junit'])
    assert.ok(java.completions(`${word}‸`)[0].text!.startsWith(`${thisYear}/*\n * @test`), word);
  assert.deepEqual(java.completions('public‸'), []);
  assert.ok(java.completions(`${notice('2000')}test‸`)[0].text!.startsWith('/*\n * @test'));
});

test('a new gtest gets the notice and the includes of its checkout', () => {
  const { completions } = editing(gtestLanguage, checkout, 'test/hotspot/gtest/test_ring.cpp');
  assert.equal(
    completions('gtest‸')[1].text,
    `${thisYear}#include "precompiled.hpp"\n#include "unittest.hpp"\n\nTEST_VM(\${1:ring}, \${2:name}) {\n\t$0\n}\n`,
  );
  assert.match(completions('#include "a"\ntest‸')[0].text!, /^TEST\(/);
});
