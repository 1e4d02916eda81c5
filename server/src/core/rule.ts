/** The most severe comes first. */
export const severities = ['error', 'warning', 'info', 'hint'] as const;

export type Severity = (typeof severities)[number];

export function isSeverity(value: unknown): value is Severity {
  return severities.some((severity) => severity === value);
}

/** All that is said of a rule stands in this record. Its page is made from it, and its example runs as a test. */
export interface Rule {
  readonly severity: Severity;
  /** One sentence of Markdown tells when the rule fires. */
  readonly summary: string;
  /** This Markdown tells what follows if the finding is left as it is. */
  readonly why: string;
  /** Whether a finding comes with a quick fix where the right edit is known. */
  readonly hasFix: boolean;
  /** The first fix of a finding needs no judgement, so `check --fix` may apply it. */
  readonly isFixSure?: boolean;
  readonly example: Example;
  /**
   * Advice that old tests break by the hundred is shown only in a file that is new or being worked on. What no reviewer
   * would ask for is shown only on request. To give either kind a level by its name shows it everywhere.
   */
  readonly shown?: 'in new code' | 'on request';
  /** Its cause lies outside the file, so a check of many files gives each of its messages once. */
  readonly once?: boolean;
}

/** Two texts of one file of a JDK checkout. The rule fires with the bad one, and not with the good one. */
export interface Example {
  readonly file: string;
  readonly bad: string;
  readonly good: string;
  /** This follows both texts. It has no bearing on the rule, and so is not shown. */
  readonly rest?: string;
  /** These are further files that the example needs, by path. */
  readonly beside?: Readonly<Record<string, string>>;
  /** The file holds its text this many times, to pass a limit. `{n}` counts the copies. */
  readonly copies?: number;
  /** This tells the reader what the texts do not show. */
  readonly note?: string;
}

export type RuleTable<Name extends string = string> = Readonly<Record<Name, Rule>>;
