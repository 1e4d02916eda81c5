import type { Checkout } from '../checkout/checkout';
import { applyEdits, type Edit } from '../core/edit';
import type { Finding } from '../core/finding';
import { span, type Span } from '../core/span';
import { checkTarget, isTestTarget, selectionOfTarget } from '../make/syntax/targets';
import { checkValue, completeValue } from '../make/syntax/values';
import type { SelectionLine } from '../protocol/tests';
import { targets } from '../run/request';

/** A longer line would not fit a command line either. */
export const maxLineLength = 100_000;

const maxCompletions = 200;

/** `NAME=value`, or a bare word. */
interface Piece {
  readonly name: string | undefined;
  /** Without its quotes. */
  readonly value: string;
  /** Where each character of the value stands in the line, and last where the value ends. */
  readonly offsets: readonly number[];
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
  const [program, ...args] = all.filter(({ name }) => !name);
  const isCommand = program?.value === 'make' && args.some(({ value }) => isTestTarget(value));
  const goals = isCommand ? args : [];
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

/** As in a shell, quotes may stand anywhere in a word: `"JTREG=A=1"`, `JTREG=VM_OPTIONS="-Xa -Xb"`. */
function piecesOf(text: string): Piece[] {
  return [...text.matchAll(/(?:"[^"]*"?|'[^']*'?|[^\s"']+)+/g)].map(({ index, 0: word }) => {
    const offsets: number[] = [];
    let [plain, end] = ['', index];
    for (const part of word.matchAll(/"([^"]*)"?|'([^']*)'?|[^"']+/g)) {
      const quoted = part[1] ?? part[2];
      plain += quoted ?? part[0];
      end = index + part.index + (quoted === undefined ? 0 : 1);
      while (offsets.length < plain.length) offsets.push(end++);
    }
    const [assignment = '', name] = /^([A-Za-z_]\w{0,99})=/.exec(plain) ?? [];
    return {
      name,
      value: plain.slice(assignment.length),
      offsets: [...offsets.slice(assignment.length), end],
    };
  });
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
  const isOpen = last?.offsets.at(-1) === text.length;
  if (!isOpen && /\S$/.test(text)) return [];
  const piece = isOpen ? last : { name: undefined, value: '', offsets: [text.length] };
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

function edited(text: string, { offsets }: Piece, edits: readonly Edit[]): string {
  const place = ({ start, end }: Span): Span => {
    const first = offsets[start] ?? text.length;
    return span(first, end > start ? (offsets[end - 1] ?? first) + 1 : first);
  };
  return applyEdits(
    text,
    edits.map((edit) => ({ ...edit, span: place(edit.span) })),
  );
}

function error(message: string): SelectionLine['problems'][number] {
  return { severity: 'error', message };
}
