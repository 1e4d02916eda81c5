import type { Checkout } from '../checkout/checkout';
import { targets } from '../make/run/request';
import { checkTarget, isTestTarget, selectionOfTarget } from '../make/syntax/targets';
import { checkValue, completeValue } from '../make/syntax/values';
import type { SelectionLine } from '../protocol/tests';
import { applyEdits, type Edit } from '../text/edit';
import type { Finding } from '../text/finding';
import { span } from '../text/span';

/** A longer line would not fit a command line either. */
export const maxLineLength = 100_000;

const maxCompletions = 200;

/** `NAME=value`, or a bare word. */
interface Piece {
  readonly name: string | undefined;
  /** Without its quotes. */
  readonly value: string;
  /** Of the value, in the line. */
  readonly start: number;
}

/** Reads `tier1 JTREG="JOBS=2"`, or a pasted `make test TEST=tier1 JTREG=JOBS=2`. No shell ever sees the line. */
export function readLine(checkout: Checkout, text: string): SelectionLine {
  if (text.length > maxLineLength) {
    return {
      words: [],
      completions: [],
      problems: [error(`The line is longer than the limit of ${maxLineLength} characters.`)],
    };
  }
  const all = piecesOf(text);
  const isCommand = all[0]?.value === 'make' && all.some(({ name, value }) => !name && isTestTarget(value));
  const goals = isCommand ? all.filter(({ name }) => !name).slice(1) : [];
  const pieces = isCommand ? all.filter(({ name }) => name) : all;
  const variables = new Map<string, string>();
  const words = goals.flatMap(({ value }) => selectionOfTarget(checkout, value) ?? []);
  for (const { name = 'TEST', value } of pieces) {
    if (name === 'TEST') words.push(...(value.match(/\S+/g) ?? []));
    else variables.set(name, value);
  }
  const configuration = variables.get('CONF_NAME') ?? variables.get('CONF');
  for (const name of ['CONF', 'CONF_NAME']) variables.delete(name);

  const problemsOf = (piece: Piece, findings: readonly Finding[]): SelectionLine['problems'] =>
    findings.map(({ severity, message, fixes: [fix] = [] }) => ({
      severity,
      message,
      mended: fix && edited(text, piece, fix.edits),
    }));
  const problems = [
    ...goals.flatMap((goal) => problemsOf(goal, checkTarget(checkout, goal.value))),
    ...pieces.flatMap((piece) => problemsOf(piece, checkValue(checkout, piece.name ?? 'TEST', piece.value))),
  ];
  if (words.length === 0 && problems.length === 0)
    problems.push(error('Name the tests to run, such as tier1 or a folder.'));
  return {
    words,
    target: goals.map(({ value }) => targetOf(value)).find(Boolean),
    configuration,
    variables: Object.fromEntries(variables),
    problems,
    completions: completionsOf(checkout, text, all.at(-1)),
  };
}

function piecesOf(text: string): Piece[] {
  const pieces = text.matchAll(/(?=\S)(?:([A-Za-z_]\w{0,99})=)?(?:"([^"]*)"?|'([^']*)'?|(\S*))/g);
  return [...pieces].map(({ index, 1: name, 2: double, 3: single, 4: bare }) => ({
    name,
    value: double ?? single ?? bare ?? '',
    start: index + (name ? name.length + 1 : 0) + (bare === undefined ? 1 : 0),
  }));
}

/** Also for `test-tier1-only` and the `run-test` of old. */
function targetOf(goal: string): SelectionLine['target'] {
  const plain = goal.replace('run-test', 'test');
  if (!isTestTarget(plain)) return undefined;
  if (plain.endsWith('-only') && plain.startsWith('test')) return 'test-only';
  return targets.findLast((target) => plain.startsWith(target));
}

function completionsOf(
  checkout: Checkout,
  text: string,
  last: Piece | undefined,
): SelectionLine['completions'] {
  const isOpen = last && last.start + last.value.length === text.length;
  if (!isOpen && /\S$/.test(text)) return [];
  const piece = isOpen ? last : { name: undefined, value: '', start: text.length };
  const { name = 'TEST', value } = piece;
  return completeValue(checkout, name, value, value.length)
    .filter(({ label, span: { start } }) => label.toLowerCase().includes(value.slice(start).toLowerCase()))
    .map(({ label, kind, detail, span: replaced, text: inserted = label }) => {
      const ending = kind === 'folder' && !inserted.endsWith('/') ? '/' : '';
      return { label, detail, completed: edited(text, piece, [{ span: replaced, text: inserted + ending }]) };
    })
    .filter(({ completed }) => completed !== text)
    .slice(0, maxCompletions);
}

function edited(text: string, { start }: Piece, edits: readonly Edit[]): string {
  return applyEdits(
    text,
    edits.map((edit) => ({ ...edit, span: span(start + edit.span.start, start + edit.span.end) })),
  );
}

function error(message: string): SelectionLine['problems'][number] {
  return { severity: 'error', message };
}
