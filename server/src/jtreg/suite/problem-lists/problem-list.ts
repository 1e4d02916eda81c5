import path from 'node:path';
import { derived, type Checkout } from '../../../checkout/checkout';
import { perDocument } from '../../../core/document';
import { span, type Span } from '../../../core/span';
import { splitTestName } from '../../../core/test-id';
import type { Word } from '../../../core/word';

/** A line of a problem list: `test bug,bug platform,platform remark`. */
export interface ProblemLine {
  /** `dir/A.java` or `dir/A.java#id`, from the suite's root, without any `[cases]`. */
  readonly test: Word;
  /** The first columns as written: test, bugs, platforms, and the first word of the remark. */
  readonly columns: readonly Word[];
  readonly bugs: readonly Word[];
  readonly platforms: readonly Word[];
  readonly remark: string;
  readonly span: Span;
}

/** What one problem list says about one test. */
export interface ProblemEntry {
  /** The list's absolute path. */
  readonly list: string;
  /** Counts from 0. */
  readonly line: number;
  /** Whether make always passes this list to jtreg. The others serve special runs, such as ProblemList-Xcomp.txt. */
  readonly isDefault: boolean;
  readonly bugs: readonly string[];
  /** See `appliesOn`. */
  readonly platforms: readonly string[];
  readonly remark: string;
}

export const defaultProblemList = 'ProblemList.txt';

export function isProblemListName(name: string): boolean {
  return /^ProblemList.*\.txt$/.test(name);
}

export const problemLinesOf = perDocument(({ text }): readonly ProblemLine[] =>
  [...text.matchAll(/[^\r\n]+/g)].flatMap(({ index, 0: line }) => parseLine(line, index) ?? []),
);

function parseLine(line: string, offset: number): ProblemLine | undefined {
  const columns = piecesOf({ text: line, span: span(offset) }, /[^ \t]+/g, 4);
  const [first, second, third, fourth] = columns;
  if (!first || first.text.startsWith('#')) return undefined;
  const name = first.text.endsWith(']') ? (first.text.split('[', 1)[0] ?? '') : first.text;
  const seconds = piecesOf(second, /[^,]+/g);
  // An older format has no column of bugs.
  const isOldFormat = !third && !/^(0|[1-9]\d*)$/.test(seconds[0]?.text ?? '0');
  return {
    test: { text: name, span: span(first.span.start, first.span.start + name.length) },
    columns,
    bugs: isOldFormat ? [] : seconds,
    platforms: isOldFormat ? seconds : piecesOf(third, /[^,]+/g),
    remark: fourth ? line.slice(fourth.span.start - offset).trim() : '',
    span: span(offset, offset + line.length),
  };
}

function piecesOf(word: Word | undefined, pattern: RegExp, most: number = Infinity): Word[] {
  const pieces: Word[] = [];
  if (!word) return pieces;
  for (const { index, 0: text } of word.text.matchAll(pattern)) {
    const start = word.span.start + index;
    if (pieces.push({ text, span: span(start, start + text.length) }) === most) break;
  }
  return pieces;
}

/** The problem lists beside a suite's TEST.ROOT, the default one first. */
export function problemListsOf(checkout: Checkout, root: string): string[] {
  return [...checkout.files.list(root)]
    .flatMap(([name, kind]) => (kind === 'file' && isProblemListName(name) ? [name] : []))
    .sort((a, b) => Number(b === defaultProblemList) - Number(a === defaultProblemList))
    .map((name) => path.join(root, name));
}

/** The entries of a suite's problem lists by test id, which starts at the checkout's root: `test/jdk/a/B.java#id`. */
export const problemsOf = derived(
  (checkout: Checkout, root: string): ReadonlyMap<string, readonly ProblemEntry[]> => {
    const problems = new Map<string, ProblemEntry[]>();
    const prefix = root === checkout.root ? '' : `${checkout.relative(root)}/`;
    for (const list of problemListsOf(checkout, root)) {
      const document = checkout.files.read(list);
      if (!document) continue;
      for (const { test, bugs, platforms, remark } of problemLinesOf(document)) {
        // Of two lines for one test, jtreg keeps the later.
        const others = (problems.get(prefix + test.text) ?? []).filter((entry) => entry.list !== list);
        const entry = {
          list,
          line: document.lines.positionAt(test.span.start).line,
          isDefault: path.basename(list) === defaultProblemList,
          bugs: bugs.map(({ text }) => text),
          platforms: platforms.map(({ text }) => text),
          remark,
        };
        problems.set(prefix + test.text, [...others, entry]);
      }
    }
    return problems;
  },
);

/** What the problem lists say about a test id. An entry without `#id` says nothing about a test that has one. */
export function problemEntries(checkout: Checkout, testId: string): readonly ProblemEntry[] {
  const root = checkout.testRootOf(path.dirname(checkout.resolve(splitTestName(testId).file)));
  return (root && problemsOf(checkout, root).get(testId)) || [];
}

/** The digits of `8123456` or `JDK-8123456`. */
export function bugNumberOf(bug: string): string | undefined {
  return /^(?:[A-Z]+-)?(\d+)$/.exec(bug)?.[1];
}

/** Whether the bug system knows it. Zeros stand for no bug, and another prefix for another project. */
export function isLinkableBug(bug: string): boolean {
  return /^(?:JDK-)?[1-9]\d*$/.test(bug);
}
