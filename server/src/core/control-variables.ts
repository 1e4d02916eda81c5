// make's control variables, such as JTREG="JOBS=2;OPTIONS=-ea". Checking and running read them through this one parser.
import { span } from './span';
import { partOf, splitWord, type Word } from './word';

export const controlVariables = ['JTREG', 'GTEST', 'MICRO', 'TEST_OPTS'] as const;

export type ControlVariable = (typeof controlVariables)[number];

export function isControlVariable(name: string): name is ControlVariable {
  return controlVariables.some((variable) => variable === name);
}

/** What stands between two `;`, without the blanks around it. */
export interface KeywordSetting {
  readonly whole: Word;
  readonly name: Word;
  /** What follows the first `=`, if there is one. */
  readonly value: Word | undefined;
}

function trimmed(word: Word): Word {
  const start = word.text.length - word.text.trimStart().length;
  return partOf(word, start, Math.max(start, word.text.trimEnd().length));
}

export function splitSettings(text: string): Word[] {
  return splitWord({ text, span: span(0, text.length) }, ';');
}

export function settingIn(part: Word): KeywordSetting {
  const whole = trimmed(part);
  const equals = whole.text.indexOf('=');
  if (equals < 0) return { whole, name: whole, value: undefined };
  return { whole, name: partOf(whole, 0, equals), value: trimmed(partOf(whole, equals + 1)) };
}

export function settingsIn(text: string): KeywordSetting[] {
  return splitSettings(text)
    .map(settingIn)
    .filter(({ whole }) => whole.text !== '');
}

/** Joins two values of one control variable. Of a keyword that both have, the value in `over` stays. */
export function mergeSettings(under: string, over: string): string {
  const byKeyword = new Map(settingsIn(`${under};${over}`).map(({ name, whole }) => [name.text, whole.text]));
  return [...byKeyword.values()].join(';');
}

export type MakeVariables = Readonly<Record<string, string>>;

export type Environment = Readonly<Record<string, string | undefined>>;

/** The keywords that `TEST_OPTS` hands down to the variable of a harness. */
const sharedKeywords = ['VM_OPTIONS', 'JAVA_OPTIONS', 'JOBS', 'TIMEOUT_FACTOR'];

/** The keywords as make will see them, from its command line and its environment. */
export class Controls {
  constructor(
    /** The variables of make's command line. */
    readonly variables: MakeVariables,
    readonly environment: Environment,
  ) {}

  /** The sources are tried in the order in which they override each other in make. */
  get(variable: ControlVariable, keyword: string): string | undefined {
    const direct = `${variable}_${keyword}`;
    return (
      this.variables[direct] ??
      this.written(variable, keyword) ??
      this.inherited(variable, keyword) ??
      this.environment[direct]
    );
  }

  /** The value of a keyword, split at its blanks. */
  words(variable: ControlVariable, keyword: string): string[] {
    return this.get(variable, keyword)?.match(/\S+/g) ?? [];
  }

  /** Sets one keyword, and leaves all others as make would have seen them. */
  with(variable: ControlVariable, keyword: string, value: string): Controls {
    const direct = `${variable}_${keyword}`;
    // A value that came from JTREG_OPTIONS may hold what JTREG cannot.
    const changed =
      direct in this.variables || /;|%20/.test(value)
        ? { [direct]: value }
        : { [variable]: mergeSettings(this.textOf(variable), `${keyword}=${value.replaceAll(' ', '%20')}`) };
    return new Controls({ ...this.variables, ...changed }, this.environment);
  }

  /** Adds to the user's own `OPTIONS`. */
  withOptions(variable: ControlVariable, options: readonly string[]): Controls {
    if (options.length === 0) return this;
    return this.with(variable, 'OPTIONS', [this.get(variable, 'OPTIONS') ?? '', ...options].join(' ').trim());
  }

  private textOf(variable: string): string {
    return this.variables[variable] ?? this.environment[variable] ?? '';
  }

  private written(variable: ControlVariable, keyword: string): string | undefined {
    const setting = settingsIn(this.textOf(variable)).findLast(({ name }) => name.text === keyword);
    return setting?.value?.text.replaceAll('%20', ' ').trim();
  }

  private inherited(variable: ControlVariable, keyword: string): string | undefined {
    if (variable === 'TEST_OPTS')
      return (keyword === 'VM_OPTIONS' && this.textOf('TEST_VM_OPTS')) || undefined;
    return (sharedKeywords.includes(keyword) && this.get('TEST_OPTS', keyword)) || undefined;
  }
}
