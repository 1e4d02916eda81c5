import type { Checkout } from '../../checkout/checkout';
import type { Completion, Hover, Link } from '../../checkout/language';
import {
  settingIn,
  splitSettings,
  type ControlVariable,
  type KeywordSetting,
} from '../../core/control-variables';
import { code } from '../../core/markdown';
import { span, touches } from '../../core/span';
import { folderProperties } from '../../jtreg/suite/properties/folder';
import { keywordsOf, type Keyword } from './keyword-table';
import { listsIn, problemListNames, problemListsNamed } from './keywords';

function settingAt(text: string, offset: number): KeywordSetting {
  return settingIn(
    splitSettings(text).find((part) => touches(part.span, offset)) ?? { text: '', span: span(offset) },
  );
}

export function completeKeywords(
  checkout: Checkout,
  variable: ControlVariable,
  text: string,
  offset: number,
): Completion[] {
  const keywords = keywordsOf(checkout, variable);
  const { name, value } = settingAt(text, offset);
  if (!value || offset <= name.span.end) {
    const taken = new Set(splitSettings(text).map((part) => settingIn(part).name.text));
    return [...keywords.values()]
      .filter((keyword) => keyword.name === name.text || !taken.has(keyword.name))
      .map((keyword) => ({
        label: keyword.name,
        kind: 'property',
        span: touches(name.span, offset) ? name.span : span(offset),
        text: value ? keyword.name : `${keyword.name}=`,
        detail: keyword.defaultValue && `default ${keyword.defaultValue}`,
        documentation: keyword.help,
      }));
  }
  const isWordPart = (at: number): boolean =>
    /[\w.-]/.test(text.charAt(at)) && !text.startsWith('%20', at - 2);
  let [start, end] = [offset, offset];
  while (start > 0 && isWordPart(start - 1)) start--;
  while (isWordPart(end)) end++;
  return choicesOf(checkout, keywords.get(name.text)).map((label) => ({
    label,
    kind: 'value',
    span: span(start, end),
  }));
}

function choicesOf(checkout: Checkout, keyword: Keyword | undefined): readonly string[] {
  if (keyword?.name === 'EXTRA_PROBLEM_LISTS') return problemListNames(checkout);
  if (keyword?.name !== 'KEYWORDS') return keyword?.choices ?? [];
  return [
    ...new Set(
      checkout.testRoots.flatMap((root) => [...(folderProperties(checkout, root)?.keys.keys() ?? [])]),
    ),
  ];
}

export function hoverKeywords(
  checkout: Checkout,
  variable: ControlVariable,
  text: string,
  offset: number,
): Hover | undefined {
  const { whole, name } = settingAt(text, offset);
  const keyword = keywordsOf(checkout, variable).get(name.text);
  if (!keyword) return undefined;
  const {
    help = "A keyword of this checkout's `make/RunTests.gmk`.",
    choices,
    defaultValue,
    takesBlanks,
  } = keyword;
  const facts = [
    choices && `Values: ${choices.map(code).join(', ')}.`,
    defaultValue && `Default: ${code(defaultValue)}.`,
    takesBlanks && !choices && '`%20` stands for a blank.',
  ];
  const markdown = [`${code(name.text)} in ${code(variable)}`, help, facts.filter(Boolean).join(' ')];
  return { span: whole.span, markdown: markdown.join('\n\n').trim() };
}

export function linkKeywords(checkout: Checkout, text: string): Link[] {
  return splitSettings(text)
    .map(settingIn)
    .flatMap(({ name, value }) => (name.text === 'EXTRA_PROBLEM_LISTS' && value ? listsIn(value) : []))
    .flatMap(({ text, span }) =>
      problemListsNamed(checkout, text).map((file) => ({ span, target: { path: file } })),
    );
}
