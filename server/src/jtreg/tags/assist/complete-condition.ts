import type { Completion } from '../../../checkout/language';
import { partOf, type Word } from '../../../core/word';
import { Properties } from '../../requires/properties';
import type { Token } from '../../requires/tokens';
import { flagsOf } from '../../vmflags/declarations';
import type { Subject } from '../subject';
import { flagDetail, propertyHelp } from './help';

/** Values after a comparison, properties where an operand starts, and nothing after an operand. */
export function completeCondition(
  { checkout, folder }: Subject,
  word: Word,
  before: readonly Token[],
): Completion[] {
  const properties = new Properties(checkout, folder);
  const [operand, operator] = [before.at(-2), before.at(-1)];
  if (operator && (operator.kind !== 'symbol' || operator.text === ')')) return [];
  if (operand && /^[=!]=$/.test(operator?.text ?? '')) return completeValue(properties, operand.text, word);
  if (word.text.startsWith('"') || /^[<>~]/.test(operator?.text ?? '')) return [];
  const prefix = /^vm\.opt\.(?:final\.)?/.exec(word.text)?.[0];
  if (prefix) {
    const { span } = partOf(word, prefix.length);
    const flags = [...flagsOf(checkout).values()]
      .filter(({ name, kind }) => kind !== 'obsolete' && !properties.isNeverSet(prefix + name))
      .map((flag): Completion => ({ label: flag.name, kind: 'property', span, detail: flagDetail(flag) }));
    return prefix === 'vm.opt.' ? [{ label: 'final', kind: 'keyword', span }, ...flags] : flags;
  }
  return [...properties.names, 'vm.opt'].map((label) => {
    const info = properties.infoOf(label === 'vm.opt' ? 'vm.opt.Name' : label);
    const detail = info.type === 'unknown' ? undefined : info.type;
    return { label, kind: 'property', span: word.span, detail, documentation: propertyHelp(info) };
  });
}

function completeValue(properties: Properties, name: string, word: Word): Completion[] {
  const { type, values = name.startsWith('vm.opt.') ? ['null', 'true', 'false'] : [] } =
    properties.infoOf(name);
  // An open string runs to the end of the tag, and only its first word is being typed.
  const { span } = partOf(word, 0, /^"[^\s"]*"?|^[^"]*/.exec(word.text)?.[0].length);
  const isQuoted = (value: string): boolean =>
    word.text.startsWith('"') || (type === 'text' && value !== 'null');
  return values.map((value) => ({ label: isQuoted(value) ? `"${value}"` : value, kind: 'value', span }));
}
