import { partOf, type Word } from '../../core/word';

/** A word of the form `-XX:+Name`, `-XX:-Name` or `-XX:Name=value`. */
export interface Setting {
  readonly word: Word;
  readonly sign: string;
  readonly name: Word;
  /** What follows the `=`, if there is one. */
  readonly value: Word | undefined;
}

export function settingOf(word: Word): Setting | undefined {
  const [head, sign = '', name = ''] = /^-XX:([+-]?)([^=:]*)/.exec(word.text) ?? [];
  if (head === undefined) return undefined;
  return {
    word,
    sign,
    name: partOf(word, head.length - name.length, head.length),
    value: head.length < word.text.length ? partOf(word, head.length + 1) : undefined,
  };
}
