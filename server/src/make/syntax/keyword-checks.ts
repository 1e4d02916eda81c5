import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import {
  controlVariables,
  settingIn,
  splitSettings,
  type ControlVariable,
  type KeywordSetting,
} from '../../core/control-variables';
import { changeTo } from '../../core/edit';
import type { Finding } from '../../core/finding';
import { span } from '../../core/span';
import { didYouMean, nearest } from '../../core/suggest';
import { partOf, splitWord, type Word } from '../../core/word';
import { unknown } from '../../shell/excerpt';
import { keywordsOf, type Keyword } from './keyword-table';
import { listsIn, problemListNames, problemListsNamed } from './keywords';
import { report } from './rules';

/** The shell or make will put something else in its place. */
function isOpen({ text }: Word): boolean {
  return text.includes(unknown) || text.includes('$');
}

export function checkKeywords(checkout: Checkout, variable: ControlVariable, text: string): Finding[] {
  if (text.trim() === '') return [];
  const keywords = keywordsOf(checkout, variable);
  const latest = new Map<string, KeywordSetting>();
  const parts = splitSettings(text);
  const findings = parts.flatMap((part, index): Finding[] => {
    const setting = settingIn(part);
    const { whole, name, value } = setting;
    // make drops the blanks at the start of a variable.
    if ((index === 0 ? whole : part).text === '' || whole.text === 'help' || isOpen(name)) return [];
    if (whole.text === '') {
      const message = `make takes the blank after this ; for a keyword, and stops. Remove it.`;
      return [
        report('make/unknown-keyword', part.span, message, [
          { title: 'Remove the blank', edits: [{ span: part.span, text: '' }] },
        ]),
      ];
    }
    const keyword = keywords.get(name.text);
    if (!keyword)
      return [unknownKeyword(checkout, variable, setting, parts.slice(index - 1, index).map(settingIn)[0])];
    if (!value)
      return [
        report(
          'make/bad-value',
          name.span,
          `${name.text} has no value, so make stops. Write ${name.text}=VALUE.`,
        ),
      ];
    const earlier = latest.get(name.text);
    latest.set(name.text, setting);
    const separators = checkSeparators(keywords, keyword, value);
    return [
      ...(earlier ? [repeated(keyword, earlier, setting)] : []),
      ...(separators.length > 0 || isOpen(value) || value.text === ''
        ? separators
        : checkValue(checkout, keyword, value)),
    ];
  });
  return [...findings, ...checkConflict(latest)];
}

function unknownKeyword(
  checkout: Checkout,
  variable: ControlVariable,
  { whole, name, value }: KeywordSetting,
  previous: KeywordSetting | undefined,
): Finding {
  const keywords = keywordsOf(checkout, variable);
  const names = [...keywords.keys()];
  const [, first = '', gap = ''] = /^(\w+)(\s*[:=]\s*|\s+)/.exec(whole.text) ?? [];
  if (keywords.has(first)) {
    const at = partOf(whole, 0, first.length + gap.length).span;
    const message = `make wants = right after ${first}, and stops without it.`;
    return report('make/unknown-keyword', at, message, changeTo(at, `${first}=`));
  }
  const fault = `'${name.text}' is no keyword of ${variable}, so make stops.`;
  if (whole.text.startsWith('-')) {
    const isForJvm = /^-(?:[XD]|-add-|-enable-|[ed]s?a\b|agent|javaagent|server)/.test(whole.text);
    const owner = isForJvm || !keywords.has('OPTIONS') ? 'JAVA_OPTIONS' : 'OPTIONS';
    const continues = previous?.value && previous.name.text.endsWith('OPTIONS');
    const join = { span: span(previous?.whole.span.end ?? 0, whole.span.start), text: ' ' };
    const fixes = continues
      ? [{ title: 'Join the options with a blank', edits: [join] }]
      : changeTo(whole.span, `${owner}=${whole.text}`);
    const message = `${fault} Options go into ${continues ? previous.name.text : owner}, with blanks or %20 between them.`;
    return report('make/unknown-keyword', name.span, message, fixes);
  }
  const bare = name.text.toUpperCase().replace(`${variable}_`, '').replace(/OPTS$/, 'OPTIONS');
  const renamed = names.find((each) => each.startsWith(`${bare}_`) || bare.startsWith(`${each}_`));
  const near = names.includes(bare) ? bare : (nearest(bare, names) ?? renamed);
  const other = controlVariables.find((each) => keywordsOf(checkout, each).has(name.text));
  const advice = other ? ` It belongs in ${other}.` : near ? '' : ` It takes ${names.join(', ')}.`;
  const at = name.text === '' && value ? whole.span : name.span;
  return report('make/unknown-keyword', at, fault + advice + didYouMean(near), changeTo(name.span, near));
}

function repeated({ name, takesBlanks }: Keyword, earlier: KeywordSetting, later: KeywordSetting): Finding {
  const advice = takesBlanks ? 'Put both values into one, with a blank between.' : 'Remove one.';
  const message = `${name} is given again as ${later.whole.text.replaceAll(unknown, '…')}, so this has no effect. ${advice}`;
  return report('make/repeated-keyword', earlier.whole.span, message);
}

function checkSeparators(keywords: ReadonlyMap<string, Keyword>, { name }: Keyword, value: Word): Finding[] {
  return [...value.text.matchAll(/(?<![\s,:])(?:[\s,:]|%20){1,100}(?=([A-Z_]+)=)/g)].flatMap(
    ({ index, 0: gap, 1: next = '' }) => {
      // A search path, or an option such as -e:JOBS=2, has colons of its own.
      if (!keywords.has(next) || (gap.includes(':') && keywords.get(name)?.takesBlanks)) return [];
      const at = partOf(value, index, index + gap.length).span;
      const message = `Only ; separates keywords, so ${next}= becomes a part of ${name}.`;
      return [report('make/wrong-separator', at, message, changeTo(at, ';'))];
    },
  );
}

function checkValue(checkout: Checkout, keyword: Keyword, value: Word): Finding[] {
  const { name, choices, pattern, expected, isList, isLenient } = keyword;
  if (name === 'EXTRA_PROBLEM_LISTS')
    return listsIn(value).flatMap((word) => checkProblemList(checkout, word));
  const words = isList && !pattern ? splitWord(value, ',') : [value];
  const wrong = words.filter(({ text }) => !(pattern?.test(text) ?? choices?.includes(text) ?? true));
  const findings = wrong.map(({ text, span }) => {
    const plain = text.toLowerCase();
    const synonym = /^(?:yes|on|1)$/.test(plain) ? 'true' : /^(?:no|off|0)$/.test(plain) ? 'false' : plain;
    const meant = choices?.includes(synonym) ? synonym : nearest(text, choices ?? []);
    const outcome = isLenient ? `'${text}' does not count` : `the run stops at '${text}'`;
    const message = `${name} takes ${expected ?? choices?.join(', ')}, so ${outcome}.${didYouMean(meant)}`;
    return report(isLenient ? 'make/ignored-value' : 'make/bad-value', span, message, changeTo(span, meant));
  });
  return [...findings, ...(isList ? checkList(keyword, value) : [])];
}

/** The words of a list that jtreg takes only alone, and the misspelt ones that it takes for file patterns. */
function checkList({ name, choices = [], pattern }: Keyword, value: Word): Finding[] {
  const words = splitWord(value, ',');
  const has = (text: string): boolean => words.some((word) => word.text === text);
  const alone =
    name === 'RETAIN' ? ['none', 'lastRun'].find((each) => has(each) && words.length > 1) : undefined;
  const clash =
    name === 'VERBOSE' &&
    ((has('pass') && has('nopass')) ||
      (has('default') && ['summary', 'all', 'pass', 'fail', 'error', 'nopass'].some(has)));
  if (alone !== undefined || clash) {
    const message = `jtreg does not take ${alone ?? (has('default') ? 'default' : 'nopass')} together with these other words, and stops.`;
    return [report('make/bad-value', value.span, message)];
  }
  return words.flatMap(({ text, span }) => {
    const meant =
      pattern && /^\w+$/.test(text) && !choices.includes(text) ? nearest(text, choices) : undefined;
    const message = `jtreg takes '${text}' for the name of a file to keep.${didYouMean(meant)}`;
    return meant === undefined ? [] : [report('make/ignored-value', span, message, changeTo(span, meant))];
  });
}

function checkProblemList(checkout: Checkout, { text, span }: Word): Finding[] {
  // An absolute path may be that of another machine.
  if (path.isAbsolute(text) || /[*?[]/.test(text) || problemListsNamed(checkout, text).length > 0) return [];
  const meant = nearest(text, problemListNames(checkout));
  const message = `No suite has ${text}, and make skips a missing problem list without a word.${didYouMean(meant)}`;
  return [report('make/ignored-value', span, message, changeTo(span, meant))];
}

function checkConflict(settings: ReadonlyMap<string, KeywordSetting>): Finding[] {
  const both = ['RETRY_COUNT', 'REPEAT_COUNT']
    .flatMap((name) => settings.get(name) ?? [])
    .filter(({ value }) => value && value.text !== '0' && !isOpen(value))
    .sort((a, b) => a.whole.span.start - b.whole.span.start);
  const message = 'RETRY_COUNT and REPEAT_COUNT exclude each other, so make stops. Keep one.';
  return both.slice(1).map(({ whole }) => report('make/conflicting-keywords', whole.span, message));
}
