// Tells old findings from new ones, for a baseline and for an earlier revision alike.
import { detach } from '../core/decode';
import type { Document } from '../core/document';
import type { Finding } from '../core/finding';

/** What stays the same in a finding when lines move and messages are reworded. */
export interface Mark {
  readonly rule: string;
  /** This is what the finding underlines. */
  readonly text: string;
  /** This is the line on which it starts. */
  readonly line: string;
}

const maxLength = 200;

export function markOf({ text, lines }: Document, { rule, span }: Finding): Mark {
  const start = span.start - lines.positionAt(span.start).character;
  const [line = ''] = text.slice(start, start + maxLength).split(/[\r\n]/, 1);
  const underlined = text.slice(span.start, Math.min(span.end, span.start + maxLength));
  return { rule, text: detach(underlined.split(/[\r\n]/, 1)[0] ?? ''), line: detach(line) };
}

/**
 * Leaves out one finding for each known mark. Those on an unchanged line are paired first, so that of two
 * findings that are alike the new one remains.
 */
export function withoutKnown<T>(
  findings: readonly T[],
  known: readonly Mark[],
  mark: (finding: T) => Mark,
): T[] {
  const unpaired = [...known];
  const pairs = (finding: T, needsSameLine: boolean): boolean => {
    const { rule, text, line } = mark(finding);
    const index = unpaired.findIndex(
      (old) => old.rule === rule && old.text === text && (!needsSameLine || old.line.trim() === line.trim()),
    );
    if (index >= 0) unpaired.splice(index, 1);
    return index >= 0;
  };
  return findings.filter((each) => !pairs(each, true)).filter((each) => !pairs(each, false));
}
