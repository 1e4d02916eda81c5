import type { Document } from '../../core/document';
import type { Edit } from '../../core/edit';
import type { Finding } from '../../core/finding';
import { span, type Span } from '../../core/span';
import {
  commandsOf,
  endsPattern,
  isSourcing,
  lastingAssignments,
  partsOf,
  variableIn,
  type ShellCommand,
  type ShellWord,
} from '../../shell/commands';
import { report } from './rules';

/** The values that mean the same as jtreg's own. */
const usualValues: ReadonlyMap<string, RegExp> = new Map([
  ['FS', /^(?:\/|\\{1,2})$/],
  ['PS', /^\\?[:;]$/],
  ['NULL', /^(?:\/dev\/null|nul)$/i],
  ['EXE_SUFFIX', /^(?:\.exe)?$/],
]);

/** A real script has one or two. */
const maxSwitches = 20;

const callsUname = (text: string): boolean => /^(?:`|\$\()\s*(?:\S*\/)?uname\b/.test(text);

export function checkUnameSwitches(document: Document): Finding[] {
  if (!document.text.includes('uname')) return [];
  const commands = commandsOf(document).filter(({ nested }) => !nested);
  const holders = new Map<string, ShellCommand>();
  const findings: Finding[] = [];
  let switches = 0;
  for (let at = 0; at < commands.length && switches < maxSwitches; at++) {
    const command = commands[at];
    if (!command) break;
    for (const { name, value } of lastingAssignments(command)) {
      if (value.substitutions.some(callsUname)) holders.set(name, command);
    }
    const [keyword, ...subject] = command.words;
    if (keyword?.raw !== 'case' && keyword?.raw !== 'if') continue;
    const substitutions = subject.flatMap((word) => word.substitutions);
    const holder = substitutions.map(variableIn).find((name) => name !== undefined && holders.has(name));
    if (holder === undefined && !substitutions.some(callsUname)) continue;

    switches++;
    const { last, names } = readSwitch(commands, at);
    const end = commands[last];
    if (!end || !names?.size) continue;
    const whole = span(command.span.start, end.words.at(-1)?.span.end ?? end.span.end);
    const assignment = holder === undefined ? undefined : holders.get(holder);
    const unused = assignment && isOnlyFor(document, assignment, whole) ? [assignment.span] : [];
    const edits = [...unused, whole].map((each) => removal(document, each));
    const isRemovable = !isWholeBlock(commands, at, last) && edits.every((edit) => edit !== undefined);
    const message = `jtreg already sets ${[...names].join(', ')} for each system, so this switch is not needed. Remove it.`;
    const head = span(whole.start, command.words.at(-1)?.span.end);
    const fixes = isRemovable ? [{ title: 'Remove the switch', edits: joined(document, edits) }] : [];
    findings.push(report('shell/needless-uname-switch', head, message, fixes));
    at = last;
  }
  return findings;
}

/** Where the `case` or `if` at `first` ends, and the variables that it sets, if it does nothing else. */
function readSwitch(commands: readonly ShellCommand[], first: number): { last: number; names?: Set<string> } {
  const names = new Set<string>();
  let [open, isDefault] = [0, false];
  for (let at = first; at < Math.min(commands.length, first + 500); at++) {
    const command = commands[at];
    if (!command || command.terminator === '&') break;
    const words = command.words.map(({ raw }) => raw);
    const [name = '', argument] = partsOf(command).call.map(({ text }) => text);
    open +=
      Number(name === 'case' || words.slice(0, 2).includes('if')) - Number(name === 'esac' || name === 'fi');
    if (open === 0)
      return command.redirects || command.terminator.length > 1 ? { last: at } : { last: at, names };
    const isPattern = command.terminator === ')' || (command.terminator === '|' && endsPattern(commands, at));
    if (isPattern) isDefault = words.at(-1) === '*';
    if (words[0] === 'else' && open === 1) isDefault = true;
    if (isPattern || ['case', 'esac', 'fi', '[', '[[', 'test', ':'].includes(name)) continue;
    // Refusing an unknown system is a part of the idiom. Passing on one is not.
    if (isDefault && (name === 'echo' || (name === 'exit' && /^[1-9]/.test(argument ?? '')))) continue;
    const assigned = lastingAssignments(command);
    const isUsual = (word: ShellWord): boolean => usualValues.has(word.text.split('=')[0] ?? '');
    if (name !== '' && !(name === 'export' && partsOf(command).call.slice(1).every(isUsual))) break;
    if (command.redirects || !assigned.every(({ name, value }) => usualValues.get(name)?.test(value.text)))
      break;
    for (const each of assigned) names.add(each.name);
  }
  return { last: first };
}

/** The shell refuses an empty block. */
function isWholeBlock(commands: readonly ShellCommand[], first: number, last: number): boolean {
  const [before, after] = [commands[first - 1], commands[last + 1]];
  const opens = /^(?:then|else|do|\{)$/.test(before?.words.at(-1)?.raw ?? '') || before?.terminator === '(';
  const closes = /^(?:fi|elif|else|done|\}|)$/.test(after?.words[0]?.raw ?? '');
  return (opens && closes) || /^(?:&&|\|\|?)$/.test(before?.terminator ?? '');
}

/** Whether nothing but the switch can read what an assignment sets. A sourced script could. */
function isOnlyFor(document: Document, assignment: ShellCommand, whole: Span): boolean {
  const commands = commandsOf(document);
  const [name] = lastingAssignments(assignment).map((each) => each.name);
  const { text } = document;
  const outside =
    text.slice(0, assignment.span.start) +
    text.slice(assignment.span.end, whole.start) +
    text.slice(whole.end);
  const outer = commands.filter(({ nested }) => !nested);
  const at = outer.indexOf(assignment);
  const isAlone = assignment.words.length === 1 && !isWholeBlock(outer, at, at);
  return (
    isAlone &&
    !commands.some(isSourcing) &&
    !new RegExp(`\\b${name}\\b`).test(outside.replace(/^[ \t]*#.*/gm, ''))
  );
}

/** Removes the lines of a stretch; undefined if they hold anything else. */
function removal({ text, lines }: Document, stretch: Span): Edit | undefined {
  const [first, last] = [lines.positionAt(stretch.start).line, lines.positionAt(stretch.end).line];
  const whole = span(lines.startOf(first), lines.startOf(last + 1));
  const isAlone =
    text.slice(whole.start, stretch.start).trim() === '' &&
    /^\s*;?\s*(?:#.*\s*)?$/.test(text.slice(stretch.end, whole.end));
  return isAlone ? { span: whole, text: '' } : undefined;
}

/** Takes the blank line after the last removal too, where that would leave two in a row. */
function joined({ text }: Document, edits: readonly Edit[]): Edit[] {
  const [first, last] = [edits[0], edits.at(-1)];
  if (!first || !last) return [];
  const isOneStretch = first === last || text.slice(first.span.end, last.span.start).trim() === '';
  if (!isOneStretch) return [...edits];
  const blankAbove = /\n\r?\n$/.test(text.slice(Math.max(0, first.span.start - 3), first.span.start));
  const blankBelow =
    (blankAbove && /^\r?\n/.exec(text.slice(last.span.end, last.span.end + 2))?.[0].length) || 0;
  return [{ span: span(first.span.start, last.span.end + blankBelow), text: '' }];
}
