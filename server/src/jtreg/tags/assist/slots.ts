import type { Context } from '../../../checkout/language';
import { span, touches } from '../../../core/span';
import { partOf, type Word } from '../../../core/word';
import {
  actionOf,
  isActionTag,
  launchOf,
  runsClass,
  type Action,
  type ActionOption,
} from '../../finder/actions';
import type { Tag } from '../../finder/description';
import { tokensOf, type Token } from '../../requires/tokens';
import { marginStart } from '../edits';
import { subjectsOf, type Subject } from '../subject';
import { substitutionsIn } from '../substitutions';
import { tagTable } from '../table';

type Role =
  | { readonly role: 'tag' | 'bug' | 'key' | 'library' | 'modifier' | 'preview' | 'id' | 'substitution' }
  | { readonly role: 'action' | 'class' | 'file' | 'vm option' | 'compiler option'; readonly action: Action }
  | { readonly role: 'option' | 'option value'; readonly action: Action; readonly option: ActionOption }
  /** `before` holds the tokens that come before the word. */
  | { readonly role: 'condition'; readonly before: readonly Token[] };

type Place = Role & { readonly word: Word };

/** The word at the cursor, which may be empty, and what jtreg takes it for. */
export type Slot = Place & { readonly subject: Subject; readonly offset: number };

export function slotAt(context: Context, offset: number): Slot | undefined {
  const subject = subjectsOf(context).find(
    ({ description: { anchor, comment } }) => anchor.start <= offset && offset <= comment.body.end,
  );
  const tag = subject?.description.tags.findLast(({ span }) => span.start <= offset);
  const place = tag && placeIn(context.document.text, tag, offset);
  return subject && place && { ...place, subject, offset };
}

function placeIn(text: string, written: Tag, offset: number): Place | undefined {
  if (offset <= written.head.span.end) {
    const name = partOf(written.head, 0, written.head.text.search(/\/|$/));
    if (offset <= name.span.end) return { role: 'tag', word: name };
    return isActionTag(written) ? placeInAction(actionOf(written), offset) : undefined;
  }
  const found = written.words.find((each) => touches(each.span, offset));
  const word = found ?? { text: '', span: span(offset) };
  const margin = found ? undefined : marginStart(text, offset);
  // A deeper indent continues the tag above.
  if (word.text === '@' || (margin !== undefined && /^\s*[*#] $/.test(text.slice(margin, offset))))
    return { role: 'tag', word };
  const tag = found
    ? written
    : { ...written, words: [...written.words, word].sort((a, b) => a.span.start - b.span.start) };
  if (tag.name === 'test')
    return tag.words[0] === word && word.text.startsWith('id=') ? { role: 'id', word } : undefined;
  if (tagTable.get(tag.name)?.isProse) return undefined;
  if (isActionTag(tag)) return placeInAction(actionOf(tag), offset);
  switch (tag.name) {
    case 'bug':
    case 'key':
    case 'library':
      return { role: tag.name, word };
    case 'enablePreview':
      return { role: 'preview', word };
    case 'requires':
      return placeInCondition(tokensOf(written.words), offset);
    case 'modules': {
      const modifier = partOf(word, word.text.indexOf(':') + 1);
      return word.text.includes(':') && touches(modifier.span, offset)
        ? { role: 'modifier', word: modifier }
        : undefined;
    }
    default:
      return undefined;
  }
}

function placeInCondition(tokens: readonly Token[], offset: number): Place {
  const token = tokens.find(
    ({ kind, span }) => kind !== 'symbol' && kind !== 'other' && touches(span, offset),
  );
  const word = token ?? { text: '', span: span(offset) };
  return { role: 'condition', word, before: tokens.filter((each) => each.span.end <= word.span.start) };
}

function placeInAction(action: Action, offset: number): Place | undefined {
  if (touches(action.type.span, offset)) return { role: 'action', word: action.type, action };
  for (const option of action.options) {
    const { name, value } = option;
    if (touches(name.span, offset)) return { role: 'option', word: name, action, option };
    if (value && touches(value.span, offset))
      return {
        role: 'option value',
        word: partOf(value, value.text.startsWith('=') ? 1 : 0),
        action,
        option,
      };
  }
  const word = action.args.find((each) => touches(each.span, offset));
  if (!word) return undefined;
  const substitution = substitutionsIn(word).find(({ name }) => touches(name.span, offset));
  if (substitution) return { role: 'substitution', word: substitution.name };
  const role = roleOfArgument(action, word);
  return role && { role, word, action };
}

function roleOfArgument(
  action: Action,
  word: Word,
): 'class' | 'file' | 'vm option' | 'compiler option' | undefined {
  const isOption = word.text.startsWith('-');
  if (runsClass(action)) {
    const { vmOptions, className } = launchOf(action);
    if (vmOptions.includes(word)) return isOption ? 'vm option' : undefined;
    const installs = className?.text.endsWith('ClassFileInstaller') && !isOption;
    return word === className || installs ? 'class' : undefined;
  }
  switch (action.type.text) {
    case 'build':
    case 'clean':
      return 'class';
    case 'compile':
      if (isOption) return 'compiler option';
      return action.args[action.args.indexOf(word) - 1]?.text === '-processor' ? 'class' : 'file';
    case 'shell':
    case 'applet':
      return word === action.args[0] ? 'file' : undefined;
    default:
      return undefined;
  }
}
