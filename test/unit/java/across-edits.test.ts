// What a buffer keeps from one keystroke to the next must equal what a new reading gives.
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import fc from 'fast-check';
import { changeBetween } from '../../../server/src/core/change';
import { Document } from '../../../server/src/core/document';
import { matchesIn } from '../../../server/src/core/search';
import { treeOf } from '../../../server/src/java/syntax/kept-trees';
import { outlineOf } from '../../../server/src/java/syntax/outline';
import { loadJavaParser } from '../../../server/src/java/syntax/parser';
import { seeded, textOf } from '../../support/property';

before(loadJavaParser);

const source = `/* @test */
import a.B;
public class A {
    /** One. */
    @Mark(names = {"a", ")"}) @Other
    static void first(int a) { call("}"); }
    int field = 1;
    A() {
        // call
        call(new Object() { void inner() {} });
    }
    record R(int a) { R {} }
    enum E { X { void y() {} }; abstract void y(); void z() {} }
    /// Last.
    <T> T last() throws X { return call(); }
}
void loose() {}`;

const words = String.raw`{|}|(|)|;|/*|/**|*/|//|"""|@|static |class C |void m() {}|call|x`.split('|');
const edit = fc.record({ at: fc.nat(source.length), removed: fc.nat(6), text: textOf(words, 2) });

/** Compares after each of some edits. An edit that is not looked at joins the next one, as in a burst of keys. */
function holdsAcrossEdits(read: (document: Document) => unknown, runs: number) {
  fc.assert(
    fc.property(fc.array(fc.tuple(edit, fc.nat(4)), { minLength: 1, maxLength: 6 }), (edits) => {
      let buffer = Document.opened('A.java', source);
      read(buffer);
      for (const [{ at, removed, text }, look] of edits) {
        buffer = buffer.edited(buffer.text.slice(0, at) + text + buffer.text.slice(at + removed));
        if (look > 0) assert.deepEqual(read(buffer), read(new Document('A.java', buffer.text)));
      }
    }),
    seeded(runs),
  );
}

test('a change is the shortest stretch that makes one text of the other', () => {
  assert.deepEqual(changeBetween('aXXb', 'aYb'), { start: 1, oldEnd: 3, newEnd: 2 });
  assert.deepEqual(changeBetween('aa', 'aaa'), { start: 2, oldEnd: 2, newEnd: 3 });
  assert.deepEqual(changeBetween('', ''), { start: 0, oldEnd: 0, newEnd: 0 });
});

test('an outline is the same across edits', () => holdsAcrossEdits(outlineOf, 3000));

test('an outline takes over the methods that an edit left alone', () => {
  const modifiers = (document: Document) => outlineOf(document).types[0].members[0].modifiers;
  const buffer = Document.opened('A.java', source);
  assert.equal(modifiers(buffer), modifiers(buffer.edited(`\n${source}`)));
  assert.notEqual(modifiers(buffer), modifiers(buffer.edited(source.replace('int a', 'int b'))));
});

test('the matches of a search are the same across edits', () =>
  holdsAcrossEdits((document) => matchesIn(document, /\bcall(?=\()|(?<!static )void.*\{|x+/g), 2000));

test('the tree of each member is the same across edits', () =>
  holdsAcrossEdits(
    (document) =>
      outlineOf(document).types[0]?.members.map((member) => treeOf(document, member, 'class _ {', '}')),
    60,
  ));

test('a buffer forgets the results that it used longest ago', () => {
  const buffer = Document.opened('A.java', 'a');
  for (let key = 0; key <= 100; key++) buffer.acrossEdits(key, () => key);
  const earlierResult = (key: number) => buffer.edited('ab').acrossEdits(key, (earlier) => earlier?.result);
  assert.equal(earlierResult(1), 1);
  assert.equal(earlierResult(0), undefined);
});
