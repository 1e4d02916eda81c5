import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { isControlVariable } from '../../core/control-variables';
import { isWithin } from '../../core/paths';
import { span } from '../../core/span';
import {
  assignmentIn,
  commandsIn,
  lastingAssignments,
  partsOf,
  variableIn,
  type ShellCommand,
  type ShellWord,
} from '../../shell/commands';
import { placeOf, unknown, verbatim, type Excerpt } from '../../shell/excerpt';
import { targetName } from '../dialect';
import { checkBlanks, checkSemicolon, type Shell } from './cut-values';
import { report } from './rules';
import type { Reader } from './selection';
import { looksLikeKeywords, type Scan, type Site } from './sites';
import { isLegacyTarget, isTestTarget, readsSelection, selectionOfTarget } from './targets';
import { checkVariableName } from './variable-names';

/** Commands that run the command in their arguments. */
const wrappers =
  /^(?:time|nice|ionice|nohup|env|exec|command|sudo|timeout|taskset|numactl|stdbuf|caffeinate|xvfb-run|wsl(?:\.exe)?)$/;
const optionsWithValue = /^(?:-[CfIoW]|--directory|--file|--makefile)$/;

/** A make command has a handful. */
const maxArguments = 200;

function isMake({ text, raw }: ShellWord): boolean {
  return /(?:^|[/\\])(?:g|gnu)?make(?:\.exe)?$/.test(text) || /^"?\$\{?G?MAKE\b\S*$/.test(raw);
}

function roleOf(name: string): Site['role'] | undefined {
  return name === 'TEST' || isControlVariable(name) ? name : undefined;
}

function readerOf(targets: readonly string[]): Reader {
  return targets.some((target) => readsSelection(target) && !target.includes('prebuilt'))
    ? 'make test'
    : 'make';
}

/** Finds the make commands of a script, and the variables that it sets for them. */
export function scanScript(shell: Shell, script: Excerpt, scan: Scan): void {
  new ScriptScanner(shell, scan).read(script, true);
}

class ScriptScanner {
  private readonly checkout: Checkout;
  private folder: string;
  /** The values that the script has given its variables, and that no make command has used yet. */
  private readonly assigned = new Map<string, ShellWord[]>();
  private exportsTest = false;

  constructor(
    private readonly shell: Shell,
    private readonly scan: Scan,
  ) {
    this.checkout = shell.checkout;
    this.folder = shell.checkout.resolve(shell.folder ?? '');
  }

  read(script: Excerpt, isOutermost: boolean): void {
    const commands = commandsIn(script);
    for (const [index, command] of commands.entries()) {
      this.readAssignments(command, commands, index);
      const { call } = partsOf(command);
      const [name, first] = call.map(({ text }) => text);
      if (name === 'cd' || name === 'pushd') this.folder = this.moved(first ?? unknown);
      this.readCall(command, commands, index);
      const leavesSubshell = command.terminator === ')' && !command.nested;
      if (name === 'popd' || leavesSubshell) this.folder = this.checkout.root;
      const inline =
        /(?:^|\/)(?:ba|z)?sh(?:\.exe)?$/.test(name ?? '') && /^-\w*c$/.test(first ?? '') && call[2];
      if (inline && isOutermost) this.read(inline, false);
    }
  }

  /** A folder that only the run will tell is taken for the checkout's root. */
  private moved(to: string): string {
    return to.includes(unknown) || /^[~-]/.test(to) ? this.checkout.root : path.resolve(this.folder, to);
  }

  private add(
    role: Site['role'],
    value: Excerpt,
    quoted?: readonly boolean[],
    reader: Reader = 'make',
  ): void {
    this.scan.sites.push({ role, value, quoted, reader, escape: this.shell.escape });
  }

  private readAssignments(command: ShellCommand, commands: readonly ShellCommand[], index: number): void {
    const { call } = partsOf(command);
    if (call[0]?.text === 'export' && call.some(({ text }) => /^TEST(?:=|$)/.test(text)))
      this.exportsTest = true;
    for (const { name, value } of lastingAssignments(command)) {
      if (isControlVariable(name) && looksLikeKeywords(value.text)) {
        this.add(name, value, value.quoted);
        this.scan.findings.push(...checkSemicolon(this.shell, name, value, commands, index));
      } else {
        this.assigned.set(name, [...(this.assigned.get(name) ?? []).slice(-100), value]);
      }
    }
  }

  /** The values of a shell variable turn out to be those of a make variable. */
  private adopt(role: Site['role'], name: string | undefined, reader: Reader): void {
    for (const value of this.assigned.get(name ?? '') ?? []) this.add(role, value, value.quoted, reader);
    this.assigned.delete(name ?? '');
  }

  private readCall(command: ShellCommand, commands: readonly ShellCommand[], index: number): void {
    const { assignments, call } = partsOf(command);
    const at = wrappers.test(call[0]?.text ?? '') ? call.findIndex(isMake) : 0;
    const make = call[at];
    if (!make || !isMake(make)) return;
    const args = call.slice(at + 1);
    if (!this.isOwnMake(args)) return;
    const plain = args
      .slice(0, maxArguments)
      .filter(
        ({ text }, place) => !text.startsWith('-') && !optionsWithValue.test(args[place - 1]?.text ?? ''),
      );
    const targets = plain.filter((word) => !assignmentIn(word));
    const runsTests = targets.some(
      ({ text }) => isTestTarget(text) || text === 'check' || text.includes(unknown),
    );

    const reader = readerOf(targets.map(({ text }) => text));
    // The older makefile behind JDK 11's `test` has selections of its own.
    const hasOwnSelections = targets.some(({ text }) => isLegacyTarget(this.checkout, text));

    const given = new Map<string, ShellWord>();
    for (const word of [...assignments, ...call.slice(0, at), ...plain]) {
      const { name, value } = assignmentIn(word) ?? {};
      if (name === undefined || !value) continue;
      const role = roleOf(name);
      const isArgument = plain.includes(word);
      if (!role && runsTests && isArgument)
        this.scan.findings.push(
          ...checkVariableName(this.checkout, name, placeOf(word, span(0, name.length)), true),
        );
      if (role === 'TEST' && hasOwnSelections) continue;
      if (!role || (!isArgument && role !== 'TEST' && !looksLikeKeywords(value.text))) continue;
      this.add(role, value, value.quoted, reader);
      if (value.text === unknown) this.adopt(role, variableIn(value.substitutions[0] ?? ''), reader);
      if (!isArgument) continue;
      const earlier = given.get(name);
      if (earlier)
        this.ignored(earlier, `${name} is given again, and make keeps only the later value. Join the two.`);
      given.set(name, word);
      this.scan.findings.push(...checkBlanks(this.shell, role, value, args.slice(args.indexOf(word) + 1)));
      if (word === args.at(-1) && role !== 'TEST')
        this.scan.findings.push(...checkSemicolon(this.shell, role, value, commands, index));
    }

    const readsTest = targets.some(({ text }) => readsSelection(text) || text.includes(unknown));
    const [test, named] = [
      given.get('TEST'),
      targets.find(({ text }) => selectionOfTarget(this.checkout, text)),
    ];
    if (test && named && !readsTest)
      this.ignored(
        test,
        `${named.text} makes its own selection, so TEST has no effect. Use the target ${targetName(this.checkout, 'test')}.`,
      );
    if (!test && readsTest && this.exportsTest && !hasOwnSelections) this.adopt('TEST', 'TEST', reader);
    for (const word of targets) this.add('argument', word, word.quoted);
    // Between the words, a new one may be typed.
    if (runsTests) this.add('argument', { ...verbatim(''), span: span(make.span.end + 1, command.span.end) });
  }

  /** Other makefiles have targets and variables of their own. */
  private isOwnMake(args: readonly ShellWord[]): boolean {
    let { folder } = this;
    for (const [index, { text }] of args.entries()) {
      const [, option, attached = ''] = /^(-[Cf]|--directory=?|--(?:make)?file=?)(.*)$/s.exec(text) ?? [];
      if (option === undefined) continue;
      const value = attached || (args[index + 1]?.text ?? '');
      if (value.includes(unknown)) folder = this.checkout.root;
      else
        folder = /^-C|^--d/.test(option)
          ? path.resolve(folder, value)
          : path.resolve(folder, value.replace(/(^|\/)Makefile$/, '$1.'));
    }
    return folder === this.checkout.root || isWithin(this.checkout.resolve('build'), folder);
  }

  private ignored(word: Excerpt, message: string): void {
    this.scan.findings.push(report('make/ignored-variable', word.span, message));
  }
}
