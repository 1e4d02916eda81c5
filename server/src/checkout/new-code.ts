import { perDocument } from '../core/document';
import type { Rule } from '../core/rule';
import type { Context } from './language';

/** A change to a file of OpenJDK puts the year into its notice. Tests whose lines must not move say so in place of one. */
const isOfThisYear = perDocument(({ text }): boolean => {
  const start = text.slice(0, 3000);
  const years =
    start
      .match(/Copyright.*/gi)
      ?.join()
      .match(/\b(?:19|20)\d\d\b/g) ?? [];
  return years.length > 0
    ? years.some((year) => Number(year) >= new Date().getFullYear())
    : !/nodynamiccopyright/i.test(start);
});

/** Whether a rule is to be reported in a document. A check may ask first, to save work. */
export function isShown(
  { document, settings }: Context,
  name: string,
  { shown }: Pick<Rule, 'shown'>,
): boolean {
  if (shown === undefined || settings.rules[name] !== undefined) return true;
  return (
    shown === 'in new code' && (settings.workedOn?.has(document.path) === true || isOfThisYear(document))
  );
}
