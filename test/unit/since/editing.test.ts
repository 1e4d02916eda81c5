import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import fc from 'fast-check';
import { applyEdits } from '../../../server/src/core/edit';
import { loadJavaParser } from '../../../server/src/java/syntax/parser';
import { sinceLanguage } from '../../../server/src/since/language';
import { demo, more, preview, type } from '../../support/api';
import { seeded, textOf } from '../../support/property';

before(loadJavaParser);

const { fix, hover, complete, completions, findings, open } = demo({
  9: type('p/A', ['old()V']),
  11: more('p/A', ['m()V']) + type('p/A$In', ['first()V']),
  17: more('p/A', [`tried()V ${preview}`]) + more('p/A$In', ['later()V']),
  19: more('p/A', ['-tried()V', 'tried()V']),
});
const inA = (members: string) => `package p;\n/** @since 1.4 */\npublic interface A {\n${members}\n}`;

describe('quick fixes', () => {
  for (const [name, wrong, right] of [
    ['a wrong release', '  /** @since 12, at last */\n', '  /** @since 11, at last */\n'],
    ['a misspelt tag', '  /** @since: 11 */\n', '  /** @since 11 */\n'],
    ['an empty tag', '  /**\n   * @since\n   */\n', '  /**\n   * @since 11\n   */\n'],
    ['the version of something else', '  /** @since DOM Level 3 */\n', '  /** @since 11, DOM Level 3 */\n'],
    ['a description', '  /**\n   * Text.\n   */\n', '  /**\n   * Text.\n   *\n   * @since 11\n   */\n'],
    ['other tags', '  /**\n   * @see B\n   */\n', '  /**\n   * @see B\n   * @since 11\n   */\n'],
    ['a comment of one line', '  /** Text. */\n', '  /**\n   * Text.\n   *\n   * @since 11\n   */\n'],
    ['a Markdown comment', '  /// Text.\n', '  /// Text.\n  ///\n  /// @since 11\n'],
    ['no comment', '', '  /**\n   * @since 11\n   */\n'],
  ]) {
    test(`mends ${name}, with either line end`, () => {
      for (const lineEnd of ['\n', '\r\n']) {
        const file = (comment: string) =>
          inA(`${comment}  @Deprecated\n  void m();`).replaceAll('\n', lineEnd);
        fix(file(wrong), file(right));
        assert.deepEqual(findings(file(right)), []);
      }
    });
  }

  test('keeps the old release that a misspelt tag meant', () => {
    fix(inA('/** @since: 1.5 */ void old();'), inA('/** @since 1.5 */ void old();'));
  });

  test('offers to remove a tag from API that is older than the history', () => {
    fix(
      inA('/**\n * Text.\n * @since 14\n */\nvoid old();'),
      inA('/**\n * Text.\n */\nvoid old();'),
      /Remove.*1\.4/,
    );
  });

  test('mends a whole file, with the member that a wrong tag around it hid', () => {
    fix(
      inA('/** @since 1‸2 */ void m();\n/** @since 17 */ interface In { void first(); void later(); }'),
      inA(
        '/** @since 11 */ void m();\n/** @since 11 */ interface In { void first(); /** @since 17 */ void later(); }',
      ),
      /Fix all 3/,
    );
  });
});

describe('hover', () => {
  test('on a wrong tag, says what is right and why', () => {
    assert.equal(
      hover(inA('/** @si‸nce 17 */ void tried();')),
      '`A.tried()` was a preview in JDK 17 and 18 and became final in JDK 19.\n\n**Its tag says `17`.**',
    );
  });

  test('on a declaration, says where its tag comes from', () => {
    const markdown = hover(inA('String toS‸tring();'))!;
    assert.match(markdown, /at first by inheritance/);
    assert.match(markdown, /The tag of the interface `A`, which holds for it, is right\./);
    assert.match(hover('package p; public interface ‸A {}')!, /The tag of the package `p`/);
  });

  test('is silent elsewhere', () => {
    assert.equal(hover(inA('vo‸id m();')), undefined);
    assert.equal(hover(inA('private void hid‸den() {}')), undefined);
  });
});

describe('completion', () => {
  const labels = (text: string) => completions(text).map(({ label }) => label);

  test('offers the right release first', () => {
    assert.deepEqual(labels(inA('/**\n * @since ‸\n */\nvoid m();')), ['11', '21']);
    assert.deepEqual(labels(inA('/// @since ‸\nvoid fresh();')), ['21']);
    assert.deepEqual(labels(inA('/** @since ‸ */ void old();')).slice(0, 3), ['9', '1.8', '1.7']);
  });

  test('replaces the release under the cursor', () => {
    complete(inA('/** @since 1‸2 */ void m();'), '11', inA('/** @since 11 */ void m();'));
  });

  test('offers the release in development above a declaration that is not typed yet', () => {
    assert.deepEqual(labels(inA('/**\n * @since ‸\n */')), ['21']);
  });

  test('is silent elsewhere', () => {
    assert.deepEqual(labels(inA('/** Text @see ‸ */ void m();')), []);
  });
});

test('any text gives spans and edits inside it', () => {
  const words = `public |protected |class |interface |enum |record |@interface |A|In|m|void |int |T |extends |{|}|(|)|<|>|,|;|=|.|[]|...|@|/**|*/|///|@since |12|1.|:|{@code |\`|'|"""`;
  const texts = fc.tuple(
    fc.constantFrom('', 'package p; public interface A {'),
    textOf(words.split('|')),
    fc.nat(),
  );
  fc.assert(
    fc.property(texts, ([start, rest, at]) => {
      const { context } = open(start + rest);
      const { text } = context.document;
      const cursor = at % (text.length + 1);
      const found = sinceLanguage.check!(context);
      const fixes = [
        ...found.flatMap((each) => each.fixes ?? []),
        ...sinceLanguage.actions!(context, { start: cursor, end: cursor }),
      ];
      const spanned = [
        ...found,
        ...fixes.flatMap(({ edits }) => edits),
        ...sinceLanguage.complete!(context, cursor),
        sinceLanguage.hover!(context, cursor) ?? [],
      ];
      for (const { span } of spanned.flat())
        assert.ok(0 <= span.start && span.start <= span.end && span.end <= text.length);
      for (const { edits } of fixes) assert.notEqual(applyEdits(text, edits), text);
    }),
    seeded(1000),
  );
});
