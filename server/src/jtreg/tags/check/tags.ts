import { changeTo } from '../../../core/edit';
import { span } from '../../../core/span';
import { nearest } from '../../../core/suggest';
import type { Word } from '../../../core/word';
import { isActionTag } from '../../finder/actions';
import type { Tag } from '../../finder/description';
import { isAtLeast } from '../../suite/properties/version';
import {
  deletion,
  fix,
  insertion,
  marginStart,
  moveBefore,
  removeTag,
  removeWord,
  spanOfWords,
} from '../edits';
import { report } from '../rules';
import type { Subject } from '../subject';
import { actionTable, moduleModifiers, tagTable } from '../table';
import { listed, misspelt, type Findings } from './findings';

export const bugPattern = /^(?:(?:[A-Z]+-)?\d{7}|14\d{6})$/;

/** What jtreg's finder rejects in the tags that are no actions. */
export function* checkTags(subject: Subject): Findings {
  const { document, description } = subject;
  let firstAction: Tag | undefined;
  let firstKey: Tag | undefined;
  for (const tag of description.tags) {
    if (isActionTag(tag)) {
      firstAction ??= tag;
      continue;
    }
    const info = tagTable.get(tag.name);
    if (!info) {
      yield* unknownTag(subject, tag);
    } else if (info.needs && tag.words.length === 0) {
      yield report(
        'jtreg/empty-tag',
        tag.span,
        `@${tag.name} needs ${info.needs}, so jtreg rejects this test.`,
        [fix(`Remove @${tag.name}`, removeTag(document, tag))],
      );
    } else if (tag.name === 'library' && firstAction) {
      const message = `@library comes after ${firstAction.head.text.split('/')[0]}, so jtreg rejects this test. Move it above the first action.`;
      yield report('jtreg/late-library', tag.head.span, message, [
        fix('Move @library above the first action', ...moveBefore(document, tag, firstAction)),
      ]);
    } else if (tag.name === 'key') {
      if (firstKey) yield* repeatedKey(subject, tag, firstKey);
      firstKey ??= tag;
      yield* checkKeys(subject, tag);
    } else if (tag.name === 'bug') {
      if (subject.folder.checkBugIds) yield* checkBugs(subject, tag);
    } else if (tag.name === 'modules') {
      yield* checkModules(subject, tag);
    } else if (tag.name === 'enablePreview') {
      yield* checkPreview(tag);
    }
  }
}

const tagsByHabit = new Map(
  Object.entries({
    lib: 'library',
    libs: 'library',
    keyword: 'key',
    keywords: 'key',
    description: 'summary',
  }),
);

function* unknownTag({ document }: Subject, tag: Tag): Findings {
  const { head, name } = tag;
  const [bare = ''] = /^[a-z]*/i.exec(name) ?? [];
  const known = tagsByHabit.get(bare) ?? (tagTable.has(bare) ? bare : nearest(bare, tagTable.keys()));
  const rest = name.slice(bare.length).replace(/^[:=]/, '');
  const startsLine = marginStart(document.text, head.span.start) !== undefined;
  let meant: string | undefined;
  if (actionTable.has(bare) || bare === 'run') meant = runSpelling(bare, rest);
  else if (known) meant = `@${known}${/^[\w(]/.test(rest) ? ' ' : ''}${rest}`;
  const problem = `jtreg knows no tag ${head.text}, so it rejects this test.`;
  const advice = startsLine
    ? 'For a remark, use @comment.'
    : 'Every word that starts with @ is a tag, even in the middle of a text.';
  yield misspelt('jtreg/unknown-tag', head.span, problem, meant, advice, [
    startsLine
      ? fix('Make it a @comment', insertion(head.span.start + 1, 'comment '))
      : fix('Remove the @', deletion(head.span.start, head.span.start + 1)),
    fix(`Remove ${head.text}`, removeTag(document, tag)),
  ]);
}

/** For `@main`, and for `@run/othervm`, whose options belong after a type. */
function runSpelling(type: string, rest: string): string {
  if (type !== 'run') return `@run ${type}${rest}`;
  return rest.startsWith('/') && !actionTable.has(rest.split('/')[1] ?? '')
    ? `@run main${rest}`
    : `@run ${rest.replace(/^\W/, '')}`.trim();
}

function* checkBugs({ document }: Subject, tag: Tag): Findings {
  const wrong = tag.words.filter(({ text }) => !bugPattern.test(text));
  const problem = (text: string): string => `${text} is no bug id, so jtreg rejects this test.`;
  const [first] = wrong;
  const prose = first && !/\d/.test(first.text) ? tag.words.slice(tag.words.indexOf(first)) : [];
  if (first && prose.length > 1 && /\w/.test(first.text)) {
    // A sentence is one mistake, not one for each word.
    yield report('jtreg/bad-bug', spanOfWords(prose), `${problem(first.text)} Text needs a tag of its own.`, [
      fix('Make the text a @comment', insertion(first.span.start, '@comment ')),
    ]);
    return;
  }
  for (const word of wrong) {
    const ids = word.text.match(/(?<!\d)\d{7}(?!\d)/g)?.join(' ');
    const advice = 'An id has seven digits, and blanks separate several.';
    yield misspelt('jtreg/bad-bug', word.span, problem(word.text), ids, advice, [
      removeWord(document, tag, word),
    ]);
  }
}

function* checkKeys({ document, folder }: Subject, tag: Tag): Findings {
  const isKey = (text: string): boolean => folder.keys.has(text.replaceAll('-', '_'));
  for (const word of tag.words) {
    if (isKey(word.text)) continue;
    const keys = [...folder.keys.keys()].map(keySpelling);
    const pieces = word.text.split(',').filter(Boolean);
    const meant = pieces.length > 0 && pieces.every(isKey) ? pieces.join(' ') : nearest(word.text, keys);
    const problem = `${word.text} is not among the keys of this suite, so jtreg rejects this test.`;
    const advice = keys.length > 0 ? `They are ${listed(keys)}.` : 'Declare it with keys= in TEST.ROOT.';
    yield misspelt('jtreg/unknown-key', word.span, problem, meant, advice, [removeWord(document, tag, word)]);
  }
}

/** jtreg takes `-` and `_` for the same, and the JDK's suites write `-`. */
export function keySpelling(key: string): string {
  return key.replaceAll('_', '-');
}

function* repeatedKey({ document, folder }: Subject, tag: Tag, first: Tag): Findings {
  const isRejected = isAtLeast(folder.requiredVersion, '8.2+0');
  const message = isRejected
    ? 'A description has one @key, so jtreg rejects this test. Join them.'
    : 'A second @key replaces the first, and is an error from jtreg 8.2 on. Join them.';
  const added = tag.words.map(({ text }) => ` ${text}`).join('');
  const finding = report('jtreg/repeated-key', tag.head.span, message, [
    fix('Join the @key tags', insertion(first.span.end, added), removeTag(document, tag)),
  ]);
  yield isRejected ? { ...finding, severity: 'error' } : finding;
}

const identifier = /^[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{ID_Continue}\p{Sc}]*$/u;

export function isQualifiedName(name: string): boolean {
  return name.split('.').every((part) => identifier.test(part));
}

function* checkModules({ document }: Subject, tag: Tag): Findings {
  for (const word of tag.words) {
    const problem = moduleProblem(word.text);
    if (problem === undefined) continue;
    const message = `${problem}, so jtreg rejects this test.`;
    const advice = 'Write module, module/package, or that with :open or :+open.';
    yield misspelt('jtreg/bad-module', word.span, message, mendedModule(word), advice, [
      removeWord(document, tag, word),
    ]);
  }
}

/** As Java's `split` does, jtreg overlooks dots and commas at the end. */
function moduleProblem(text: string): string | undefined {
  const [, module = '', packageName, modifiers] = /^([^/]*)(?:\/([^:]*)(?::(.*))?)?$/s.exec(text) ?? [];
  const isName = (name: string): boolean =>
    /^\.+$/.test(name) || isQualifiedName(name.replace(/(?<!\.)\.+$/, ''));
  if (!isName(module)) return `'${module}' is no module name`;
  if (packageName !== undefined && !isName(packageName)) return `'${packageName}' is no package name`;
  const words = modifiers?.split(',') ?? [];
  while (modifiers && words.at(-1) === '') words.pop();
  const wrong = words.find((modifier) => !moduleModifiers.has(modifier) && modifier !== 'private');
  return wrong === undefined ? undefined : `'${wrong}' is neither open nor +open`;
}

function mendedModule({ text }: Word): string | undefined {
  const mended = text
    .replace(/=ALL-UNNAMED$|\.\*$/, '')
    .replace(
      /:([^:]+)$/,
      (_, modifier: string) => `:${nearest(modifier, moduleModifiers.keys()) ?? modifier}`,
    )
    .split(/[,;]/)
    .filter(Boolean);
  return mended.length > 0 && !mended.some(moduleProblem) ? mended.join(' ') : undefined;
}

function* checkPreview({ words, head }: Tag): Findings {
  const value = words.map(({ text }) => text).join(' ');
  if (['', 'true', 'false'].includes(value)) return;
  const at = spanOfWords(words);
  const message = '@enablePreview takes true, false or nothing, so jtreg rejects this test.';
  yield report('jtreg/bad-preview', at, message, [
    ...changeTo(at, nearest(value, ['true', 'false'])),
    fix('Remove the value', { span: span(head.span.end, at.end), text: '' }),
  ]);
}
