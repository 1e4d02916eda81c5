import type { ControlVariable } from '../../core/control-variables';
import type { Finding } from '../../core/finding';
import type { Excerpt } from '../../shell/excerpt';
import type { Reader } from './selection';

/** A place in a file that holds a part of a make command. */
export interface Site {
  /** The variable that it is the value of. An `argument` is a target, or the room for a new word. */
  readonly role: ControlVariable | 'TEST' | 'argument';
  readonly value: Excerpt;
  readonly reader: Reader;
  /** Where a shell reads it: whether each character is in quotes. */
  readonly quoted?: readonly boolean[];
  /** Spells a text so that it can stand in the file at this place. */
  readonly escape: (text: string) => string;
}

/** What a file has for make. Of two sites at one place, the earlier counts. */
export interface Scan {
  readonly sites: Site[];
  /** The faults between the sites. */
  readonly findings: Finding[];
}

/** JTREG is also a common name for the path of jtreg. */
export function looksLikeKeywords(text: string): boolean {
  return /^\s*[A-Za-z_]+=/.test(text);
}
