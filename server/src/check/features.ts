import type { Checkout } from '../checkout/checkout';
import type { Context, Language } from '../checkout/language';
import { isShown } from '../checkout/new-code';
import { messageOf, UserError } from '../core/errors';
import type { Finding } from '../core/finding';
import { span } from '../core/span';
import { languages } from './languages';
import { allRules, applyLevels, report } from './rules';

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

/** All findings of a document, in the order of the text. */
export async function checkDocument(
  context: Context,
  asked: readonly Language[] = languagesOf(context.document.path, context.checkout),
): Promise<Finding[]> {
  const findings = await ask(
    asked,
    (language) => language.check?.(context),
    ({ name }, error) => {
      const cause = error instanceof UserError ? error.message : `JDK Lens failed on it: ${messageOf(error)}`;
      return [unchecked(`This file was not checked for ${name}. ${cause}`)];
    },
  );
  const shown = findings.filter(({ rule }) => isShown(context, rule, allRules[rule] ?? {}));
  return applyLevels(shown, context.settings).sort((a, b) => a.span.start - b.span.start);
}

export function unchecked(message: string): Finding {
  return report('suite/unchecked-file', span(0), message);
}
