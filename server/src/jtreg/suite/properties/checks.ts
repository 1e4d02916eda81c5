import path from 'node:path';
import type { Context } from '../../../checkout/language';
import { changeTo } from '../../../core/edit';
import type { Finding } from '../../../core/finding';
import { span } from '../../../core/span';
import { didYouMean, nearest } from '../../../core/suggest';
import type { Word } from '../../../core/word';
import { removeWord } from '../fixes';
import { mendPath } from '../paths';
import { report } from '../rules';
import { withoutBrackets } from './folder';
import { checkFormat, continuationFix, lostContinuation, strayContinuationFix } from './format-checks';
import { propertiesOf, type Property } from './syntax';
import { basesOf, knownProperties, targetOf, type PropertyFacts } from './table';
import { parseVersion } from './version';

export function checkProperties(context: Context): Finding[] {
  const { document } = context;
  const { properties } = propertiesOf(document);
  const findings = properties.flatMap((property, index) => {
    const facts = knownProperties.get(property.key.text);
    // jtreg's own suites open with a comment in Java's style, whose lines do no harm.
    if (property.key.text.startsWith('*')) return [];
    if (!facts) return checkUnknown(context, property, properties[index - 1]);
    if (facts.rootOnly && path.basename(document.path) !== 'TEST.ROOT') {
      const message = `jtreg reads ${property.key.text} only from TEST.ROOT, so it has no effect here. Move it there.`;
      return report('suite/root-only-property', property.key.span, message);
    }
    return checkSwallowed(context, property) ?? checkValue(context, property, facts);
  });
  return [...checkFormat(document, false), ...findings];
}

function checkUnknown({ document }: Context, property: Property, above: Property | undefined): Finding {
  const { key } = property;
  if (/^\/[*/]/.test(key.text)) {
    return report(
      'suite/unknown-property',
      key.span,
      'Comments start with # here. jtreg takes this for a property, and ignores it.',
    );
  }
  const near = nearest(key.text, knownProperties.keys());
  const continuation = near === undefined ? continuationFix(document, above, property) : undefined;
  if (continuation) return report('suite/lost-continuation', property.span, lostContinuation, [continuation]);
  const message = `jtreg reads no property '${key.text}', so this line has no effect.${didYouMean(near)}`;
  const rule = near === undefined ? 'suite/unknown-property' : 'suite/misspelt-property';
  return report(rule, key.span, message, changeTo(key.span, near));
}

function checkSwallowed({ document }: Context, { key, words }: Property): Finding | undefined {
  for (const [index, word] of words.entries()) {
    const [name = '', value] = word.text.split('=', 2);
    const isDefinition = value !== undefined || words[index + 1]?.text.startsWith('=');
    const fix = isDefinition && knownProperties.has(name) && strayContinuationFix(document, word);
    if (!fix) continue;
    const message = `The line above ends in \\, so jtreg takes ${name} for a part of ${key.text}. Remove the \\.`;
    return report('suite/stray-continuation', word.span, message, [fix]);
  }
  return undefined;
}

function checkValue(context: Context, property: Property, facts: PropertyFacts): Finding[] {
  if (typeof facts.value !== 'string') return facts.obsolete ? [] : checkChoice(property, facts.value);
  switch (facts.value) {
    case 'folders':
    case 'libraries':
    case 'files':
      return property.words.flatMap((word) => checkPath(context, property.key.text, word, facts));
    case 'keys':
      return property.words.flatMap(checkKey);
    case 'integer':
      return checkInteger(property);
    case 'version':
      return checkVersion(property);
    default:
      return [];
  }
}

function checkChoice({ key, value }: Property, choices: readonly string[]): Finding[] {
  const asRead = { checkBugID: value.text.trim(), defaultExecMode: value.text.toLowerCase() }[key.text];
  if (choices.includes(asRead ?? value.text)) return [];
  const plain = value.text.trim().toLowerCase();
  const meant = choices.includes(plain) ? plain : nearest(plain, choices);
  const message = `${key.text} takes exactly ${choices.join(' or ')}, so '${value.text}' has no effect.`;
  return [report('suite/ignored-value', valueSpan(key, value), message, changeTo(value.span, meant))];
}

function checkInteger({ key, value }: Property): Finding[] {
  if (/^[+-]?\d+$/.test(value.text.trim()) && Math.abs(Number(value.text)) < 2 ** 31) return [];
  const message = `${key.text} takes a whole number below 2147483648, so jtreg rejects '${value.text}'.`;
  return [report('suite/bad-value', valueSpan(key, value), message)];
}

function checkVersion({ key, value }: Property): Finding[] {
  if (parseVersion(value.text)) return [];
  const meant = [value.text.trim(), `${value.text.trim()}+1`].find(parseVersion);
  const message = `jtreg cannot read the version '${value.text}', and stops. Write a version and a build with nothing after it, as in 7.5.2+1.`;
  return [report('suite/bad-value', valueSpan(key, value), message, changeTo(value.span, meant))];
}

function valueSpan(key: Word, value: Word): Word['span'] {
  return value.text === '' ? span(key.span.start, value.span.end) : value.span;
}

function checkKey(word: Word): Finding[] {
  if (/^[\p{ID_Start}\p{Nd}][\p{ID_Continue}-]*$/u.test(word.text)) return [];
  const message = `'${word.text}' is no valid key, so jtreg rejects the suite. Use letters, digits, _ and -, with blanks between keys.`;
  const spaced = word.text.includes(',') ? word.text.replaceAll(',', ' ').trim() : undefined;
  return [report('suite/bad-value', word.span, message, changeTo(word.span, spaced))];
}

function checkPath(
  { checkout, document }: Context,
  key: string,
  word: Word,
  facts: PropertyFacts,
): Finding[] {
  const isRequired = facts.value === 'files';
  const isOptional = isRequired && withoutBrackets(word.text) !== word.text;
  if (isOptional || targetOf(checkout, document.path, key, word.text)) return [];
  const [meant] = basesOf(checkout, document.path, key, word.text).flatMap(
    (base) => mendPath(checkout, base, word.text) ?? [],
  );
  const removal = { title: `Remove ${word.text}`, edits: [removeWord(document, word.span)] };
  const outcome = isRequired ? 'jtreg stops' : `${key} does not apply to it`;
  const message = `${word.text} does not exist, so ${outcome}.${didYouMean(meant) || ' Correct or remove it.'}`;
  const fixes = [...changeTo(word.span, meant), removal];
  return [report(isRequired ? 'suite/missing-file' : 'suite/missing-folder', word.span, message, fixes)];
}
