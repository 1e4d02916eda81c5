import type { FileFinding } from '../check/file-checker';
import type { Range } from '../core/lines';
import { severities, type Severity } from '../core/rule';
import { forTerminal, shownPath } from './command';
import { sarifOf } from './sarif';

export const formats = ['text', 'json', 'github', 'sarif'] as const;

/** The JSON form, on which scripts depend. */
interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

interface Row extends Place {
  readonly severity: Severity;
  readonly rule: string;
  readonly message: string;
  readonly fixes: readonly {
    readonly title: string;
    readonly edits: readonly (Place & { readonly text: string })[];
  }[];
}

/** A terminal gets each finding's source line, and colour unless `NO_COLOR` is set. */
export type Look = 'plain' | 'excerpts' | 'coloured';

const colours = { error: 31, warning: 33, info: 36, hint: 2 } as const;

export function formatFindings(
  findings: readonly FileFinding[],
  format: (typeof formats)[number],
  look: Look,
): string {
  if (format === 'sarif') return `${JSON.stringify(sarifOf(findings), undefined, 2)}\n`;
  const rows = findings.map(rowOf);
  if (format === 'json') return `${JSON.stringify(rows, undefined, 2)}\n`;
  const lines =
    format === 'github'
      ? rows.map(annotation)
      : [...findings.flatMap((finding) => textLines(finding, look)), totals(rows)];
  return lines.map((line) => `${line}\n`).join('');
}

function rowOf({ path, range, severity, rule, message, fixes }: FileFinding): Row {
  return {
    ...placeOf(path, range),
    severity,
    rule,
    message,
    fixes: fixes.map(({ title, edits }) => ({
      title,
      edits: edits.map((edit) => ({ ...placeOf(edit.path, edit.range), text: edit.text })),
    })),
  };
}

function placeOf(file: string, { start, end }: Range): Place {
  return {
    file: shownPath(file),
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

function textLines(
  { path, range, severity, rule, message, line: source, text }: FileFinding,
  look: Look,
): string[] {
  const { file, line, column } = placeOf(path, range);
  const painted = (part: string): string =>
    look === 'coloured' ? `\x1b[${colours[severity]}m${part}\x1b[0m` : part;
  const place = forTerminal(`${file.replace(/^(?=\s*::)/, './')}:${line}:${column}`);
  const head = `${place}: ${painted(severity)}:${forTerminal(` ${message} [${rule}]`)}`;
  if (look === 'plain' || text === '' || column > source.length) return [head];
  return [
    head,
    `  | ${forTerminal(source)}`,
    `  | ${' '.repeat(column - 1)}${painted('^'.repeat(text.length))}`,
  ];
}

function totals(rows: readonly Row[]): string {
  const counts = severities.flatMap((severity) => {
    const count = rows.filter((row) => row.severity === severity).length;
    return count === 0 ? [] : [`${count} ${severity}${count === 1 || severity === 'info' ? '' : 's'}`];
  });
  return counts.join(', ') || 'No findings.';
}

function annotation({ file, line, column, endLine, endColumn, severity, rule, message }: Row): string {
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title: rule })
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`)
    .join(',');
  const level = severity === 'error' || severity === 'warning' ? severity : 'notice';
  return `::${level} ${properties}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
