import { version } from '../../../package.json';
import type { FileFinding } from '../check/file-checker';
import { allRules } from '../check/rules';
import type { Range } from '../core/lines';
import type { Severity } from '../core/rule';
import { shownPath } from './command';

/** Gives a log in SARIF 2.1.0, which code scanning services read. */
export function sarifOf(findings: readonly FileFinding[]): object {
  const names = [...new Set(findings.map(({ rule }) => rule))].sort();
  const rules = names.map((id) => ({
    id,
    shortDescription: { text: allRules[id]?.summary ?? id },
    fullDescription: { text: allRules[id]?.why ?? id },
  }));
  const results = findings.map(({ path, range, severity, rule, message }) => ({
    ruleId: rule,
    ruleIndex: names.indexOf(rule),
    level: levelOf(severity),
    message: { text: message },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: shownPath(path).split('/').map(encodeURIComponent).join('/') },
          region: regionOf(range),
        },
      },
    ],
  }));
  const driver = { name: 'JDK Lens', version, rules };
  return { version: '2.1.0', runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results }] };
}

function levelOf(severity: Severity): string {
  return severity === 'error' || severity === 'warning' ? severity : 'note';
}

function regionOf({ start, end }: Range): object {
  return {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}
