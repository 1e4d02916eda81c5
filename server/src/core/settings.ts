import os from 'node:os';
import path from 'node:path';
import type { Severity } from './rule';

export type RuleLevel = Severity | 'off';

/** What the user can set for the checks, in the editor or by flags. */
export interface Settings {
  /** By rule name, or by `area/*`. */
  readonly rules: Readonly<Record<string, RuleLevel>>;
  /** `{id}` stands for a bug's number. */
  readonly bugUrl: string;
  /** An absolute path to a JDK home, a ct.sym or a symbols folder. */
  readonly apiHistory: string | undefined;
  /** Modules, packages and types whose `@since` tags are not checked. */
  readonly sinceIgnore: readonly string[];
  /** This absolute path takes the place of the baseline in jdk-lens.json. If it is empty, none is used. */
  readonly baseline?: string;
  /** The user is working on these files, so they get advice that old ones are spared. */
  readonly workedOn?: ReadonlySet<string>;
  /** Where definition, hover, completion and references work in Java code. */
  readonly javaNavigation: 'everywhere' | 'outside projects' | 'nowhere';
}

export const defaultSettings: Settings = {
  rules: {},
  bugUrl: 'https://bugs.openjdk.org/browse/JDK-{id}',
  apiHistory: undefined,
  sinceIgnore: [],
  javaNavigation: 'everywhere',
};

export function bugAddress(settings: Settings, id: string): string {
  const number = encodeURIComponent(id.replace(/^JDK-/, ''));
  return settings.bugUrl.includes('{id}')
    ? settings.bugUrl.replaceAll('{id}', number)
    : settings.bugUrl + number;
}

/** Where caches live, for the editor and the command alike. */
export function cacheFolder(): string {
  const { JDK_LENS_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return (
    JDK_LENS_CACHE ||
    path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), '.cache'), 'jdk-lens')
  );
}
