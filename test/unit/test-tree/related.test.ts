import assert from 'node:assert/strict';
import { test } from 'node:test';
import { relatedTests } from '../../../server/src/test-tree/related/related';
import { aTest, catalogWith } from './support';

/** Each row is `label: reason`, after a `*` if it is ticked. */
function check(file: string, files: Record<string, string>, expected: string[]) {
  const catalog = catalogWith({ 'test/hotspot/jtreg/TEST.ROOT': '', [file]: '', ...files });
  const rows = relatedTests(catalog, catalog.checkout.resolve(file));
  assert.deepEqual(
    rows.map(({ close, label, reason }) => `${close ? '* ' : ''}${label}: ${reason}`),
    expected,
  );
}

test('a HotSpot file has the tests of its name, its header and its component', () => {
  check(
    'src/hotspot/share/runtime/lock.cpp',
    {
      'test/hotspot/gtest/runtime/test_lock_rank.cpp': 'TEST(A, a) {}',
      'test/hotspot/gtest/gc/test_heap.cpp': '#include "runtime/lock.inline.hpp"\nTEST(B, b) {}',
      'test/hotspot/gtest/gc/test_block.cpp': 'TEST(C, c) {}',
      'test/hotspot/jtreg/gc/TestLockOrder.java': aTest,
      'test/hotspot/jtreg/runtime/Clock.java': aTest,
    },
    [
      '* test/hotspot/gtest/runtime/test_lock_rank.cpp: named after lock',
      '* test/hotspot/jtreg/gc/TestLockOrder.java: named after lock',
      'test/hotspot/gtest/gc/test_heap.cpp: includes the header of lock',
      'test/hotspot/jtreg/runtime: the tests of the component runtime',
    ],
  );
});

test('a class has its folder, then its users, then its package; many users share a row', () => {
  const users = Array.from({ length: 11 }, (_, at) => [
    `test/jdk/java/util/u${at}/T.java`,
    `${aTest} Bag bag;`,
  ]);
  check(
    'src/java.base/share/classes/java/util/Bag.java',
    {
      'src/java.base/share/classes/java/util/Bag.java': 'package java.util;',
      'test/jdk/java/util/Bag/Add.java': aTest,
      'test/jdk/java/util/Other.java': `${aTest} Bagel bagel;`,
      'test/jdk/java/io/Far.java': `${aTest} import java.util.Bag;`,
      ...Object.fromEntries(users),
    },
    [
      '* test/jdk/java/util/Bag: in a folder named after Bag',
      'test/jdk/java/util/…: uses Bag, among the tests of its package',
      'test/jdk/java/util: the tests of its package',
    ],
  );
});

test('an internal class has its importers, and the folder that spells the telling part of its package', () => {
  const file = 'src/jdk.tool/share/classes/com/sun/tools/fix/core/Pass.java';
  check(
    file,
    {
      [file]: 'package com.sun.tools.fix.core;',
      'test/jdk/a/A.java': `${aTest} import com.sun.tools.fix.core.Pass;`,
      'test/jdk/com/sun/tools/B.java': aTest,
      'test/jdk/tools/fix/C.java': aTest,
    },
    [
      '* test/jdk/a/A.java: imports com.sun.tools.fix.core.Pass',
      'test/jdk/tools/fix: the tests of its package',
    ],
  );
});

test('native code has the tests of the class whose methods it implements', () => {
  const file = 'src/java.base/share/native/libzip/Packer.c';
  check(
    file,
    { [file]: 'void Java_java_util_zip_Packer_init() {}', 'test/jdk/java/util/zip/PackerSize.java': aTest },
    ['* test/jdk/java/util/zip/PackerSize.java: named after Packer'],
  );
});

test('a golden file has its test, and a test has itself', () => {
  const files = { 'test/jdk/a/A.java': '/* @test @compile/ref=expected.out A.java */' };
  check('test/jdk/a/expected.out', files, [
    '* test/jdk/a/A.java: uses expected, among the tests of its folder',
  ]);
  check('test/jdk/a/A.java', files, ['* test/jdk/a/A.java: the tests in this file']);
});
