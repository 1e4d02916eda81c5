import { span } from '../../../core/span';
import type { Word } from '../../../core/word';
import type { Tag } from '../../finder/description';
import { resolveLibrary } from '../../finder/libraries';
import { deletion, fix, insertion, marginStart } from '../edits';
import { report } from '../rules';
import type { Subject } from '../subject';
import { actionTable, tagTable } from '../table';
import type { Findings } from './findings';
import { bugPattern } from './tags';

/** Finds lines that are meant as tags, and that jtreg takes for more words of the tag above. */
export function* checkLostTags(subject: Subject): Findings {
  const { text } = subject.document;
  for (const tag of subject.description.tags) {
    for (const [index, word] of tag.words.entries()) {
      const startsLine = marginStart(text, word.span.start) !== undefined;
      if (startsLine && word.text === '@') yield* strayAt(tag, word, restOfLine(text, tag.words, index));
      else if (tag.name !== 'comment' && (startsLine || word.text.includes('@')))
        yield* lostAt(subject, tag, word, index);
    }
  }
}

function outcome(tag: Tag): string {
  return `so jtreg takes it for a part of ${tag.head.text}`;
}

function* strayAt(tag: Tag, word: Word, [next]: readonly Word[]): Findings {
  if (next && tagTable.has(next.text.split('/')[0] ?? '')) {
    const at = span(word.span.start, next.span.end);
    yield report('jtreg/lost-tag', at, `A blank splits @ from ${next.text}, ${outcome(tag)}.`, [
      fix(`Change to @${next.text}`, deletion(word.span.end, next.span.start)),
      fix('Make it a @comment', insertion(word.span.end, 'comment')),
    ]);
  } else if (!next && (tag.name === 'run' || tagTable.get(tag.name)?.isProse)) {
    // After any other tag it is an error already.
    yield report('jtreg/lost-tag', word.span, `This @ has no name, ${outcome(tag)}.`, [
      fix('Remove the @', deletion(word.span.start, word.span.end)),
    ]);
  }
}

/** A tag without its `@`, with a neighbouring key in its place, or run together with the word before. */
function* lostAt(subject: Subject, tag: Tag, word: Word, index: number): Findings {
  const [, prefix = '', name = ''] = /^([^@]*[^@\w{]@|[#!]?)([a-zA-Z]+)(?:\/|:?$)/.exec(word.text) ?? [];
  if (
    !tagTable.has(name) ||
    !looksLike(subject, tag, name, restOfLine(subject.document.text, tag.words, index))
  )
    return;
  const meant = `@${word.text.slice(prefix.length).replace(/:$/, '')}`;
  const isGlued = prefix.endsWith('@');
  const problem = isGlued ? `No blank stands before @${name}` : `${name} lacks its @`;
  const text = isGlued && /\w/.test(prefix) ? `${prefix.slice(0, -1)} ${meant}` : meant;
  yield report('jtreg/lost-tag', word.span, `${problem}, ${outcome(tag)}.`, [
    fix(`Change to ${text}`, { span: word.span, text }),
  ]);
}

function restOfLine(text: string, words: readonly Word[], index: number): Word[] {
  const rest: Word[] = [];
  for (let at = index + 1, word = words[at]; word; word = words[++at]) {
    if (/[\r\n]/.test(text.slice(words[at - 1]?.span.end, word.span.start))) break;
    rest.push(word);
  }
  return rest;
}

/** Prose may start a line with the same word, so the rest of the line has to fit the tag. */
function looksLike(subject: Subject, above: Tag, name: string, rest: readonly Word[]): boolean {
  const { checkout, folder, locator } = subject;
  const texts = rest.map(({ text }) => text);
  const [first = ''] = texts;
  const all = (fits: (text: string) => boolean): boolean => texts.length > 0 && texts.every(fits);
  switch (name) {
    case 'bug':
      return all((text) => bugPattern.test(text));
    case 'ignore':
      return bugPattern.test(first.replace(/:$/, ''));
    case 'run': {
      const [type = '', option] = first.split('/');
      const target = texts.slice(1).find((text) => !text.startsWith('-')) ?? '';
      return actionTable.has(type) && (option !== undefined || /^[^a-z]|\./.test(target.replace(/\.$/, '')));
    }
    case 'compile':
      return texts.some((text) => text.endsWith('.java')) && all((text) => /^-|\.java$|^\d+$/.test(text));
    case 'build':
    case 'clean':
      return all(
        (text) => /^[\w.$*/]+$/.test(text) && !text.endsWith('.') && locator.locate(text).length > 0,
      );
    case 'library':
      return all(
        (text) =>
          /^\.{0,2}\/./.test(text) ||
          (/[/.]|lib/.test(text) && resolveLibrary(checkout, subject, text) !== undefined),
      );
    case 'modules':
      return all((text) => /^(?:java|jdk)\.[\w./:+]*\w$/.test(text));
    case 'key':
      return all((text) => folder.keys.has(text.replaceAll('-', '_')));
    case 'requires':
      return /^[(!]*(?:os|vm|jdk|sun|test|docker|container)\.\w/.test(first);
    case 'enablePreview':
      return texts.length === 0;
    case 'summary':
      return texts.length > 0 && subject.description.named('summary').length === 0 && above.name !== 'ignore';
    default:
      return false;
  }
}
