import { derived, type Checkout } from '../../checkout/checkout';
import type { Location } from '../../checkout/language';
import { detach } from '../../core/decode';
import { code } from '../../core/markdown';
import { span } from '../../core/span';
import { readBodyFacts } from '../../java/syntax/body-facts';
import { folderProperties, type FolderProperties } from '../suite/properties/folder';
import { flagsOf } from '../vmflags/declarations';
import { condition, jdkProperties, jtregProperties, systemProperties, type PropertyInfo } from './table';

const puttingMethods = new Set(['put', 'putIfAbsent']);

/** The string literals of a class that `requires.extraPropDefns` names: whole names, and their pieces. */
const literalsOf = derived((checkout: Checkout, file: string): ReadonlyMap<string, Location> => {
  const literals = new Map<string, Location>();
  const document = checkout.files.read(file);
  if (!document) return literals;
  const { text, lines } = document;
  const { strings, calls } = readBodyFacts(text, span(0, text.length), puttingMethods);
  const puts = new Set(calls.map(({ args }) => args[0]?.span.start));
  for (const { start, end } of strings) {
    const literal = text.slice(start + 1, end - 1);
    if (/^[\w.]+$/.test(literal) && (puts.has(start) || !literals.has(literal)))
      literals.set(detach(literal), { path: file, position: lines.positionAt(start) });
  }
  return literals;
});

/** It names all that the properties of a suite are read from, so that it is emptied when one of those changes. */
const answersIn = derived((checkout: Checkout, root: string): Map<string, boolean> => {
  flagsOf(checkout);
  for (const file of folderProperties(checkout, root)?.extraPropertyFiles ?? []) literalsOf(checkout, file);
  return new Map();
});

const maxAnswers = 10_000;

const finalFlag = 'vm.opt.final.';

/** The properties that `@requires` may name in one folder. */
export class Properties {
  constructor(
    private readonly checkout: Checkout,
    private readonly folder: FolderProperties,
  ) {}

  /** All but the `vm.opt.*`, which are as many as there are flags. */
  get names(): string[] {
    return [...new Set([...jtregProperties.keys(), ...this.folder.requiresProperties.keys()])];
  }

  /** Tests share their conditions, and a keystroke changes at most one, so the solver's answers are kept. */
  solved(question: string, solve: () => boolean): boolean {
    const answers = answersIn(this.checkout, this.folder.root);
    if (answers.size >= maxAnswers) answers.clear();
    if (!answers.has(question)) answers.set(question, solve());
    return answers.get(question) === true;
  }

  isValid(name: string): boolean {
    return (
      jtregProperties.has(name) || this.folder.requiresProperties.has(name) || name.startsWith('vm.opt.')
    );
  }

  infoOf(name: string): PropertyInfo {
    const known = jtregProperties.get(name) ?? jdkProperties.get(name);
    if (known) return known;
    const last = code(name.slice(name.lastIndexOf('.') + 1));
    if (/^vm\.gc\.[A-Z]\w*$/.test(name))
      return condition(`The JVM has the collector ${last}, and the options of the run choose no other.`);
    let help = 'A property that this suite declares.';
    if (name.startsWith(finalFlag)) help = `The value that the flag ${last} has once the JVM is up.`;
    else if (name.startsWith('vm.opt.'))
      help = `The value that the options of the run give to ${last}, or \`null\` if they do not set it.`;
    return { type: 'unknown', help };
  }

  /** Whether a value lies outside all that a property can be. */
  isForeign(name: string, value: string): boolean {
    const { values } = this.infoOf(name);
    if (!values || value === 'null' || values.some((each) => each.toLowerCase() === value.toLowerCase()))
      return false;
    return name !== 'vm.gc' || !flagsOf(this.checkout).has(`Use${value}GC`);
  }

  /** The VM flag that a `vm.opt.*` property reads. */
  flagOf(name: string): string | undefined {
    return /^vm\.opt\.(?:final\.)?(\w+)$/.exec(name)?.[1];
  }

  /** Where the suite's classes set a property: its name, else the two pieces that they join it from. */
  setterOf(name: string): Location | undefined {
    const cut = name.lastIndexOf('.') + 1;
    for (const file of this.folder.extraPropertyFiles) {
      const literals = literalsOf(this.checkout, file);
      const prefix = literals.get(name.slice(0, cut));
      const joined =
        prefix && (literals.get(name.slice(cut)) ?? (name.startsWith(finalFlag) ? undefined : prefix));
      const found = literals.get(name) ?? joined;
      if (found) return found;
    }
    return undefined;
  }

  /** Whether the files show that a property is `null` in every run. */
  isNeverSet(name: string): boolean {
    if (!name.startsWith('vm.opt.') || name.startsWith('vm.opt.x.') || this.setterOf(name)) return false;
    if (name.startsWith(finalFlag)) return this.folder.extraPropertyFiles.length > 0;
    const flags = flagsOf(this.checkout);
    return flags.size > 0 && !flags.has(this.flagOf(name) ?? '');
  }

  /** Whether `${name}` has a value. It need not be declared for that. */
  isSet(name: string): boolean {
    return this.isValid(name) || systemProperties.includes(name) || this.setterOf(name) !== undefined;
  }

  definitionsOf(name: string): Location[] {
    const flags = flagsOf(this.checkout).get(this.flagOf(name) ?? '')?.locations ?? [];
    const own = this.setterOf(name) ?? this.folder.requiresProperties.get(name);
    return own ? [own] : [...flags];
  }
}
