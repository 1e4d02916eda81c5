import { changeTo, type Fix } from '../../../core/edit';
import type { Finding } from '../../../core/finding';
import type { Span } from '../../../core/span';
import { didYouMean } from '../../../core/suggest';
import { report, type rules } from '../rules';

/** Checks yield their findings one by one, so that a file with too many costs no more than the limit. */
export type Findings = Generator<Finding, void, undefined>;

/** A finding on a misspelt word. It offers the suggestion if there is one, and else gives the advice. */
export function misspelt(
  rule: keyof typeof rules,
  at: Span,
  problem: string,
  suggestion: string | undefined,
  advice: string = '',
  otherFixes: readonly Fix[] = [],
): Finding {
  const ending = didYouMean(suggestion) || (advice && ` ${advice}`);
  return report(rule, at, problem + ending, [...changeTo(at, suggestion), ...otherFixes]);
}

/** `a, b and c` */
export function listed(names: readonly string[]): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}
