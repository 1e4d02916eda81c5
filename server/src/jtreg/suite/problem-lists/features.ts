import path from 'node:path';
import type { Completion, Context, Hover, Link } from '../../../checkout/language';
import { code, escapeMarkdown, link } from '../../../core/markdown';
import { bugAddress } from '../../../core/settings';
import { span, touches } from '../../../core/span';
import { splitTestName } from '../../../core/test-id';
import { isScanned } from '../../finder/comments';
import { testsOfFile } from '../../finder/list';
import type { JtregTest } from '../../finder/tests';
import { summaryOf } from '../../finder/traits';
import { idsOfFile } from '../counts';
import { completePath } from '../paths';
import { describePlatform, usualPlatforms } from './platforms';
import { isLinkableBug, problemLinesOf, type ProblemLine } from './problem-list';

function rootOf({ checkout, document }: Context): string {
  return checkout.testRootOf(path.dirname(document.path)) ?? path.dirname(document.path);
}

export function completeProblemList(context: Context, offset: number): Completion[] {
  const { checkout, document } = context;
  const line = document.lines.spanOf(document.lines.positionAt(offset).line);
  const columns = document.text
    .slice(line.start, offset)
    .trimStart()
    .split(/[ \t]+/);
  const typed = columns.at(-1) ?? '';
  const end = offset + document.text.slice(offset, line.end).search(/[\s,/#]|$/);
  if (columns[0]?.startsWith('#')) return [];
  const replacing = (piece: string): Completion['span'] => span(offset - piece.length, end);
  if (columns.length === 1) {
    const { file, id } = splitTestName(typed);
    if (id === undefined) return completePath(checkout, [rootOf(context)], typed, { offset, end }, isScanned);
    const ids = idsOfFile(checkout, path.resolve(rootOf(context), file));
    return ids.flatMap((label) => (label === undefined ? [] : { label, kind: 'value', span: replacing(id) }));
  }
  const piece = replacing(typed.slice(typed.lastIndexOf(',') + 1));
  if (columns.length === 2) {
    const bugs = problemLinesOf(document).flatMap(({ bugs }) =>
      bugs.filter((bug) => !touches(bug.span, offset)),
    );
    return [...new Set(bugs.map(({ text }) => text))].map((label) => ({ label, kind: 'value', span: piece }));
  }
  const platforms = columns.length === 3 ? usualPlatforms : [];
  return platforms.map((label) => ({ label, kind: 'value', span: piece, detail: describePlatform(label) }));
}

function testOf(context: Context, line: ProblemLine): JtregTest | undefined {
  const { file, id } = splitTestName(line.test.text);
  return testsOfFile(context.checkout, path.join(rootOf(context), file)).find((test) => test.id === id);
}

export function hoverProblemList(context: Context, offset: number): Hover | undefined {
  const lines = problemLinesOf(context.document);
  const line = lines.find((each) => touches(each.span, offset));
  if (!line) return undefined;
  if (touches(line.test.span, offset)) {
    const test = testOf(context, line);
    if (!test) return undefined;
    const markdown = `${code(test.name)}\n\n${escapeMarkdown(summaryOf(test) ?? '')}`;
    return { span: line.test.span, markdown: markdown.trim() };
  }
  const bug = line.bugs.find((each) => touches(each.span, offset));
  if (bug && isLinkableBug(bug.text)) {
    const count = lines.filter(({ bugs }) => bugs.some(({ text }) => text === bug.text)).length;
    const address = link(`Bug ${bug.text}`, bugAddress(context.settings, bug.text));
    return {
      span: bug.span,
      markdown: `${address}, in ${count} ${count === 1 ? 'entry' : 'entries'} of this list`,
    };
  }
  const platform = line.platforms.find((each) => touches(each.span, offset));
  const where = platform && describePlatform(platform.text);
  return where ? { span: platform.span, markdown: `Excluded on ${escapeMarkdown(where)}.` } : undefined;
}

export function linkProblemList(context: Context): Link[] {
  const { checkout, document, settings } = context;
  const root = rootOf(context);
  return problemLinesOf(document).flatMap((line): Link[] => {
    const { file, id } = splitTestName(line.test.text);
    const test = id === undefined ? undefined : testOf(context, line);
    const target = {
      path: path.join(root, file),
      position: test?.document.lines.positionAt(test.anchor.start),
    };
    const bugs = line.bugs.filter(({ text }) => isLinkableBug(text));
    return [
      ...(checkout.files.isFile(target.path) ? [{ span: line.test.span, target }] : []),
      ...bugs.map(({ text, span }) => ({ span, target: bugAddress(settings, text) })),
    ];
  });
}
