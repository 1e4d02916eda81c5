import { perDocument } from '../core/document';
import { UserError } from '../core/errors';
import { span, type Span } from '../core/span';
import { ExcerptBuilder, placeOf, restOf, unknown, verbatim, type Excerpt } from './excerpt';

/** A word of a command. In its `text` each substitution is one `unknown`. */
export interface ShellWord extends Excerpt {
  /** As the shell reads it, with quotes and substitutions. */
  readonly raw: string;
  /** The source of each substitution: `$A`, `${A}`, `$(…)`. */
  readonly substitutions: readonly string[];
  /** For each character of `text`, whether it is in quotes or escaped. */
  readonly quoted: readonly boolean[];
}

/** The words between two operators. `if`, `case` and the like are words, and a pattern of a `case` is a command. */
export interface ShellCommand {
  readonly words: readonly ShellWord[];
  /** The operator after it, a line end, or nothing. */
  readonly terminator: string;
  /** From the first word up to the terminator. */
  readonly span: Span;
  readonly redirects: boolean;
  /** Whether it stands in `$(…)` or backticks. */
  readonly nested: boolean;
}

/** The largest script among JDK 21's tests has 33 KB. */
export const maxScriptLength = 1024 * 1024;
const maxNesting = 50;

/** The commands of a script, each nested one before the one that holds it. */
export function commandsIn(script: Excerpt): ShellCommand[] {
  checkLength(script.text);
  const reader = new Reader(script);
  reader.readCommands('', 0);
  return reader.commands;
}

export const commandsOf = perDocument(({ text }): readonly ShellCommand[] => {
  checkLength(text);
  return commandsIn(verbatim(text));
});

export function checkLength(text: string): void {
  if (text.length > maxScriptLength)
    throw new UserError('It is longer than the limit of 1 MiB for a script.');
}

const grammarWords = new Set(['if', 'then', 'elif', 'else', 'while', 'until', 'do', '!', '{']);

/** A command's leading assignments, and the words from its name on. Keywords before them are dropped. */
export function partsOf({ words }: ShellCommand): { assignments: ShellWord[]; call: ShellWord[] } {
  let first = 0;
  while (grammarWords.has(words[first]?.raw ?? '')) first++;
  let name = first;
  while (/^[A-Za-z_]\w*\+?=/.test(words[name]?.raw ?? '')) name++;
  return { assignments: words.slice(first, name), call: words.slice(name) };
}

export function isSourcing(command: ShellCommand): boolean {
  return ['.', 'source'].includes(partsOf(command).call[0]?.text ?? '');
}

/** Whether the command at `at` is a pattern of a `case`, or one of several that `|` joins. */
export function endsPattern(commands: readonly ShellCommand[], at: number): boolean {
  return commands.slice(at, at + 50).find(({ terminator }) => terminator !== '|')?.terminator === ')';
}

/** `NAME=value` as its name and its value. */
export function assignmentIn(word: ShellWord): { name: string; value: ShellWord } | undefined {
  const [head, name] = /^([A-Za-z_]\w*)\+?=/.exec(word.text) ?? [];
  if (head === undefined || name === undefined) return undefined;
  const raw = word.raw.slice(word.raw.indexOf('=') + 1);
  return {
    name,
    value: { ...word, ...restOf(word, head.length), raw, quoted: word.quoted.slice(head.length) },
  };
}

/** The assignments that outlive a command: those that stand alone, or after `export` and its like. */
export function lastingAssignments(command: ShellCommand): { name: string; value: ShellWord }[] {
  const { assignments, call } = partsOf(command);
  const declares = /^(?:export|readonly|local|declare|typeset)$/.test(call[0]?.text ?? '');
  return (declares ? call : call.length === 0 ? assignments : []).flatMap((word) => assignmentIn(word) ?? []);
}

/** The name in `$NAME`, `${NAME}` or `${NAME:-default}`. */
export function variableIn(substitution: string): string | undefined {
  return /^\$(?:(\w+)$|\{(\w+)(?:\}$|:?[-=?]))/.exec(substitution)?.slice(1).join('');
}

const blanks = /(?:[ \t\f\v]|\\\r?\n)*/y;
const ordinary = /[\w./:=+,-]+/y;
const operator = /\r\n?|\n|;;&?|;&|&&|\|[|&]?|[;&()]/y;
const redirection = /\d{0,2}(?:<<<|<<-?|>>|<>|[<>]&|>\||[<>])|&>>?/y;

class Reader {
  readonly commands: ShellCommand[] = [];
  private readonly text: string;
  private at = 0;
  private hereDocuments: string[] = [];

  constructor(private readonly script: Excerpt) {
    this.text = script.text;
  }

  /** Reads up to and including `closer`, which is `)`, a backtick, or nothing. */
  readCommands(closer: string, depth: number): void {
    if (depth > maxNesting)
      throw new UserError(`Its substitutions nest deeper than the limit of ${maxNesting}.`);
    let [words, redirects, brackets, cases] = [[] as ShellWord[], false, 0, 0];
    for (;;) {
      this.take(blanks);
      const end = this.at;
      if (this.text[end] === '#') this.take(closer === '`' ? /[^\r\n`]*/y : /[^\r\n]*/y);
      const closes = this.text[this.at] === closer && (closer === '`' || (brackets <= 0 && cases <= 0));
      const isLast = closes || this.at >= this.text.length;
      const redirect = isLast ? '' : this.take(redirection);
      if (redirect) {
        redirects = true;
        this.take(blanks);
        const target = this.readWord(closer, depth);
        if (/^\d*<<-?$/.test(redirect)) this.hereDocuments.push(target.text);
        continue;
      }
      const terminator = isLast ? '' : this.take(operator).replace(/\r\n?/, '\n');
      if (!isLast && !terminator) {
        words.push(this.readWord(closer, depth));
        // The `)` of a pattern closes no substitution.
        if (words.length === 1) cases += Number(words[0]?.raw === 'case') - Number(words[0]?.raw === 'esac');
        continue;
      }
      if (words.length > 0 || (terminator !== '\n' && terminator !== '')) {
        const { start } = placeOf(this.script, span(end));
        const whole = span(words[0]?.span.start ?? start, start);
        this.commands.push({ words, terminator, span: whole, redirects, nested: depth > 0 });
      }
      if (closes) this.at++;
      if (isLast) return;
      [words, redirects] = [[], false];
      if (cases <= 0) brackets += Number(terminator === '(') - Number(terminator === ')');
      if (terminator === '\n') this.skipHereDocuments();
    }
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const from = this.at;
    if (pattern.test(this.text)) this.at = pattern.lastIndex;
    return this.text.slice(from, this.at);
  }

  private skipHereDocuments(): void {
    for (const delimiter of this.hereDocuments) {
      while (this.at < this.text.length && this.take(/[^\r\n]*(?:\r\n?|\n)?/y).trim() !== delimiter);
    }
    this.hereDocuments = [];
  }

  private readWord(closer: string, depth: number): ShellWord {
    const { text } = this;
    const [start, builder, quoted, substitutions] = [
      this.at,
      new ExcerptBuilder(),
      [] as boolean[],
      [] as string[],
    ];
    let [quote, isOpen] = ['', false];
    const add = (character: string, from: number, isQuoted: boolean): void => {
      builder.add(character, placeOf(this.script, span(from, this.at)));
      quoted.push(isQuoted);
    };
    while (this.at < text.length) {
      const from = this.at;
      if (this.take(ordinary)) {
        builder.copy(this.script, from, this.at);
        for (let at = from; at < this.at; at++) quoted.push(quote !== '');
        continue;
      }
      const character = text.charAt(from);
      const endsWord =
        quote === '' ? ' \t\f\v\r\n;&|()<>'.includes(character) : isOpen && '\r\n'.includes(character);
      if (endsWord || (closer === '`' && character === '`')) break;
      if (character === quote || (quote === '' && '"\''.includes(character))) {
        quote = quote === '' ? character : '';
        // A quote that is still being typed ends with its line.
        isOpen = quote !== '' && !text.includes(quote, from + 1);
        this.at++;
      } else if (quote !== "'" && this.take(/\\\r?\n/y)) {
        continue;
      } else if (quote !== "'" && this.take(quote === '' ? /\\[^]/y : /\\[$`"\\]/y)) {
        add(text.charAt(from + 1), from, true);
      } else if (quote !== "'" && this.skipSubstitution(depth)) {
        substitutions.push(text.slice(from, this.at));
        add(unknown, from, quote !== '');
      } else {
        this.at++;
        if (character === unknown) substitutions.push('');
        add(character, from, quote !== '');
      }
    }
    const whole = placeOf(this.script, span(start, this.at));
    return Object.assign(builder.build(whole), { raw: text.slice(start, this.at), substitutions, quoted });
  }

  private skipSubstitution(depth: number): boolean {
    const character = this.text[this.at];
    if (character !== '$' && character !== '`') return false;
    const opener = this.take(/`|\$\((?!\()/y);
    if (opener) this.readCommands(opener === '`' ? '`' : ')', depth + 1);
    else if (this.take(/\$(?=\{|\(\()/y)) this.skipBrackets();
    else return this.take(/\$(?:[A-Za-z_]\w*|[\d@*#?$!-])/y) !== '';
    return true;
  }

  /** `{…}` or `((…))`. One that is still being typed ends with its line. */
  private skipBrackets(): void {
    const [opener, closer] = this.text[this.at] === '{' ? '{}' : '()';
    let open = 0;
    do {
      const character = this.text[this.at];
      if (character === undefined || character === '\n' || character === '\r') return;
      open += Number(character === opener) - Number(character === closer);
      this.at++;
    } while (open > 0);
  }
}
