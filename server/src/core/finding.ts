import type { Fix } from './edit';
import type { Span } from './span';

/** Most severe first. */
export const severities = ['error', 'warning', 'info', 'hint'] as const;

export type Severity = (typeof severities)[number];

export interface Finding {
  /** `area/what-is-wrong` */
  readonly rule: string;
  readonly severity: Severity;
  readonly span: Span;
  /** Plain text: what is wrong, what follows from it, and what to do. */
  readonly message: string;
  /** The best one first. */
  readonly fixes?: readonly Fix[];
}

export interface Rule {
  readonly severity: Severity;
  /** One line of Markdown for docs/rules.md: when the rule fires. */
  readonly summary: string;
  /** Its cause lies outside the file, so a check of many files gives each of its messages once. */
  readonly once?: boolean;
}

export type RuleTable<Name extends string = string> = Readonly<Record<Name, Rule>>;

export type Report<Name extends string> = (
  rule: Name,
  span: Span,
  message: string,
  fixes?: readonly Fix[],
) => Finding;

/** Makes the findings of a table's rules, so that a rule's severity stands in the table alone. */
export function reporter<Name extends string>(rules: RuleTable<Name>): Report<Name> {
  return (rule, span, message, fixes) => ({ rule, severity: rules[rule].severity, span, message, fixes });
}

export function isSeverity(value: unknown): value is Severity {
  return severities.some((severity) => severity === value);
}
