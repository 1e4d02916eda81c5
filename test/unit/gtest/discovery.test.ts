import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gtestsOf } from '../../../server/src/gtest/discovery';
import { checkoutWith, writeTree } from '../../support/tree';

/** Each test of `source` as `name:line`, with its condition if it has one. */
function check(source: string | Buffer, expected: string[], others: Record<string, string> = {}) {
  const files = Object.entries({ 'test_a.cpp': source, ...others }).map(([name, text]) => [
    `test/hotspot/gtest/${name}`,
    text,
  ]);
  const found = gtestsOf(checkoutWith({ 'make/RunTests.gmk': '', ...Object.fromEntries(files) }));
  assert.deepEqual(
    found.map(({ name, line, condition }) => `${name}:${line + 1}${condition ? ` if ${condition}` : ''}`),
    expected,
  );
}

test('names a test as the launcher does', () => {
  check(
    `TEST(A, plain) {}
     TEST_F(A, fixture) {}
     TEST_VM(A, vm) {}
     TEST_VM_F(A, both) {}
     TEST_OTHER_VM(A, forked) {}
     TEST_VM_ASSERT_MSG(A, dies, "a, b)") {}
     TEST (
       A,
       spread) {}`,
    [
      'A.plain:1',
      'A.fixture:2',
      'A.vm_vm:3',
      'A.both_vm:4',
      'A.forked_other_vm:5',
      'A.dies_vm_assert:6',
      'A.spread:7',
    ],
  );
});

test('sees none in comments, strings, longer names or dead code', () => {
  check(
    `// TEST(A, line) {}
     /* TEST(A, block) {} */
     const char* text = "TEST(A, string)";
     const char* raw = R"x(" TEST(A, raw) )x";
     MY_TEST(A, other);
     #if 0
     TEST(A, dead) {}
     #else
     TEST(A, alive) {}
     #endif`,
    ['A.alive:9'],
  );
});

test('is not misled by quotes, numbers and comments around a directive', () => {
  check(
    `int big = 1'000; char quote = '"'; TEST(A, first) {}
     const char* raw = R"(
     #if 0
     )";
     /* why */ #ifdef ASSERT // always
     TEST(A, /* ) */ second) { f("(", '('); }
     #endif /* over
     lines */
     TEST(A, third) {}`,
    ['A.first:1', 'A.second:6 if defined(ASSERT)', 'A.third:9'],
  );
});

test('keeps the condition that a test stands under', () => {
  check(
    `#ifdef ASSERT
     TEST(A, debug) {}
     #endif
     #ifndef PRODUCT
     TEST(A, checked) {}
     #endif`,
    ['A.debug:2 if defined(ASSERT)', 'A.checked:5 if !defined(PRODUCT)'],
  );
});

test("expands the checkout's own macros, also from a header, at the line that uses them", () => {
  check(
    `#include "sizes.hpp"
     #define BOTH(n) SIZED(n) TEST_VM(Sizes, again_##n) {}
     BOTH(8)`,
    ['Sizes.of_8:3', 'Sizes.again_8_vm:3'],
    { 'sizes.hpp': '#define SIZED(n) \\\n  TEST(Sizes, of_ ## n) {}\n' },
  );
});

test('follows a macro that is passed to another, or whose name is pasted together', () => {
  check(
    `#define APPLY(make, n) make(A, n)
     #define OF_KIND(kind) TEST_##kind(A, pasted)
     APPLY(TEST_VM, passed) {}
     OF_KIND(F) {}`,
    ['A.passed_vm:3', 'A.pasted:4'],
  );
});

test('follows a source in a new folder, and a header that comes later', () => {
  const checkout = checkoutWith({
    'make/RunTests.gmk': '',
    'test/hotspot/gtest/a.cpp': '#include "a.hpp"\nONE',
  });
  const namesAfter = (name: string, text: string) => {
    const file = `test/hotspot/gtest/${name}`;
    writeTree({ [file]: text }, checkout.root);
    checkout.files.changed([{ path: checkout.resolve(file), kind: 'created' }]);
    return gtestsOf(checkout).map((each) => each.name);
  };
  assert.deepEqual(gtestsOf(checkout), []);
  assert.deepEqual(namesAfter('new/deep/b.cpp', 'TEST(B, b) {}'), ['B.b']);
  assert.deepEqual(namesAfter('a.hpp', '#define ONE TEST(A, a) {}'), ['A.a', 'B.b']);
});

test('reads a file as Windows saves it', () => {
  const source = '#define ONE(n) \\\r\n  TEST(A, n) {}\r\n// é\r\nONE(b)\r\n';
  for (const bytes of [
    Buffer.from(`\ufeff${source}`),
    Buffer.from(source, 'latin1'),
    Buffer.from(`\ufeff${source}`, 'utf16le'),
  ]) {
    check(bytes, ['A.b:4']);
  }
});

test('ends on macros and headers that never do', () => {
  const doubling = Array.from({ length: 60 }, (_, at) => `#define M${at} M${at + 1} M${at + 1}\n`).join('');
  check(`#include "a.hpp"\n#define SELF SELF\nSELF\n${doubling}M0\nTEST(A, after) {}`, ['A.after:65'], {
    'a.hpp': '#include "a.hpp"',
  });
});
