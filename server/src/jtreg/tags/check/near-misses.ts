import path from 'node:path';
import { derived, type Checkout } from '../../../checkout/checkout';
import type { Context } from '../../../checkout/language';
import { perDocument, type Document } from '../../../core/document';
import { changeTo } from '../../../core/edit';
import { lineEndOf } from '../../../core/lines';
import { span, type Span } from '../../../core/span';
import { nearest } from '../../../core/suggest';
import type { Word } from '../../../core/word';
import { Lexer } from '../../../java/syntax/lexer';
import { simpleNameOf } from '../../code/source-facts';
import { syntaxOf, wordsOf, type Comment } from '../../finder/comments';
import { commentsIn, descriptionsOf, tagsIn, type Tag } from '../../finder/description';
import { testsOfFile } from '../../finder/list';
import { fix, insertBefore, insertion, marginStart, moveBefore } from '../edits';
import { actionTable } from '../table';
import type { Findings } from './findings';
import { unseen } from './unseen';

/** What a comment must hold to be worth a closer look. */
const landmark =
  /@(?:[ \t]?test|TEST|run|compile|bug|summary|requires|modules|library|key)|@Test(?=\s*(?:\*|#|id=|-->|(?:\/\/\s*)?@(?:run|bug|summary)))/y;

/** Finds comments that are meant as descriptions, and that a slip keeps from being one. */
export function* checkNearMisses(context: Context): Findings {
  const { document } = context;
  const { text } = document;
  const marks = marksOutsideDescriptions(document);
  if (marks.length === 0) return;
  const comments = commentsIn(document, marks.at(-1) ?? 0);
  let at = 0;
  let done: Comment | undefined;
  let lineCommentsEnd = 0;
  for (const mark of marks) {
    while ((comments[at]?.span.end ?? Infinity) <= mark) at++;
    const comment = comments[at];
    if (comment && comment.span.start <= mark) {
      if (comment !== done && !isSwitchedOff(text, comment.span.start)) yield* checkComment(context, comment);
      done = comment;
    } else if (
      mark >= lineCommentsEnd &&
      /^@test(?:\s|$)/i.test(text.slice(mark, mark + 6)) &&
      !isSwitchedOff(text, mark)
    ) {
      for (const finding of checkOutsideComments(document, mark)) {
        // Its fix takes in all the `//` lines that follow.
        lineCommentsEnd = finding.fixes?.[0]?.edits.at(-1)?.span.end ?? text.length;
        yield finding;
      }
    }
  }
}

function marksOutsideDescriptions(document: Document): number[] {
  const { text } = document;
  const descriptions = descriptionsOf(document).map(({ comment }) => comment.span);
  const marks: number[] = [];
  let next = 0;
  // indexOf passes over code many times faster than the pattern does.
  for (let at = text.indexOf('@'); at >= 0; at = text.indexOf('@', at + 1)) {
    while ((descriptions[next]?.end ?? Infinity) <= at) next++;
    const description = descriptions[next];
    landmark.lastIndex = at;
    if (description && description.start <= at) at = description.end - 1;
    else if (landmark.test(text)) marks.push(at);
  }
  return marks;
}

/** Whether a `//` remark just above says that the description is off on purpose. */
function isSwitchedOff(text: string, offset: number): boolean {
  return /\/\/.*\bdisabled\b.*(?:\s*\/\/.*)*\s*$/i.test(text.slice(Math.max(0, offset - 160), offset));
}

/** A tag that no documentation comment has. */
function isJtregTag({ name, words }: Tag): boolean {
  if (name === 'run') return actionTable.has(words[0]?.text.split('/')[0] ?? '');
  return /^(?:bug|summary|library|modules|requires|build|key)$|^compile(?:\/|$)/.test(name);
}

function* checkComment(context: Context, comment: Comment): Findings {
  const { document } = context;
  const { text } = document;
  const tags = tagsIn(text, comment);
  const words = wordsOf(text, comment);
  const [first] = tags;
  const startsLine = ({ start }: Span): boolean =>
    start === words[0]?.span.start || marginStart(text, start) !== undefined;
  const test = tags.find(
    (tag) => tag.name === 'test' && (startsLine(tag.span) || (first && isJtregTag(first))),
  );
  if (first && test) {
    const fixes = [fix('Move @test to the top', ...moveBefore(document, test, first))];
    yield unseen(test.head.span, `${first.head.text} comes before @test`, fixes);
    return;
  }
  const jtregTags = tags.filter((tag) => isJtregTag(tag) && startsLine(tag.span));
  const slip = misspeltTest(words, startsLine);
  const isAlone = words[0]?.span.start === slip?.span.start && text.lastIndexOf('{', comment.span.end) < 0;
  if (slip && (tags.some(isJtregTag) || (isAlone && descriptionsOf(document).length === 0))) {
    const meant = slip.text.replace(/^.*?(?:(id=.*)|$)/, '@test $1').trim();
    yield unseen(slip.span, `A description starts with @test, not ${slip.text}`, changeTo(slip.span, meant));
    return;
  }
  if (first && first.span.start === words[0]?.span.start && continuesDescription(document, comment, first)) {
    yield unseen(first.head.span, 'The comment with @test ends above these tags');
    return;
  }
  // Prose before the tags makes them an example. And a helper often keeps the tags of the test that it serves.
  const [opening] = words;
  const isBare = opening?.text === 'test';
  const ownName = simpleNameOf(document.path);
  const action = jtregTags.find(
    ({ name, words }) =>
      /^(?:run|compile)/.test(name) && words.some((word) => word.text.split('.').includes(ownName)),
  );
  if (!first || !opening || !action || !(isBare || (opening.text === first.head.text && isJtregTag(first))))
    return;
  if (descriptionsOf(document).length === 0 && isHelper(context.checkout, document.path)) return;
  yield isBare
    ? unseen(opening.span, 'test lacks its @', changeTo(opening.span, '@test'))
    : unseen(first.head.span, 'This comment has no @test', [
        fix('Add @test', insertBefore(document, first, '@test')),
      ]);
}

/** Whether a comment starts with a tag that would change the run, right after a description. */
function continuesDescription(document: Document, comment: Comment, first: Tag): boolean {
  if (!isJtregTag(first) || first.name === 'bug' || first.name === 'summary') return false;
  const above = descriptionsOf(document).findLast((each) => each.comment.span.end <= comment.span.start);
  return above !== undefined && document.text.slice(above.comment.span.end, comment.span.start).trim() === '';
}

/** The first tag, if it is nearly `@test`. */
function misspeltTest(words: readonly Word[], startsLine: (at: Span) => boolean): Word | undefined {
  const at = words.findIndex(({ text }) => text.startsWith('@'));
  const [word, next] = [words[at], words[at + 1]];
  if (!word || !startsLine(word.span)) return undefined;
  if (word.text === '@')
    return next?.text === 'test' ? { text: '@ test', span: span(word.span.start, next.span.end) } : undefined;
  const isNear =
    /^@tests?(?:$|\W|id=)/i.test(word.text) || (word.text.length < 7 && nearest(word.text, ['@test']));
  return isNear ? word : undefined;
}

/** Reading a larger folder would be felt while typing. There, only files of the same name are asked. */
const maxSiblings = 40;

const isHelper = derived((checkout: Checkout, file: string): boolean => {
  const name = simpleNameOf(file);
  const names = [...checkout.files.list(path.dirname(file)).keys()];
  return names
    .filter((other) => names.length <= maxSiblings || simpleNameOf(other) === name)
    .map((other) => path.join(path.dirname(file), other))
    .some(
      (other) =>
        other !== file &&
        testsOfFile(checkout, other).some(({ document }) => document.text.split(/\W+/).includes(name)),
    );
});

/** `@test` outside the comments that jtreg sees. */
function* checkOutsideComments(document: Document, mark: number): Findings {
  const { text, lines } = document;
  const at = span(mark, mark + '@test'.length);
  const first = lines.positionAt(mark).line;
  const lineAt = (line: number): string => text.slice(lines.startOf(line), lines.spanOf(line).end);
  const before = text.slice(Math.max(lines.startOf(first), mark - 80), mark);
  if (first === 0 && document.encoding === 'utf-8-bom' && /^\s*#[\s#]*$/.test(before))
    yield unseen(at, 'A byte-order mark stands before the #');
  if (/^\s*\/?\*[\s*]*$/.test(before) && javaCommentsOf(document)(mark))
    yield unseen(
      at,
      'jtreg pairs quotes without knowing text blocks, and takes this comment for part of a string',
    );
  if (!/^\s*\/\/+[\s*]*$/.test(before) || descriptionsOf(document).length > 0) return;
  let last = first;
  while (last + 1 < lines.count && /^\s*\/\//.test(lineAt(last + 1))) last++;
  const end = lines.spanOf(last).end;
  const margins = Array.from({ length: last - first + 1 }, (_, index) => {
    const start = lines.startOf(first + index);
    return {
      span: span(start, start + (/^\s*\/\/+/.exec(lineAt(first + index))?.[0].length ?? 0)),
      text: ' *',
    };
  });
  const lineEnd = lineEndOf(text);
  const edits = [
    insertion(lines.startOf(first), `/*${lineEnd}`),
    ...margins,
    ...(text[mark + 1] === 't' ? [] : [{ span: at, text: '@test' }]),
    insertion(end, `${lineEnd} */`),
  ];
  const canConvert = syntaxOf(document.path) === 'java' && !text.slice(mark, end).includes('*/');
  yield unseen(at, 'jtreg skips // comments', canConvert ? [fix('Change to a /* comment */', ...edits)] : []);
}

/** Tells whether an offset lies between Java's tokens. */
const javaCommentsOf = perDocument(({ path: file, text }): ((offset: number) => boolean) => {
  const inToken = new Uint8Array(text.length);
  for (const lexer = new Lexer(text); !lexer.atEnd(); lexer.next()) inToken.fill(1, lexer.start, lexer.end);
  return (offset) => file.endsWith('.java') && inToken[offset] === 0;
});
