// What a file must gain to use a class: the import, and the tags without which jtreg could not build or run the test.
import type { Context } from '../checkout/language';
import { changeBetween } from '../core/change';
import { Document } from '../core/document';
import { applyEdits, type Edit } from '../core/edit';
import type { Finding } from '../core/finding';
import { span, type Span } from '../core/span';
import { editToImport } from '../java/assist/imports';
import { testsOf } from '../jtreg/finder/tests';
import { addTag } from '../jtreg/tags/edits';
import { tagsLanguage } from '../jtreg/tags/language';
import { modulesLanguage } from '../modules/language';
import type { Candidate } from './classes';

/** The checks know what a test needs, so their fixes are applied to whatever the new class makes them find. */
const needs = new Set([
  'jtreg/whitebox-not-built',
  'modules/missing-export',
  'modules/missing-incubator',
  'modules/missing-module',
  'modules/no-declaration',
]);

/** Each round mends one finding, and one class brings only a few. */
const maxRounds = 6;

/** `word` is the place of the class's name. The edits lie before and after it. */
export function editsToUse(context: Context, word: Span, candidate: Candidate, needsImport: boolean): Edit[] {
  const { checkout, document: original } = context;
  let document = original;
  let start = word.start;
  const apply = (edits: readonly Edit[]): void => {
    const earlier = edits.filter((edit) => edit.span.end <= start);
    for (const { span: place, text } of earlier) start += text.length - (place.end - place.start);
    document = new Document(original.path, applyEdits(document.text, edits));
  };
  const findingsNow = (): Finding[] =>
    [tagsLanguage, modulesLanguage]
      .flatMap((language) =>
        language.handles(original.path, checkout) ? (language.check?.({ ...context, document }) ?? []) : [],
      )
      .filter(({ rule }) => needs.has(rule));

  const old = new Set(findingsNow().map(({ message }) => message));
  document = new Document(original.path, applyEdits(original.text, [{ span: word, text: candidate.name }]));
  if (needsImport) apply([editToImport(document, candidate.qualifiedName)]);
  if (candidate.library !== undefined) apply(editsToAddLibrary({ ...context, document }, candidate.library));
  for (let round = 0; round < maxRounds; round++) {
    const fix = findingsNow().find(({ message, fixes }) => !old.has(message) && fixes?.[0])?.fixes?.[0];
    if (!fix) break;
    apply(fix.edits);
  }
  return [
    ...differenceOf(original.text.slice(0, word.start), document.text.slice(0, start), 0),
    ...differenceOf(
      original.text.slice(word.end),
      document.text.slice(start + candidate.name.length),
      word.end,
    ),
  ];
}

function editsToAddLibrary({ checkout, document }: Context, library: string): Edit[] {
  return testsOf(checkout, document).flatMap(({ description }) => {
    if (!description) return [];
    const last = description.wordsOf('library').at(-1);
    return last
      ? { span: span(last.span.end), text: ` ${library}` }
      : addTag({ document, description }, `@library ${library}`).edits;
  });
}

/** Gives the one edit that turns a text into another, for a text that starts at `offset`. */
function differenceOf(before: string, after: string, offset: number): Edit[] {
  if (before === after) return [];
  const change = changeBetween(before, after);
  let head = change.start;
  let tail = before.length - change.oldEnd;
  // An editor cannot address the middle of a CRLF.
  if (before[head - 1] === '\r') head--;
  if (tail > 0 && before.at(-1 - tail) === '\r') tail--;
  return [
    {
      span: span(offset + head, offset + before.length - tail),
      text: after.slice(head, after.length - tail),
    },
  ];
}
