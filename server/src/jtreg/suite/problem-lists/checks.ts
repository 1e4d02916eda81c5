import path from 'node:path';
import { derived, type Checkout } from '../../../checkout/checkout';
import type { Context } from '../../../checkout/language';
import { changeTo, type Fix } from '../../../core/edit';
import type { Finding } from '../../../core/finding';
import { lineEndOf } from '../../../core/lines';
import { span } from '../../../core/span';
import { didYouMean, nearest } from '../../../core/suggest';
import { splitTestName } from '../../../core/test-id';
import type { Word } from '../../../core/word';
import { idsOfFile } from '../counts';
import { removeLines } from '../fixes';
import { mendPath } from '../paths';
import { checkEncoding } from '../properties/format-checks';
import { report } from '../rules';
import { checkEntry } from './entries';
import { describePlatform, mendPlatform } from './platforms';
import { bugNumberOf, problemLinesOf, type ProblemLine } from './problem-list';

/** Some lists also have the names of classes, for a wrapper that runs those. No test of jtreg has such a name. */
const isClassName = /^(?:[a-z]\w*\.){2,}[A-Z]\w*(?:#\w+)?$/;

export function checkProblemList(context: Context): Finding[] {
  const { checkout, document } = context;
  const root = checkout.testRootOf(path.dirname(document.path));
  const lines = problemLinesOf(document).filter(
    ({ test }) => !isClassName.test(test.text) && !/^([<=>|])\1{6}$/.test(test.text),
  );
  const latest = new Map<string, ProblemLine>();
  const findings = lines.flatMap((line) => {
    const earlier = latest.get(line.test.text);
    latest.set(line.test.text, line);
    return [
      ...(earlier ? [duplicate(context, earlier, line)] : []),
      ...(root === undefined ? [] : checkTest(context, root, line)),
      ...(checkCommas(context, line) ?? checkColumns(line)),
      ...checkEntry(context, root, line),
    ];
  });
  return [...checkEncoding(document, lines[0]?.span), ...findings];
}

function removal({ document }: Context, line: ProblemLine): Fix {
  return { title: 'Remove the entry', edits: [removeLines(document, line.span)] };
}

function duplicate(context: Context, earlier: ProblemLine, line: ProblemLine): Finding {
  const { document } = context;
  const number = document.lines.positionAt(earlier.span.start).line + 1;
  const joined = (column: 'bugs' | 'platforms'): string =>
    [...new Set([...earlier[column], ...line[column]].map(({ text }) => text))].join(',');
  const [, bugs, platforms] = earlier.columns;
  const isComplete = bugs && platforms && line.columns.length > 2;
  const join = isComplete && {
    title: `Join with line ${number}`,
    edits: [
      { span: bugs.span, text: joined('bugs') },
      { span: platforms.span, text: joined('platforms') },
      ...(line.remark ? [{ span: span(earlier.span.end), text: ` ${line.remark}` }] : []),
      removeLines(document, line.span),
    ],
  };
  const message = `Line ${number} lists this test too, and jtreg keeps only the later entry. Join their bugs and platforms in one.`;
  return report('suite/duplicate-entry', line.test.span, message, [
    ...(join ? [join] : []),
    removal(context, line),
  ]);
}

/** Why an entry's path names no test file, and what was meant. The key is the suite's root, a NUL and the path. */
const faultOfPath = derived(
  (checkout: Checkout, key: string): [fault: string, meant?: string] | undefined => {
    const [root, file] = [key.slice(0, key.indexOf('\0')), key.slice(key.indexOf('\0') + 1)];
    // jtreg compares names, so no other spelling of the path will do.
    const spellings = [file, file.replaceAll('\\', '/')].flatMap((name) => [
      path.join(root, name),
      checkout.resolve(name),
    ]);
    const found = spellings.find((each) => checkout.files.kindOf(path.resolve(each)));
    if (found === undefined) return [`${file} does not exist`, mendPath(checkout, root, file)];
    if (!checkout.files.isFile(found)) return [`${file} is a folder, and jtreg matches single tests`];
    const proper = path.relative(root, found).replaceAll(path.sep, '/');
    if (proper.startsWith('../')) return [`${file} is in another suite`];
    if (proper !== file) return ["jtreg knows a test by its plain path from the suite's root", proper];
    if (idsOfFile(checkout, found).length > 0) return undefined;
    // An applet's description is in its page.
    const page = file.replace(/\.java$/, '.html');
    return [
      `${file} holds no test`,
      idsOfFile(checkout, path.join(root, page)).length > 0 ? page : undefined,
    ];
  },
);

function checkTest(context: Context, root: string, line: ProblemLine): Finding[] {
  const { checkout } = context;
  const { file, id } = splitTestName(line.test.text);
  const [fault, meant] = faultOfPath(checkout, `${root}\0${file}`) ?? [];
  if (fault === undefined) {
    const ids = idsOfFile(checkout, path.join(root, file));
    return ids.includes(id) ? [] : [wrongId(context, line, ids)];
  }
  const at = span(line.test.span.start, line.test.span.start + file.length);
  const message = `${fault}, so this entry excludes nothing.${didYouMean(meant) || ' Correct or remove it.'}`;
  return [
    report('suite/stale-test', line.test.span, message, [...changeTo(at, meant), removal(context, line)]),
  ];
}

function wrongId(context: Context, line: ProblemLine, ids: readonly (string | undefined)[]): Finding {
  const { document } = context;
  const { file, id } = splitTestName(line.test.text);
  const named = ids.filter((each) => each !== undefined);
  const listing = named.length === 0 ? 'Its only test has no id.' : `Its ids are ${named.join(', ')}.`;
  if (id === undefined) {
    const rest = document.text.slice(line.test.span.end, line.span.end);
    const text = named.map((each) => `${file}#${each}${rest}`).join(lineEndOf(document.text));
    const fix = { title: 'List each id', edits: [{ span: span(line.test.span.start, line.span.end), text }] };
    const message = `Each test of ${path.basename(file)} has an #id, so this entry excludes nothing. ${listing}`;
    return report('suite/missing-id', line.test.span, message, [fix]);
  }
  const near = nearest(id, named);
  const choices = near === undefined ? ids.slice(0, 5) : [near];
  const fixes = choices.flatMap((each) =>
    changeTo(line.test.span, each === undefined ? file : `${file}#${each}`),
  );
  const message = `${path.basename(file)} has no test #${id}, so this entry excludes nothing. ${listing}`;
  const at = span(line.test.span.start + file.length, line.test.span.end);
  return report('suite/stale-id', at, message, [...fixes, removal(context, line)]);
}

/** `8000001, 8000002` and `linux-all windows-all`: a blank ends a column. */
function checkCommas({ document }: Context, { columns }: ProblemLine): Finding[] | undefined {
  for (const index of [1, 2]) {
    const [column, next] = [columns[index], columns[index + 1]];
    if (!column || !next) break;
    const fits = (word: Word): boolean => {
      const [first = ''] = word.text.replace(/^,/, '').split(',');
      return index === 1
        ? bugNumberOf(first) !== undefined
        : first.includes('-') && !!describePlatform(first);
    };
    if (!fits(column) || !(fits(next) || next.text === ',')) continue;
    const rest = document.text.slice(column.span.start, next.span.end);
    const outcome =
      index === 1 ? 'the next bug for a platform, and excludes nothing' : 'the next platform for a remark';
    const message = `A blank ends the list, so jtreg takes ${outcome}. Put only a comma between them.`;
    const at = span(column.span.start, next.span.end);
    return [report('suite/split-list', at, message, changeTo(at, rest.split(/[\s,]+/).join(',')))];
  }
  return undefined;
}

function checkColumns({ test, columns, bugs, platforms }: ProblemLine): Finding[] {
  const [, second, third] = columns;
  const layout = 'An entry is: test, bug numbers, platforms.';
  if (!second) return [report('suite/missing-bug', test.span, `This entry has no bug number. ${layout}`)];
  const hasBug = second.text.split(',').some((piece) => bugNumberOf(piece) !== undefined);
  if (!hasBug && third && describePlatform(second.text.split(',')[0] ?? '')) {
    const message = `The platforms stand where the bug numbers belong, so jtreg takes '${third.text}' for the platform. ${layout}`;
    const edits = [
      { span: second.span, text: third.text },
      { span: third.span, text: second.text },
    ];
    const fixes = bugNumberOf(third.text.split(',')[0] ?? '') ? [{ title: 'Swap the columns', edits }] : [];
    return [report('suite/missing-bug', second.span, message, fixes)];
  }
  if (hasBug && !third) {
    const outcome = platforms.length === 0 ? 'is excluded everywhere' : 'is excluded nowhere';
    const fix = { title: 'Add generic-all', edits: [{ span: span(second.span.end), text: ' generic-all' }] };
    const message = `This entry names no platform, so the test ${outcome}. ${layout}`;
    return [report('suite/missing-platform', second.span, message, [fix])];
  }
  const noBug = bugs.length === 0 ? [second] : bugs.filter(({ text }) => bugNumberOf(text) === undefined);
  return [
    ...noBug.map(({ text, span }) =>
      report(
        'suite/missing-bug',
        span,
        `'${text}' is no bug number, so nothing says when this entry can go. ${layout}`,
      ),
    ),
    ...platforms.flatMap(checkPlatform),
  ];
}

function checkPlatform({ text, span }: Word): Finding[] {
  if (describePlatform(text)) return [];
  const meant = mendPlatform(text);
  const advice = didYouMean(meant) || ' Write system-architecture, as in linux-x64 or generic-all.';
  const message = `The platform ${text} matches no machine, so it excludes the test nowhere.${advice}`;
  return [report('suite/unknown-platform', span, message, changeTo(span, meant))];
}
