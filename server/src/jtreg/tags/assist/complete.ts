import path from 'node:path';
import type { Checkout } from '../../../checkout/checkout';
import type { Completion, Context } from '../../../checkout/language';
import { touches } from '../../../core/span';
import type { Word } from '../../../core/word';
import { launchOf, optionOf, runsClass, type Action, type ActionOption } from '../../finder/actions';
import { systemProperties } from '../../requires/table';
import { flagsOf } from '../../vmflags/declarations';
import { compilerOptions, launcherOptions, spellingOf } from '../../vmflags/options';
import { settingOf, type Setting } from '../../vmflags/setting';
import { keySpelling } from '../check/tags';
import { substitutionTable } from '../substitutions';
import { actionTable, moduleModifiers, optionInfoOf, tagTable, takesValue } from '../table';
import { completeCondition } from './complete-condition';
import { completeClass, completeLibrary, completePath } from './complete-names';
import { actionHelp, flagDetail, flagHelp, helpOf, optionHelp, optionUsage } from './help';
import { slotAt, type Slot } from './slots';
import { completeNewTest } from './snippets';

export function complete(context: Context, offset: number, trigger?: string): Completion[] {
  const slot = slotAt(context, offset);
  if (!slot) return completeNewTest(context, offset, trigger);
  // After the margin of a line, prose may follow as well as a tag.
  if (slot.role === 'tag' && trigger !== undefined && trigger !== '@') return [];
  // A string of @requires may run over several lines, and a completion cannot.
  const { lines } = context.document;
  const line = lines.spanOf(lines.positionAt(offset).line);
  const fitting = completeSlot(slot).filter(
    ({ span }) => touches(span, offset) && line.start <= span.start && span.end <= line.end,
  );
  return keepingNextWord(fitting, slot);
}

/** A word that is typed right before a class or a file is one word with it so far. Only its own part is replaced. */
function keepingNextWord(completions: Completion[], { subject, offset, word, role }: Slot): Completion[] {
  const { text, path: file } = subject.document;
  const end = completions[0]?.span.end ?? offset;
  const whole = text.slice(completions[0]?.span.start, end);
  const rest = text.slice(offset, end);
  const isOption = role === 'vm option' || role === 'compiler option';
  const isNextWord = isOption ? /^[\w$]/.test(rest) : rest.split('.').includes(path.parse(file).name);
  if (!isNextWord || offset === word.span.start || completions.some(({ label }) => label === whole))
    return completions;
  return completions.map((each) => ({
    ...each,
    span: { start: each.span.start, end: offset },
    text: `${each.text ?? each.label} `,
  }));
}

function completeSlot(slot: Slot): Completion[] {
  const { subject, word, offset } = slot;
  const { span } = word;
  switch (slot.role) {
    case 'tag':
      return [...tagTable]
        .filter(([name]) => (name === 'test') === (span.start === subject.description.anchor.start))
        .map(([name, info]) => ({ label: `@${name}`, kind: 'keyword', span, documentation: helpOf(info) }));
    case 'action':
      return [...actionTable].map(([label, info]) => ({
        label,
        kind: 'keyword',
        span,
        documentation: actionHelp(info),
      }));
    case 'option':
      return completeOption(slot.action, slot.option);
    case 'option value':
      return completeOptionValue(slot, slot.action, slot.option);
    case 'class':
      return completeClassOrOption(slot, slot.action);
    case 'file':
      return completeFile(slot, slot.action);
    case 'vm option':
      return completeVmOption(slot);
    case 'compiler option':
      return fromTable(compilerOptions, word, 'property');
    case 'substitution':
      return completeSubstitution(slot);
    case 'condition':
      return completeCondition(subject, word, slot.before);
    case 'library':
      return completeLibrary(subject, word, offset);
    case 'key': {
      const others = subject.description.wordsOf('key').filter((each) => each !== word);
      const used = others.map(({ text }) => keySpelling(text));
      return values(
        [...subject.folder.keys.keys()].map(keySpelling).filter((key) => !used.includes(key)),
        word,
      );
    }
    case 'modifier':
      return fromTable(moduleModifiers, word, 'keyword');
    case 'preview':
      return word.text === '' ? [] : values(['true', 'false'], word);
    case 'bug':
    case 'id':
      return [];
  }
}

function values(labels: readonly string[], { span }: Word): Completion[] {
  return labels.map((label) => ({ label, kind: 'value', span }));
}

function fromTable(
  table: ReadonlyMap<string, string>,
  { span }: Word,
  kind: Completion['kind'],
): Completion[] {
  return [...table].map(([name, documentation]) => ({ label: spellingOf(name), kind, span, documentation }));
}

function completeOption(action: Action, current: ActionOption): Completion[] {
  const others = action.options.filter((option) => option !== current).map(({ name }) => name.text);
  return (actionTable.get(action.type.text)?.options ?? [])
    .filter(({ name }) => !others.includes(name))
    .map((option) => ({
      label: option.name,
      kind: 'property',
      span: current.name.span,
      text: takesValue(option) && !current.value ? `${option.name}=` : option.name,
      detail: optionUsage(option),
      documentation: optionHelp(option),
    }));
}

function completeOptionValue(
  { subject, word, offset }: Slot,
  action: Action,
  { name }: ActionOption,
): Completion[] {
  const { checkout, locator } = subject;
  const kind = optionInfoOf(action.type.text, name.text)?.value ?? 'none';
  if (typeof kind !== 'string') return values(kind.filter(Boolean), word);
  if (kind === 'class') return [...values(['default'], word), ...completeClass(subject, word, offset, false)];
  if (kind === 'module') {
    const folders = [...checkout.files.list(locator.testFolder)].filter(([, entry]) => entry === 'folder');
    return folders.map(([label]) => ({ label, kind: 'module', span: word.span }));
  }
  const fits = { file: /^(?!.*\.(?:java|jasm|jcod|sh|html)$)/, folders: false };
  return kind === 'file' ? completePath(subject, [locator.testFolder], word, offset, fits) : [];
}

function completeClassOrOption({ subject, word, offset }: Slot, action: Action): Completion[] {
  const classes = completeClass(subject, word, offset, ['build', 'clean'].includes(action.type.text));
  const takesOptions =
    runsClass(action) && optionOf(action, 'othervm') && launchOf(action).className === word;
  return word.text === '' && takesOptions
    ? [...classes, ...fromTable(launcherOptions, word, 'property')]
    : classes;
}

function completeFile({ subject, word, offset }: Slot, action: Action): Completion[] {
  const type = action.type.text;
  const file = type === 'shell' ? /\.sh$/ : type === 'applet' ? /\.html?$/ : /\.(?:java|jasm|jcod)$/;
  const base = path.join(subject.locator.testFolder, optionOf(action, 'module')?.value?.text ?? '');
  return completePath(subject, [base], word, offset, { file, folders: true });
}

function completeVmOption({ subject, word, offset }: Slot): Completion[] {
  const setting = settingOf(word);
  if (!setting)
    return /[=:]/.test(word.text.slice(0, offset - word.span.start))
      ? []
      : fromTable(launcherOptions, word, 'property');
  return completeFlag(subject.checkout, setting);
}

export function completeFlag(checkout: Checkout, { sign, name, value }: Setting): Completion[] {
  return [...flagsOf(checkout).values()]
    .filter(({ kind, type }) => kind !== 'obsolete' && type !== '' && (sign === '' || type === 'bool'))
    .map((flag) => ({
      label: flag.name,
      kind: 'property',
      span: name.span,
      text: flag.type === 'bool' ? (sign ? '' : '+') + flag.name : flag.name + (value ? '' : '='),
      detail: flagDetail(flag),
      documentation: flagHelp(flag),
    }));
}

function completeSubstitution({ subject, word: { span } }: Slot): Completion[] {
  const brace = subject.document.text[span.end] === '}' ? '' : '}';
  const names = new Set([
    ...substitutionTable.keys(),
    ...subject.requirement.properties.names,
    ...systemProperties,
  ]);
  return [...names].map((label) => ({
    label,
    kind: 'property',
    span,
    text: label + brace,
    documentation: substitutionTable.get(label),
  }));
}
