import type { Checkout } from '../checkout/checkout';
import type { Context, Language } from '../checkout/language';
import { isShown } from '../checkout/new-code';
import { messageOf, UserError } from '../core/errors';
import type { Finding } from '../core/finding';
import { span } from '../core/span';
import { markOf, withoutKnown } from './known-findings';
import { languages } from './languages';
import { allRules, applyLevels, report } from './rules';
import { isIgnored, policyOf } from './team';

const preparations = new Map<Language, Promise<void> | undefined>();

export function languagesOf(file: string, checkout: Checkout): Language[] {
  return languages.filter((language) => language.handles(file, checkout));
}

/** Joins the answers of several languages. One that fails does not silence the others. */
export async function ask<T>(
  asked: readonly Language[],
  question: (language: Language) => readonly T[] | Promise<readonly T[]> | undefined,
  failed: (language: Language, error: unknown) => readonly T[],
): Promise<T[]> {
  const answers: (readonly T[])[] = [];
  for (const language of asked) {
    try {
      if (!preparations.has(language)) preparations.set(language, language.prepare?.());
      await preparations.get(language);
      answers.push((await question(language)) ?? []);
    } catch (error) {
      answers.push(failed(language, error));
    }
  }
  return answers.flat();
}

/** Gives the findings of a document in the order of the text, but for those that the team's baseline allows. */
export async function checkDocument(
  given: Context,
  asked: readonly Language[] = languagesOf(given.document.path, given.checkout),
): Promise<Finding[]> {
  const { document, checkout } = given;
  const policy = policyOf(checkout, given.settings);
  const relative = checkout.relative(document.path);
  if (isIgnored(policy, relative)) return [];
  const context = { ...given, settings: policy.settings };
  const findings = await ask(
    asked,
    (language) => language.check?.(context),
    ({ name }, error) => {
      const cause = error instanceof UserError ? error.message : `JDK Lens failed on it: ${messageOf(error)}`;
      return [unchecked(`This file was not checked for ${name}. ${cause}`)];
    },
  );
  const shown = findings.filter(({ rule }) => isShown(context, rule, allRules[rule] ?? {}));
  const sorted = applyLevels(shown, context.settings).sort((a, b) => a.span.start - b.span.start);
  const known = policy.baseline?.get(relative);
  return known ? withoutKnown(sorted, known, (finding) => markOf(document, finding)) : sorted;
}

export function unchecked(message: string): Finding {
  return report('suite/unchecked-file', span(0), message);
}
