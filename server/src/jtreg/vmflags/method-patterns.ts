import { partOf, type Word } from '../../core/word';
import { settingOf } from './setting';

/** The class of a method pattern, without a nested class. Its package has dots or slashes. */
export interface PatternClass extends Word {
  /** A `*` before or after it lets it match longer names too. */
  readonly isOpen: boolean;
}

/** A class is followed by `::`, by a dot and the method, or by the end of the pattern. */
const classOfPattern =
  /(?<=^|,)\*?([\w./]+)(?:\$[\w$]*)?\*?(?:::|\.(?=[\w<>*$]*(?:$|[,(]))|(?<![./]\w*\*?)(?=$|,))/g;

/** The classes in the method patterns of a `CompileCommand` or `CompileOnly` option. */
export function patternClassesOf(option: Word): PatternClass[] {
  const setting = settingOf(option);
  if (!setting?.value || !['CompileCommand', 'CompileOnly'].includes(setting.name.text)) return [];
  const { value } = setting;
  const hasCommand = setting.name.text === 'CompileCommand';
  return [...value.text.matchAll(classOfPattern)].flatMap(({ 0: whole, 1: name = '', index }) => {
    if (hasCommand && index === 0) return [];
    const at = whole.indexOf(name);
    const isOpen = at > 0 || whole[at + name.length] === '*';
    return { ...partOf(value, index + at, index + at + name.length), isOpen };
  });
}
