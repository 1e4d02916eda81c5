import path from 'node:path';
import { type Checkout, derived } from '../checkout/checkout';
import { isWithin } from '../checkout/walk';
import { detach } from '../text/decode';
import type { Document } from '../text/document';
import { Conditions, conjunction } from './conditions';
import { Expander, type Macro, macroOf } from './macros';
import { type Directive, type Token, tokenize } from './tokens';

export interface Gtest {
  /** As the launcher lists it: `Suite.name_vm`. */
  readonly name: string;
  readonly suite: string;
  readonly path: string;
  /** Counts from 0. */
  readonly line: number;
  /** The `#if` condition under which it is compiled, such as `defined(ASSERT)`. */
  readonly condition?: string;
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

const maxFolderDepth = 32;
const longestPlainCall = 200;

export function isGtestSource(checkout: Checkout, file: string): boolean {
  return file.endsWith('.cpp') && isWithin(checkout.resolve(gtestFolder), file);
}

/** Every gtest that some build of the checkout may have, each name once. */
export const gtestsOf = derived((checkout: Checkout): readonly Gtest[] => {
  const below = (folder: string, depth: number): Gtest[] =>
    [...checkout.files.list(folder)].flatMap(([name, kind]) => {
      const entry = path.join(folder, name);
      if (kind === 'file') return name.endsWith('.cpp') ? gtestsOfFile(checkout, entry) : [];
      return depth < maxFolderDepth ? below(entry, depth + 1) : [];
    });
  return distinct(below(checkout.resolve(gtestFolder), 0));
});

const gtestsOfFile = derived((checkout: Checkout, file: string): Gtest[] => {
  const document = checkout.files.read(file);
  return document ? gtestsOfDocument(document, checkout) : [];
});

export function gtestsOfDocument(document: Document, checkout: Checkout): Gtest[] {
  if (!isGtestSource(checkout, document.path)) return [];
  const tests: Gtest[] = [];
  const preprocessor = new Preprocessor(checkout);
  preprocessor.read(document.path, tokenize(document.text), (tokens, conditions) => {
    for (const { suite, name, offset, macros } of preprocessor.testsIn(tokens)) {
      const condition = conjunction([...conditions, ...[...macros].flatMap((macro) => macro.conditions)]);
      tests.push({
        name: detach(`${suite}.${name}`),
        suite: detach(suite),
        path: document.path,
        line: document.lines.positionAt(offset).line,
        condition: condition && detach(condition),
      });
    }
  });
  return distinct(tests);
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
  tokenize(checkout.files.read(file)?.text ?? '').filter((item) => 'tokens' in item),
);

interface Made {
  readonly suite: string;
  readonly name: string;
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
    items: readonly (Token | Directive)[],
    onCode?: (tokens: readonly Token[], conditions: readonly string[]) => void,
  ): void {
    const conditions = new Conditions((name) => this.macros.get(name)?.conditions.length === 0);
    let code: Token[] = [];
    for (let at = 0; at <= items.length; at++) {
      const [item, next] = [items[at], items[at + 1]];
      if (item && 'text' in item) {
        code.push(item);
        continue;
      }
      const current = conditions.current;
      if (current) onCode?.(code, current);
      code = [];
      if (item && current) this.obey(item, file, current);
      if (item) conditions.follow(item, next && 'tokens' in next ? next : undefined);
    }
  }

  *testsIn(tokens: readonly Token[]): Generator<Made> {
    const words = tokens.map(({ text }) => text);
    for (let at = 0; at < words.length; at++) {
      const word = words[at] ?? '';
      if (!this.macros.has(word) && !suffixes.has(word)) continue;
      // Past the limit, only the tests that are written out are found.
      const expander = this.expander.exhausted ? new Expander(new Map(), longestPlainCall) : this.expander;
      const end = expander.callAt(words, at + 1)?.end ?? at + 1;
      const macros = new Set<Macro>();
      const expanded = expander.expand(words.slice(at, end), macros);
      for (const [index, made] of expanded.entries()) {
        const suffix = suffixes.get(made);
        if (suffix === undefined) continue;
        const args = expander.callAt(expanded, index + 1)?.args ?? [];
        const [suite = '', name = ''] = args.map((argument) => argument.join(' '));
        if (!/^\w+$/.test(suite) || !/^\w+$/.test(name)) continue;
        yield { suite, name: name + suffix, offset: tokens[at]?.offset ?? 0, macros };
      }
      at = end - 1;
    }
  }

  private obey({ name, tokens: [first, ...rest] }: Directive, file: string, conditions: string[]): void {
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
    const folder = this.checkout.resolve(gtestFolder);
    const header = [path.resolve(path.dirname(from), name), path.resolve(folder, name)].find(
      (file) => isWithin(folder, file) && this.checkout.files.isFile(file),
    );
    if (header === undefined || this.included.has(header)) return;
    this.included.add(header);
    this.read(header, directivesOf(this.checkout, header));
  }
}
