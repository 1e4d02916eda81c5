import type { Word } from '../../finder/comments';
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
      if (marginStart(text, word.span.start) === undefined) continue;
      const isStray = word.text === '@';
      const [, prefix = '', name = ''] = /^([#!]?)([a-zA-Z]+)(?:\/|:?$)/.exec(word.text) ?? [];
      if (!isStray && !tagTable.has(name)) continue;
      const rest = restOfLine(text, tag.words, index);
      const [next] = rest;
      const outcome = `so jtreg takes this line for a part of ${tag.head.text}`;
      if (isStray && next && tagTable.has(next.text.split('/')[0] ?? '')) {
        yield report(
          'jtreg/lost-tag',
          { start: word.span.start, end: next.span.end },
          `A blank splits @ from ${next.text}, ${outcome}.`,
          [
            fix(`Change to @${next.text}`, deletion(word.span.end, next.span.start)),
            fix('Make it a @comment', insertion(word.span.end, 'comment')),
          ],
        );
      } else if (!isStray && tag.name !== 'comment' && looksLike(subject, tag, name, rest)) {
        const meant = `@${word.text.slice(prefix.length).replace(/:$/, '')}`;
        yield report('jtreg/lost-tag', word.span, `${name} lacks its @, ${outcome}.`, [
          fix(`Change to ${meant}`, { span: word.span, text: meant }),
        ]);
      }
    }
  }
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
      return all((text) => /[/.]|lib/.test(text) && resolveLibrary(checkout, subject, text) !== undefined);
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
