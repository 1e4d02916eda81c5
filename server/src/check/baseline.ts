// A baseline lists the findings that a tree is allowed to keep.
import { derived, type Checkout } from '../checkout/checkout';
import { UserError } from '../core/errors';
import { isObject, readJsonFile } from './json-file';
import type { Mark } from './known-findings';

/** The files are named from the checkout's root. */
export type Baseline = ReadonlyMap<string, readonly Mark[]>;

type Entry = Mark & { readonly file: string };

const version = 1;
const remedy = 'Restore it, or delete it and write it anew with `jdk-lens check --write-baseline`.';

/** The cause of a failure is remembered too, so that a damaged file is read once. */
export const baselineIn = derived((checkout: Checkout, file: string): Baseline | UserError => {
  try {
    const content = readJsonFile(checkout.files, file, version, remedy);
    const { findings } = content;
    if (content.version !== version || !Array.isArray(findings) || !findings.every(isEntry))
      return new UserError(`${file} is no baseline. ${remedy}`);
    const baseline = new Map<string, Mark[]>();
    for (const { file: name, ...mark } of findings) {
      if (!baseline.has(name)) baseline.set(name, []);
      baseline.get(name)?.push(mark);
    }
    return baseline;
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
});

function isEntry(value: unknown): value is Entry {
  return isObject(value) && ['file', 'rule', 'text', 'line'].every((key) => typeof value[key] === 'string');
}

/** Each finding takes one line, and the lines are sorted, so that a diff shows what came and went. */
export function baselineText(baseline: Baseline): string {
  const entries = [...baseline].flatMap(([file, marks]) =>
    marks.map(({ rule, text, line }) => `    ${JSON.stringify({ file, rule, text, line: line.trim() })}`),
  );
  return `{\n  "version": ${version},\n  "findings": [\n${entries.sort().join(',\n')}\n  ]\n}\n`;
}
