import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Checkout } from '../../server/src/checkout/checkout';
import type { Language } from '../../server/src/checkout/language';
import { Document } from '../../server/src/core/document';
import { defaultSettings } from '../../server/src/core/settings';
import type { Span } from '../../server/src/core/span';
import { seeded } from './property';

/** Asks a language everything about generated texts: nothing throws, and each span lies where it may. */
export function assertSturdy(
  language: Language,
  checkout: Checkout,
  file: string,
  texts: fc.Arbitrary<string>,
) {
  const holds = (text: string, place: number) => {
    const document = new Document(checkout.resolve(file), text);
    const context = { document, checkout, settings: defaultSettings };
    const offset = document.lines.offsetAt(document.lines.positionAt(place % (text.length + 1)));
    const isInside = ({ start, end }: Span) =>
      assert.ok(0 <= start && start <= end && end <= text.length, `${start}..${end}`);

    for (const { span, fixes = [] } of language.check!(context)) {
      isInside(span);
      for (const { edits } of fixes) {
        const spans = edits
          .filter(({ path }) => !path)
          .map((edit) => edit.span)
          .sort((a, b) => a.start - b.start);
        spans.forEach(isInside);
        spans.forEach((each, at) => assert.ok(each.start >= (spans[at - 1]?.end ?? 0), 'edits overlap'));
      }
    }
    for (const { span } of language.complete!(context, offset)) {
      isInside(span);
      assert.ok(span.start <= offset && offset <= span.end, 'a completion is away from the cursor');
      assert.doesNotMatch(text.slice(span.start, span.end), /[\r\n]/);
    }
    const others = [
      language.hover!(context, offset) ?? [],
      language.links!(context),
      language.outline?.(context) ?? [],
    ];
    for (const { span } of others.flat()) isInside(span);
    language.definitions!(context, offset);
  };
  fc.assert(fc.property(texts, fc.nat(), holds), seeded(400));
}
