import fs from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { readDocument } from '../../checkout/files';
import { messageOf, UserError } from '../../core/errors';
import { isWithin } from '../../core/paths';
import type { JtregTest } from '../../jtreg/finder/tests';
import { groupsOf } from '../../jtreg/suite/groups/groups';
import { jtregTestsOf, type JtregDescriptor } from '../../make/selection/expand';
import { descriptorsOf } from '../../make/selection/resolve';

/** What is selected in one suite. */
export interface Selection {
  readonly root: string;
  /** As jtreg takes them. */
  readonly words: string[];
  /** By jtreg's name for each, whether or not jtreg will run them here. */
  readonly tests: Map<string, JtregTest>;
  /** The `?method` of those tests that have one. */
  readonly queries: Map<string, string>;
}

/** Replaces each `@file` by the words in that file, as jtreg does. */
export function expandArgumentFiles(words: readonly string[]): string[] {
  return words.flatMap((word) => {
    if (!word.startsWith('@')) return word;
    let text: string;
    try {
      text = readDocument(word.slice(1)).text;
    } catch (error) {
      throw new UserError(`Cannot read the argument file ${word.slice(1)}: ${messageOf(error)}`);
    }
    return [...text.matchAll(/#.*|(["'])((?:\\.|(?!\1)[^\\\r\n])*)\1?|[^\s"'#]+/g)]
      .filter(([whole]) => !whole.startsWith('#'))
      .map(([whole, , quoted]) => quoted?.replace(/\\(.)/g, '$1') ?? whole);
  });
}

/** The file or folder in a word of jtreg's, without its `:group`, `#id` or `?method`. */
export function pathIn(word: string, base: string): string {
  return path.resolve(base, word.replace(/(?::[\w-]+|#[\w-]*)?(?:\?.*)?$/, ''));
}

export function selectionsOf(checkout: Checkout, words: readonly string[], base: string): Selection[] {
  const selections = new Map<string, Selection>();
  const wholeTests = new Set<string>();
  // make takes several words in one argument, and jtreg takes a path with spaces.
  const split = words.flatMap((word) =>
    fs.existsSync(pathIn(word, base)) ? word : (word.match(/\S+/g) ?? []),
  );
  for (const word of split) {
    const [, name = '', query = ''] = /^([^?]*)(\?.*)?$/s.exec(word) ?? [];
    const descriptors = asJtregTakesIt(checkout, name, base) ?? asMakeTakesIt(checkout, name);
    let found = 0;
    for (const descriptor of descriptors.flatMap((each) => inSuites(checkout, each))) {
      for (const test of jtregTestsOf(checkout, descriptor)) {
        const { root } = test.folder;
        const selection: Selection = selections.get(root) ?? {
          root,
          words: [],
          tests: new Map(),
          queries: new Map(),
        };
        selections.set(root, selection);
        if (selection.words.at(-1) !== wordOf(descriptor)) selection.words.push(wordOf(descriptor));
        const name = nameInSuite(test);
        selection.tests.set(name, test);
        // jtreg takes one method of a test at most, so two of them select all of it.
        if (!query || selection.queries.has(name)) wholeTests.add(test.name);
        if (wholeTests.has(test.name)) selection.queries.delete(name);
        else selection.queries.set(name, query);
        found++;
      }
    }
    if (found === 0)
      throw new UserError(`'${word}' selects no jtreg test. Name a test, a folder of tests or a group.`);
  }
  return [...selections.values()];
}

function asJtregTakesIt(checkout: Checkout, word: string, base: string): JtregDescriptor[] | undefined {
  const file = pathIn(word, base);
  if (!fs.existsSync(file)) return undefined;
  if (!isWithin(checkout.root, file)) {
    throw new UserError(`${file} is outside ${checkout.root}. Verify one checkout at a time.`);
  }
  const group = /:([\w-]+)$/.exec(word)?.[1];
  if (group === undefined)
    return [{ kind: 'path', text: word, path: file, id: /#([\w-]+)$/.exec(word)?.[1] }];
  const root = checkout.testRootOf(file);
  return root !== undefined && groupsOf(checkout, root).has(group)
    ? [{ kind: 'group', text: word, root, group }]
    : undefined;
}

function asMakeTakesIt(checkout: Checkout, word: string): JtregDescriptor[] {
  // The make of JDK 21 drops an id, where the user surely means it.
  const [name = '', id] = word.split('#');
  return descriptorsOf(checkout, [name]).flatMap((descriptor): JtregDescriptor[] => {
    if (descriptor.kind === 'path') return [{ ...descriptor, id }];
    return descriptor.kind === 'group' ? [descriptor] : [];
  });
}

/** A folder above the suites, such as `test`, stands for each of them. */
function inSuites(checkout: Checkout, descriptor: JtregDescriptor): JtregDescriptor[] {
  if (descriptor.kind === 'group' || checkout.testRootOf(descriptor.path) !== undefined) return [descriptor];
  return checkout.testRoots
    .filter((root) => isWithin(descriptor.path, root))
    .map((root) => ({ ...descriptor, path: root }));
}

function wordOf(descriptor: JtregDescriptor): string {
  if (descriptor.kind === 'group') return `${descriptor.root}:${descriptor.group}`;
  return descriptor.id === undefined ? descriptor.path : `${descriptor.path}#${descriptor.id}`;
}

function nameInSuite({ document, folder, id }: JtregTest): string {
  const file = path.relative(folder.root, document.path).replaceAll(path.sep, '/');
  return id === undefined ? file : `${file}#${id}`;
}
