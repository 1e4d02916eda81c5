import { tokensIn, type Token } from './tokens';

export interface Macro {
  /** Absent if it takes no arguments. */
  readonly parameters: readonly string[] | undefined;
  readonly body: readonly string[];
  /** The `#if` conditions around its definition. */
  readonly conditions: readonly string[];
}

export interface Call {
  readonly args: readonly (readonly string[])[];
  /** The index after the closing parenthesis. */
  readonly end: number;
}

/** The most tokens that the macros of one file may read and make. JDK 21's files stay under 100,000. */
const maxWork = 1_000_000;
const maxDepth = 64;

/** Reads what follows `#define NAME`. */
export function macroOf(name: Token, rest: readonly Token[], conditions: readonly string[]): Macro {
  const words = rest.map(({ text }) => text);
  const takesArguments = words[0] === '(' && rest[0]?.offset === name.offset + name.text.length;
  if (!takesArguments) return { parameters: undefined, body: words, conditions };
  const close = words.indexOf(')');
  const parameters = words.slice(1, close).filter((word) => word !== ',');
  return {
    parameters: parameters.map((word) => (word === '...' ? '__VA_ARGS__' : word)),
    body: words.slice(close + 1),
    conditions,
  };
}

/** Expands macros as far as it takes to learn the names of tests. */
export class Expander {
  private work = 0;

  constructor(
    private readonly macros: ReadonlyMap<string, Macro>,
    private readonly limit: number = maxWork,
  ) {}

  get exhausted(): boolean {
    return this.work > this.limit;
  }

  /** The arguments of the call whose opening parenthesis should be at `open`. */
  callAt(words: readonly string[], open: number): Call | undefined {
    if (words[open] !== '(') return undefined;
    const args: string[][] = [[]];
    let depth = 0;
    for (let at = open + 1; at < words.length && this.work++ <= this.limit; at++) {
      const word = words[at] ?? '';
      if (word === ')' && depth-- === 0) return { args, end: at + 1 };
      if (word === '(') depth++;
      if (word === ',' && depth === 0) args.push([]);
      else args.at(-1)?.push(word);
    }
    return undefined;
  }

  /** The word at an offset of some code, with the arguments in parentheses after it, if it has any. */
  useAt(code: string, word: string, offset: number): { words: string[]; end: number } {
    const words = [word];
    let depth = 0;
    for (const { text, offset: at } of tokensIn(code, offset + word.length)) {
      if (text === '(') depth++;
      if (depth === 0 || this.work++ > this.limit) break;
      words.push(text);
      if (text === ')' && --depth === 0) return { words, end: at + 1 };
    }
    return { words: [word], end: offset + word.length };
  }

  /** Whether an expansion might hold a wanted word. To tell is far cheaper than to expand. */
  mayGive(words: readonly string[], isWanted: (word: string) => boolean): boolean {
    const lists = new Set([words]);
    for (const list of lists) {
      this.work += list.length;
      for (const word of list) {
        // Pasting can spell any word.
        if (word === '##' || isWanted(word)) return true;
        const macro = this.macros.get(word);
        if (macro) lists.add(macro.body);
      }
    }
    return false;
  }

  /** `used` hears of each macro that took part. */
  expand(words: readonly string[], used: Set<Macro>, active: readonly string[] = []): string[] {
    const result: string[] = [];
    for (let at = 0; at < words.length && this.work++ <= this.limit;) {
      const name = words[at++] ?? '';
      const macro = active.includes(name) || active.length > maxDepth ? undefined : this.macros.get(name);
      const call = macro?.parameters ? this.callAt(words, at) : { args: [], end: at };
      if (!macro || !call) {
        result.push(name);
        continue;
      }
      used.add(macro);
      at = call.end;
      const body = this.substitute(macro, call, (argument) => this.expand(argument, used, [...active, '']));
      for (const word of this.expand(body, used, [...active, name])) result.push(word);
    }
    return result;
  }

  private substitute(
    { parameters = [], body }: Macro,
    { args }: Call,
    expand: (argument: readonly string[]) => string[],
  ): string[] {
    const result: string[] = [];
    for (const [at, word] of body.entries()) {
      if (word === '##' || word === '#' || this.exhausted) continue;
      const index = parameters.indexOf(word);
      const pasted = body[at - 1] === '##';
      let words: readonly string[] = [word];
      if (index >= 0) {
        const given = word === '__VA_ARGS__' ? args.slice(index) : args.slice(index, index + 1);
        words = given.flatMap((argument, position) => (position > 0 ? [',', ...argument] : argument));
        if (body[at - 1] === '#') words = ['""'];
        else if (!pasted && body[at + 1] !== '##') words = expand(words);
      }
      const [first = '', ...others] = words;
      const joined = pasted && result.at(-1) !== ',' ? (result.pop() ?? '') + first : first;
      result.push(joined);
      for (const other of others) result.push(other);
      this.work += words.length + (pasted ? joined.length : 0);
    }
    return result.filter((word) => word !== '');
  }
}
