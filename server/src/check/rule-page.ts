// A rule's section of docs/rules.md, which `jdk-lens explain` prints too.
import fs from 'node:fs';
import path from 'node:path';
import { codeBlock } from '../core/markdown';
import type { Example, Rule } from '../core/rule';

const headingMark = '### ';

export function rulePage(
  name: string,
  { severity, summary, why, hasFix, isFixSure, example, shown: when }: Rule,
): string {
  const paragraphs = [
    headingMark + name,
    `${summary} ${why}`,
    `Severity: ${severity}. Quick fix: ${isFixSure ? 'yes, also by `check --fix`' : hasFix ? 'yes' : 'no'}.${when ? ` Shown only ${when}.` : ''}`,
    ...paragraphsOf(example),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}

function paragraphsOf({ file, bad, good, beside = {}, copies, note }: Example): string[] {
  const times = copies === undefined ? '' : `, ${copies.toLocaleString('en-US')} times over`;
  return [
    ...Object.entries(beside).flatMap(([name, text]) => [`Given \`${name}\`:`, shown(name, text)]),
    `Bad, in \`${file}\`${times}:`,
    shown(file, bad),
    ...(note === undefined ? [] : [note]),
    'Good:',
    shown(file, good),
  ];
}

function shown(file: string, text: string): string {
  return codeBlock(text.replace('\ufeff', '').trimEnd(), /\.(java|sh)$/.exec(file)?.[1] ?? 'text');
}

/** The page is shipped beside dist/, so a link to it needs no network and always fits the installed version. */
const shippedPage = path.join(__dirname, '../docs/rules.md');

let shippedLines: readonly string[] | undefined;

/** Finds a rule's section in the shipped page. Its line counts from 0. */
export function findRuleSection(name: string): { path: string; line: number } | undefined {
  shippedLines ??= fs.existsSync(shippedPage) ? fs.readFileSync(shippedPage, 'utf8').split(/\r?\n/) : [];
  const line = shippedLines.indexOf(headingMark + name);
  return line < 0 ? undefined : { path: shippedPage, line };
}
