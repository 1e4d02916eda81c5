import path from 'node:path';
import type { CodeLens, Context } from '../../../checkout/language';
import type { Document } from '../../../core/document';
import type { Edit, Fix } from '../../../core/edit';
import { lineEndOf } from '../../../core/lines';
import { bugAddress } from '../../../core/settings';
import { overlaps, span, type Span } from '../../../core/span';
import { testsOf, type JtregTest } from '../../finder/tests';
import { removeLines } from '../fixes';
import {
  defaultProblemList,
  isLinkableBug,
  problemLinesOf,
  problemListsOf,
  problemsOf,
} from './problem-list';

/** Above each problem-listed description: where it is excluded, and a link for each bug. */
export function problemLenses({ checkout, document, settings }: Context): CodeLens[] {
  return testsOf(checkout, document).flatMap(({ name, anchor, description, folder }) => {
    const above = span(description?.comment.span.start ?? anchor.start, anchor.end);
    return (problemsOf(checkout, folder.root).get(name) ?? []).flatMap((entry): CodeLens[] => {
      const platforms = entry.platforms.join(', ') || 'every platform';
      const title = `Problem-listed on ${platforms} in ${path.basename(entry.list)}`;
      const bugs = entry.bugs.filter(isLinkableBug).map((bug) => bug.replace(/^JDK-/, ''));
      return [
        { span: above, title, target: { path: entry.list, position: { line: entry.line, character: 0 } } },
        ...bugs.map((bug) => ({ span: above, title: `JDK-${bug}`, target: bugAddress(settings, bug) })),
      ];
    });
  });
}

/** In a description: add its test to the suite's problem list, or remove it from any that has it. */
export function problemActions({ checkout, document }: Context, selection: Span): Fix[] {
  const isSelected = ({ description }: JtregTest): boolean =>
    overlaps(description?.comment.span ?? document.lines.spanOf(0), selection);
  const test = testsOf(checkout, document).find(isSelected);
  if (!test) return [];
  const { root } = test.folder;
  const name = root === checkout.root ? test.name : test.name.slice(checkout.relative(root).length + 1);
  const entries = problemsOf(checkout, root).get(test.name) ?? [];
  return problemListsOf(checkout, root).flatMap((file): Fix[] => {
    const listName = path.basename(file);
    const isListed = entries.some((entry) => entry.list === file);
    // A blank would end the name, so such a test cannot be listed.
    const canAdd = listName === defaultProblemList && !/\s/.test(name);
    const list = isListed || canAdd ? checkout.files.read(file) : undefined;
    if (!list) return [];
    const lines = problemLinesOf(list).filter((line) => line.test.text === name);
    const edits = isListed ? lines.map((line) => removeLines(list, line.span)) : [newEntry(list, name)];
    const title = isListed ? `Remove this test from ${listName}` : `Add this test to ${listName}`;
    return [{ title, edits: edits.map((edit) => ({ ...edit, path: file })) }];
  });
}

/** Lists are kept by area, so the entry goes below the one whose path is most like its own. Zeros hold the bug's place. */
function newEntry(list: Document, name: string): Edit {
  const segments = name.split(/[/#]/);
  let [best, below] = [1, list.text.trimEnd().length];
  for (const line of problemLinesOf(list)) {
    const shared = line.test.text.split(/[/#]/).findIndex((segment, index) => segment !== segments[index]);
    if (shared >= best) [best, below] = [shared, line.span.end];
  }
  const [entry, lineEnd] = [`${name} 0000000 generic-all`, lineEndOf(list.text)];
  if (below === 0) return { span: span(0), text: entry + lineEnd };
  return { span: span(list.lines.spanOf(list.lines.positionAt(below).line).end), text: lineEnd + entry };
}
