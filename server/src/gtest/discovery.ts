import path from 'node:path';
import { filesBelow } from '../checkout/below';
import { derived, type Checkout } from '../checkout/checkout';
import { detach } from '../core/decode';
import type { Document } from '../core/document';
import { isWithin } from '../core/paths';
import { inSlices } from '../core/slices';
import { Conditions, conjunction } from './conditions';
import { Expander, macroOf, type Macro } from './macros';
import { partsOf, type Code, type Directive } from './tokens';

export interface Gtest {
  /** As the launcher lists it: `Suite.name_vm`. */
  readonly name: string;
  readonly suite: string;
  readonly path: string;
  /** Counts from 0. */
  readonly line: number;
  /** The `#if` condition under which it is compiled, such as `defined(ASSERT)`. */
  readonly condition?: string;
  /**
   * A parameterized or typed test is a template, and the launcher lists its instances in its place. How many there are
   * shows only at run time, so these are the names of the first one under each prefix: `Prefix/Suite.name/0`.
   */
  readonly instances?: readonly string[];
}

export const gtestFolder = 'test/hotspot/gtest';

/** The macros that make a test, with what each adds to its name. The checkout's own definitions come first. */
const suffixes: ReadonlyMap<string, string> = new Map([
  ...['TEST', 'TEST_F', 'GTEST_TEST', 'GTEST_TEST_', 'GTEST_TEST_F'].map((name) => [name, ''] as const),
  ['TEST_VM', '_vm'],
  ['TEST_VM_F', '_vm'],
  ['TEST_OTHER_VM', '_other_vm'],
  ['TEST_VM_ASSERT', '_vm_assert'],
  ['TEST_VM_ASSERT_MSG', '_vm_assert'],
  ['TEST_VM_FATAL_ERROR_MSG', '_vm_assert'],
]);

/** The macros that make a template, with the name of its first instance. */
const templates: ReadonlyMap<string, (suite: string, name: string) => string> = new Map([
  ['TEST_P', (suite: string, name: string) => `${suite}.${name}/0`],
  ['TYPED_TEST', (suite: string, name: string) => `${suite}/0.${name}`],
  ['TYPED_TEST_P', (suite: string, name: string) => `${suite}/0.${name}`],
]);

/** These take a prefix and a suite. */
const instantiation = /^INSTANTIATE_(?:TYPED_)?TEST_(?:SUITE|CASE)_P$/;

function isTestMacro(word: string): boolean {
  return suffixes.has(word) || templates.has(word) || instantiation.test(word);
}

const longestPlainCall = 200;

export function isGtestSource(checkout: Checkout, file: string): boolean {
  return file.endsWith('.cpp') && isWithin(checkout.resolve(gtestFolder), file);
}

const gtestFiles = derived((checkout: Checkout): readonly string[] => filesBelow(checkout, gtestFolder));

/** Most of what a source includes is HotSpot's own, which its name alone tells. */
const gtestFileNames = derived(
  (checkout: Checkout): ReadonlySet<string> =>
    new Set(gtestFiles(checkout).map((file) => path.basename(file))),
);

/** Every gtest that some build of the checkout may have, each name once. */
export const gtestsOf = derived((checkout: Checkout): readonly Gtest[] =>
  distinct(sourcesOf(checkout).flatMap((file) => gtestsOfFile(checkout, file))),
);

/** To find all gtests takes a few hundred milliseconds. After this, which lets other work through, it takes none. */
export function readGtestsAhead(checkout: Checkout): Promise<void> {
  return inSlices(sourcesOf(checkout), (file) => gtestsOfFile(checkout, file));
}

/** Some gtest whose name fits. It looks first, and mostly only, where a suite that starts with `hint` is written out. */
export function findGtest(
  checkout: Checkout,
  hint: string,
  fits: (test: Gtest) => boolean,
): Gtest | undefined {
  const isLikely = (file: string): boolean =>
    suitesWrittenIn(checkout, file).some((suite) => suite.startsWith(hint));
  for (const isWorthReading of [isLikely, () => true]) {
    for (const file of sourcesOf(checkout)) {
      const found = isWorthReading(file) && gtestsOfFile(checkout, file).find(fits);
      if (found) return found;
    }
  }
  return undefined;
}

const sourcesOf = derived((checkout: Checkout): readonly string[] =>
  gtestFiles(checkout).filter((file) => file.endsWith('.cpp')),
);

const suitesWrittenIn = derived((checkout: Checkout, file: string): readonly string[] => {
  const uses = checkout.files.read(file)?.text.matchAll(/TEST\w{0,40}\((\w+)/g) ?? [];
  return [...new Set(Array.from(uses, ([, suite = '']) => suite))].map(detach);
});

export const gtestsOfFile = derived((checkout: Checkout, file: string): Gtest[] => {
  const document = checkout.files.read(file);
  return document ? gtestsOfDocument(document, checkout) : [];
});

export function gtestsOfDocument(document: Document, checkout: Checkout): Gtest[] {
  if (!isGtestSource(checkout, document.path)) return [];
  const tests: Gtest[] = [];
  const prefixes = new Map<string, string[]>();
  const preprocessor = new Preprocessor(checkout);
  preprocessor.read(document.path, partsOf(document.text), (code, conditions) => {
    for (const { macro, first, second, offset, macros } of preprocessor.usesIn(code)) {
      if (instantiation.test(macro)) {
        prefixes.set(second, [...(prefixes.get(second) ?? []), first && `${first}/`]);
      } else if (first !== '') {
        const condition = conjunction([...conditions, ...[...macros].flatMap((each) => each.conditions)]);
        const instance = templates.get(macro)?.(first, second);
        tests.push({
          name: detach(`${first}.${second}${suffixes.get(macro) ?? ''}`),
          suite: detach(first),
          path: document.path,
          line: document.lines.positionAt(offset).line,
          condition: condition && detach(condition),
          ...(instance && { instances: [instance] }),
        });
      }
    }
  });
  return distinct(tests).map((test) => {
    const [instance] = test.instances ?? [];
    if (instance === undefined) return test;
    return {
      ...test,
      instances: (prefixes.get(test.suite) ?? ['']).map((prefix) => detach(prefix + instance)),
    };
  });
}

/** A name that stands in several branches of an `#if` is one test. */
function distinct(tests: readonly Gtest[]): Gtest[] {
  const byName = new Map<string, Gtest>();
  for (const test of tests) {
    const first = byName.get(test.name);
    const either = first?.condition && test.condition && `${first.condition} || ${test.condition}`;
    if (!first) byName.set(test.name, test);
    else if (first.condition !== test.condition) byName.set(test.name, { ...first, condition: either });
  }
  return [...byName.values()];
}

/** Only directives matter in a header, and they are few. */
const directivesOf = derived((checkout: Checkout, file: string): readonly Directive[] =>
  partsOf(checkout.files.read(file)?.text ?? '').filter((item) => 'tokens' in item),
);

/** One use of a macro of googletest, with its first two arguments. */
interface MacroUse {
  readonly macro: string;
  readonly first: string;
  readonly second: string;
  readonly offset: number;
  readonly macros: ReadonlySet<Macro>;
}

class Preprocessor {
  private readonly macros = new Map<string, Macro>();
  private readonly expander = new Expander(this.macros);
  private readonly included = new Set<string>();

  constructor(private readonly checkout: Checkout) {}

  /** Obeys the directives, and hands each stretch of code between them to `onCode`. */
  read(
    file: string,
    parts: readonly (Code | Directive)[],
    onCode?: (code: Code, conditions: readonly string[]) => void,
  ): void {
    const conditions = new Conditions((name) => this.macros.get(name)?.conditions.length === 0);
    for (const [at, part] of parts.entries()) {
      const [current, next] = [conditions.current, parts[at + 1]];
      if ('tokens' in part) {
        if (current) this.obey(part, file, current);
        conditions.follow(part, next && 'tokens' in next ? next : undefined);
      } else if (current) {
        onCode?.(part, current);
      }
    }
  }

  *usesIn({ text, offset }: Code): Generator<MacroUse> {
    const names = /\w+/g;
    for (let match; (match = names.exec(text));) {
      const [word] = match;
      if (!this.macros.has(word) && !isTestMacro(word)) continue;
      // Past the limit, only the tests that are written out are found.
      const expander = this.expander.exhausted ? new Expander(new Map(), longestPlainCall) : this.expander;
      const { words, end } = expander.useAt(text, word, match.index);
      names.lastIndex = end;
      if (!expander.mayGive(words, isTestMacro)) continue;
      const macros = new Set<Macro>();
      const expanded = expander.expand(words, macros);
      for (const [index, macro] of expanded.entries()) {
        if (!isTestMacro(macro)) continue;
        const args = expander.callAt(expanded, index + 1)?.args ?? [];
        const [first = '', second = ''] = args.map((argument) => argument.join(' '));
        if (!/^\w*$/.test(first) || !/^\w+$/.test(second)) continue;
        yield { macro, first, second, offset: offset + match.index, macros };
      }
    }
  }

  private obey(
    { name, tokens: [first, ...rest] }: Directive,
    file: string,
    conditions: readonly string[],
  ): void {
    if (!first) return;
    if (name === 'undef') this.macros.delete(first.text);
    if (name === 'include' && first.text.startsWith('"')) this.include(first.text.slice(1, -1), file);
    if (name !== 'define') return;
    const [macro, earlier] = [macroOf(first, rest, conditions), this.macros.get(first.text)];
    if (!earlier || conditions.length === 0) {
      this.macros.set(first.text, macro);
    } else if (this.makesTests(macro)) {
      // Of the branches of an #if, the one that makes a test counts. If both do, every build has the test.
      this.macros.set(first.text, this.makesTests(earlier) ? { ...earlier, conditions: [] } : macro);
    } else if (!this.makesTests(earlier)) {
      this.macros.set(first.text, { ...earlier, conditions: [] });
    }
  }

  private makesTests({ body }: Macro): boolean {
    return body.some((word, at) => word.includes('TEST') && body[at + 1] === '(');
  }

  private include(name: string, from: string): void {
    if (!gtestFileNames(this.checkout).has(name.slice(name.lastIndexOf('/') + 1))) return;
    const folder = this.checkout.resolve(gtestFolder);
    const header = [path.resolve(path.dirname(from), name), path.resolve(folder, name)].find(
      (file) => isWithin(folder, file) && this.checkout.files.isFile(file),
    );
    if (header === undefined || this.included.has(header)) return;
    this.included.add(header);
    this.read(header, directivesOf(this.checkout, header));
  }
}
