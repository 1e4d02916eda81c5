import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import type { Context, Link } from '../../checkout/language';
import { detach } from '../../core/decode';
import type { Finding } from '../../core/finding';
import { span } from '../../core/span';
import {
  commandsOf,
  endsPattern,
  isSourcing,
  lastingAssignments,
  maxScriptLength,
  partsOf,
  variableIn,
  type ShellCommand,
  type ShellWord,
} from '../../shell/commands';
import { unknown } from '../../shell/excerpt';
import { report } from './rules';
import { jtregVariables } from './variables';

/** A command that runs or sources another script of the checkout. */
interface Call {
  readonly command: ShellCommand;
  readonly word: ShellWord;
  readonly file: string;
  readonly isSourced: boolean;
}

/** A real test calls a few scripts. */
const maxCalls = 100;

const shells = /^(?:.*\/)?(?:ba|da|k|z)?sh$|^"?\$\{?(?:SH|SHELL|BASH)\}?"?$/;

function callsOf(context: Context): Call[] {
  const { checkout, document } = context;
  const folder = path.dirname(document.path);
  const given = { TESTSRC: folder, TESTROOT: checkout.testRootOf(folder) ?? unknown, FS: '/' };
  const values = new Map(Object.entries(given));
  const valueOf = ({ text, substitutions }: ShellWord): string => {
    const [first = '', ...pieces] = text.split(unknown);
    const filled = substitutions.map((each, index) => {
      const isOwnFolder = /^(?:`|\$\()\s*dirname\s+"?\$(?:0|\{0\})"?\s*[`)]$/.test(each);
      return (isOwnFolder ? folder : (values.get(variableIn(each) ?? '') ?? unknown)) + pieces[index];
    });
    const value = first + filled.join('');
    return value.length > 4096 ? unknown : value;
  };
  return commandsOf(document).flatMap((command): Call[] => {
    // A script sets jtreg's variables only for a run without jtreg.
    for (const { name, value } of lastingAssignments(command)) {
      if (!Object.hasOwn(given, name)) values.set(name, valueOf(value));
    }
    const [name, ...args] = partsOf(command).call;
    if (!name) return [];
    const isSourced = isSourcing(command);
    const isShell = shells.test(name.text) || shells.test(name.raw);
    if (isShell && args.some(({ text }) => /^-\w*[cn]$/.test(text))) return [];
    const word = isSourced || isShell ? args.find(({ text }) => !text.startsWith('-')) : name;
    const spelt = word ? valueOf(word) : unknown;
    if (!word || spelt.includes(unknown) || (word === name && !spelt.endsWith('.sh'))) return [];
    const file = path.resolve(folder, spelt);
    return checkout.files.isFile(file) ? [{ command, word, file, isSourced }] : [];
  });
}

export function linkScripts(context: Context): Link[] {
  return callsOf(context).map(({ word, file }) => ({ span: word.span, target: { path: file } }));
}

function namesReadIn(text: string): Set<string> {
  const code = text.replace(/^[ \t]*#.*/gm, '');
  return new Set(Array.from(code.matchAll(/\$\{?[#!]?([A-Za-z_]\w*)/g), ([, name = '']) => name));
}

const quietCommands = new Set(
  '[ [[ test : true case esac fi done for } export readonly unset set shift return exit echo printf . source'.split(
    ' ',
  ),
);
const quietSubstitutions = new Set(
  'uname dirname basename pwd cd cygpath wslpath expr tr sed cut grep which'.split(' '),
);

/** The variables that a script sets, and whether setting them is all that it is for. */
const settingsOf = derived((checkout: Checkout, file: string): { names: string[]; isAll: boolean } => {
  const document = checkout.files.read(file);
  if (!document || document.text.length > maxScriptLength) return { names: [], isAll: false };
  const commands = commandsOf(document);
  const names = [...new Set(commands.flatMap(lastingAssignments).map(({ name }) => detach(name)))];
  const isQuiet = (command: ShellCommand, at: number): boolean => {
    const name = partsOf(command).call[0]?.text;
    if (name === undefined || (endsPattern(commands, at) && command.words.length === 1)) return true;
    return command.nested
      ? quietSubstitutions.has(name) || quietCommands.has(name)
      : quietCommands.has(name) && !command.redirects;
  };
  // A variable that the script never reads is meant for its caller.
  const read = namesReadIn(document.text);
  return { names, isAll: names.some((name) => !read.has(name)) && commands.every(isQuiet) };
});

export function checkSourcing(context: Context): Finding[] {
  const { checkout, document } = context;
  const calls = callsOf(context);
  const sourcesAny = commandsOf(document).some(isSourcing);
  return calls.slice(0, maxCalls).flatMap(({ command, word, file, isSourced }) => {
    if (isSourced || file === document.path || command.nested || /^[|&]$/.test(command.terminator)) return [];
    const { names, isAll } = settingsOf(checkout, file);
    const readLater = namesReadIn(document.text.slice(command.span.end));
    const isSetHere = (name: string): boolean =>
      jtregVariables.has(name) ||
      /^(?:PATH|HOME|PWD|CLASSPATH|DISPLAY|LANG|TZ|JAVA_HOME|LC_\w+|\w+_LIBRARY_PATH|LIBPATH)$/.test(name) ||
      new RegExp(`\\b${name}\\+?=|\\b(?:for|read)\\b.{0,200}\\b${name}\\b`).test(document.text);
    const missed = names.filter((name) => readLater.has(name) && !isSetHere(name));
    if (!(isAll && !command.redirects) && (missed.length === 0 || sourcesAny)) return [];

    const { call } = partsOf(command);
    const start = call[0]?.span.start ?? word.span.start;
    const lost = (missed.length > 0 ? missed : names).slice(0, 3).join(', ');
    const message = `${path.basename(file)} runs in a shell of its own, so what it sets (${lost}) is lost. Source it with a dot.`;
    // A plain sh passes no arguments to a sourced script.
    const edit = { span: span(start, word.span.start), text: '. ' };
    const fixes = call.at(-1) === word ? [{ title: 'Source the script', edits: [edit] }] : [];
    return [report('shell/not-sourced', span(start, word.span.end), message, fixes)];
  });
}
