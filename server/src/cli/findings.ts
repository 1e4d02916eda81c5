import type { FileFinding } from '../check/file-checker';
import { severities, type Severity } from '../core/rule';
import { forTerminal, shownPath } from './command';

export const formats = ['text', 'json', 'github'] as const;

/** The JSON form, on which scripts depend. */
interface Row {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly rule: string;
  readonly message: string;
}

export function formatFindings(findings: readonly FileFinding[], format: (typeof formats)[number]): string {
  const rows = findings.map(rowOf);
  if (format === 'json') return `${JSON.stringify(rows, undefined, 2)}\n`;
  const lines = format === 'github' ? rows.map(annotation) : [...rows.map(textLine), totals(rows)];
  return lines.map((line) => `${line}\n`).join('');
}

function rowOf({ path: file, range: { start, end }, severity, rule, message }: FileFinding): Row {
  return {
    file: shownPath(file),
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    severity,
    rule,
    message,
  };
}

function textLine({ file, line, column, severity, rule, message }: Row): string {
  return forTerminal(
    `${file.replace(/^(?=\s*::)/, './')}:${line}:${column}: ${severity}: ${message} [${rule}]`,
  );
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
