import type { Fix } from './edit';
import type { RuleTable, Severity } from './rule';
import type { Span } from './span';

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
