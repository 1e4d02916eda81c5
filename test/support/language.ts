import assert from 'node:assert/strict';
import type { Checkout } from '../../server/src/checkout/checkout';
import type { Language } from '../../server/src/checkout/language';
import { Document } from '../../server/src/core/document';
import { applyEdits } from '../../server/src/core/edit';
import { defaultSettings, type Settings } from '../../server/src/core/settings';
import { span } from '../../server/src/core/span';

const markerLine = /^\s*\^+ (error|warning|info|hint) \S+$/;

/**
 * Drives a language on the unsaved text of one file. `‸` marks the cursor. In `check`, a line of `^^^ severity rule`
 * marks a finding on the line above; a finding over several lines is marked on its first.
 * Await `language.prepare` first, if it has one.
 */
export function editing(
  language: Language,
  checkout: Checkout,
  file: string,
  settings: Partial<Settings> = {},
) {
  const open = (marked: string) => {
    const document = new Document(checkout.resolve(file), marked.replace('‸', ''));
    assert.ok(language.handles(document.path, checkout), `${language.name} does not handle ${file}`);
    const context = { document, checkout, settings: { ...defaultSettings, ...settings } };
    return { context, cursor: marked.indexOf('‸') };
  };
  const findings = (text: string) => language.check!(open(text).context);
  const completions = (marked: string) => {
    const { context, cursor } = open(marked);
    return language.complete!(context, cursor);
  };

  return {
    open,
    findings,
    completions,

    check(marked: string) {
      const source = marked.split('\n').filter((line) => !markerLine.test(line));
      const { context } = open(source.join('\n'));
      const { lines } = context.document;
      const markers = source.map((): string[] => []);
      const found = language.check!(context).toSorted((a, b) => a.span.start - b.span.start);
      for (const { span, severity, rule } of found) {
        const { line, character } = lines.positionAt(span.start);
        const width = Math.max(1, Math.min(span.end, lines.spanOf(line).end) - span.start);
        markers[line].push(`${' '.repeat(character)}${'^'.repeat(width)} ${severity} ${rule}`);
      }
      assert.equal(source.flatMap((line, index) => [line, ...markers[index]]).join('\n'), marked);
      return found;
    },

    complete(marked: string, label: string, after: string) {
      const offered = completions(marked);
      const chosen = offered.find((completion) => completion.label === label);
      assert.ok(chosen, `${label} is not among: ${offered.map((completion) => completion.label).join(' ')}`);
      assert.equal(
        applyEdits(marked.replace('‸', ''), [{ span: chosen.span, text: chosen.text ?? label }]),
        after,
      );
    },

    /** Applies the first fix or action on offer, or the first whose title matches. */
    fix(marked: string, after: string, title = /./) {
      const { context, cursor } = open(marked);
      const fixes = [
        ...(language.check?.(context) ?? []).flatMap((finding) => finding.fixes ?? []),
        ...(language.actions?.(context, span(Math.max(0, cursor))) ?? []),
      ];
      const chosen = fixes.find((fix) => title.test(fix.title));
      assert.ok(chosen, `No fix matches ${title} among: ${fixes.map((fix) => fix.title).join('; ')}`);
      assert.equal(applyEdits(context.document.text, chosen.edits), after);
    },

    hover(marked: string) {
      const { context, cursor } = open(marked);
      return language.hover!(context, cursor)?.markdown;
    },

    /** As `path` or `path:line`, from the checkout's root. */
    definitions(marked: string) {
      const { context, cursor } = open(marked);
      return language.definitions!(context, cursor).map(
        ({ path, position }) => checkout.relative(path) + (position ? `:${position.line + 1}` : ''),
      );
    },
  };
}
