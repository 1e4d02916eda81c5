import type { Edit, Fix } from '../../core/edit';
import type { Word } from '../../core/word';
import { settingOf } from './setting';

/** What a flag may need of the JVM or the machine. */
export type Need = 'debug build' | 'C2' | 'collector' | 'processor' | 'system' | '64 bits';

/** The options with which one JVM starts. */
export interface JvmLine {
  readonly options: readonly Word[];
  /** These flags may be on too, although no option here says so. */
  readonly alsoOn?: readonly string[];
  /** The JVM also gets the options of the run, which may choose a collector. */
  readonly getsOptionsOfRun: boolean;
  /** Whether code may keep the JVM from starting where a need is not met. */
  isGuarded?(option: Word, need: Need): boolean;
  insertBefore(word: Word, option: string): Edit;
  removals(word: Word): Fix[];
}

/** Whether a flag is on after the first `count` options. */
export function switchesOn({ options, alsoOn = [] }: JvmLine, count: number, flag: string): boolean {
  const last = options
    .slice(0, count)
    .findLast(({ text }) => text.endsWith(flag) && text.length === flag.length + '-XX:+'.length);
  return last ? settingOf(last)?.sign === '+' : alsoOn.includes(flag);
}
