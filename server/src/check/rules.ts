import { reporter, type Finding } from '../core/finding';
import type { RuleTable } from '../core/rule';
import { isSeverity } from '../core/rule';
import type { RuleLevel, Settings } from '../core/settings';
import { didYouMean, nearest } from '../core/suggest';
import { languages } from './languages';

const engineRules = {
  'suite/unchecked-file': {
    severity: 'warning',
    summary:
      'A file or folder could not be checked: it is unreadable, past a limit, or JDK Lens failed on it.',
    why: 'No finding in such a file does not mean that it is right. The message names the cause.',
    hasFix: false,
    example: {
      file: 'test/jdk/demo/Demo.java',
      bad: '// This file grows past the limit of size, one long line of comment at a time.\n',
      good: '',
      rest: 'public class Demo {\n    public static void main(String[] args) {}\n}\n',
      copies: 300000,
    },
  },
} as const satisfies RuleTable;

export const report = reporter(engineRules);

export const allRules: RuleTable = Object.fromEntries(
  [...languages.map(({ rules }) => rules), engineRules].flatMap((rules) => Object.entries(rules)),
);

/** Gives findings the severities that the user set, and drops those of rules that are off. */
export function applyLevels(findings: readonly Finding[], { rules }: Settings): Finding[] {
  return findings.flatMap((finding) => {
    const level = rules[finding.rule] ?? rules[areaOf(finding.rule)] ?? finding.severity;
    return level === 'off' ? [] : [{ ...finding, severity: level }];
  });
}

/** Sorts the user's entries into those that hold and, for each other one, a message. */
export function readLevels(entries: Iterable<[string, unknown]>): {
  rules: Record<string, RuleLevel>;
  problems: string[];
} {
  const names = new Set(Object.keys(allRules).flatMap((name) => [name, areaOf(name)]));
  const rules: Record<string, RuleLevel> = {};
  const problems: string[] = [];
  for (const [name, level] of entries) {
    if (!names.has(name)) problems.push(`There is no rule '${name}'.${didYouMean(nearest(name, names))}`);
    else if (level === 'off' || isSeverity(level)) rules[name] = level;
    else
      problems.push(
        `The level of ${name} must be error, warning, info, hint or off, not '${String(level)}'.`,
      );
  }
  return { rules, problems };
}

export function areaOf(rule: string): string {
  return `${rule.slice(0, rule.indexOf('/'))}/*`;
}
