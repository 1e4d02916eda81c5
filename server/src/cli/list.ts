import type { Checkout } from '../checkout/checkout';
import { isWithin } from '../core/paths';
import type { Descriptor } from '../make/selection/descriptor';
import { testIdsOf } from '../make/selection/expand';
import { explainRefusal } from '../make/selection/faults';
import { resolveForRunner } from '../make/selection/resolve';
import { explainUnknown } from '../make/selection/unknown';
import { gtestNames, unreadableGtestSources } from '../test-tree/gtest-names';
import { Listing } from '../test-tree/listing';
import { readAhead } from '../test-tree/read-ahead';
import { parseArguments, type Command } from './command';
import { fromHere, printLines, readSelection, refuse } from './selection';
import { limitOptimizer } from './v8-flags';

export const listCommand: Command = {
  usage: 'list [SELECTION…]',
  summary: 'Prints the tests of a selection, or every jtreg test and gtest, whatever platform they are for.',

  async run(args) {
    limitOptimizer();
    const { checkout, words } = readSelection(parseArguments(args, {}).positionals);
    const problems: string[] = [];
    const unreadable = (file: string, reason: string): unknown =>
      problems.push(`The tests of ${file} are missing, because it cannot be read. ${reason}`);
    const listing = new Listing(checkout, unreadable);
    const idsOf = (descriptors: readonly Descriptor[]): string[] =>
      testIdsOf(checkout, descriptors, (place) => listing.idsAt(place));
    const everything = (): string[] => [
      ...checkout.testRoots.flatMap((root) => listing.idsAt(root)),
      ...gtestNames(checkout).map((name) => `gtest:${name}`),
    ];

    const selected = words.map((word) => ({ word, descriptors: descriptorsOfWord(checkout, word) }));
    const unknown = selected.filter(({ descriptors }) => descriptors.length === 0);
    if (unknown.length > 0) return refuse(unknown.map(({ word }) => explainUnknown(checkout, word).message));
    const named = selected.flatMap(({ descriptors }) =>
      descriptors.flatMap((each) => (each.kind === 'path' ? each.path : [])),
    );
    const suites = checkout.testRoots.filter(
      (root) => words.length === 0 || named.some((place) => isWithin(place, root)),
    );
    await readAhead(checkout, listing, suites);
    const ids = selected.flatMap(({ word, descriptors }) => {
      if (fromHere(word)?.path === checkout.root && descriptors[0]?.kind === 'path') return everything();
      const found = idsOf(descriptors);
      const [refusal] = descriptors.flatMap((each) => explainRefusal(checkout, word, each) ?? []);
      if (refusal && (found.length === 0 || descriptors[0]?.kind !== 'path')) {
        problems.push(refusal.message);
        return [];
      }
      if (found.length === 0) process.stderr.write(`jdk-lens: '${word}' selects no test.\n`);
      return found;
    });
    const hasGtests = selected.some(
      ({ word, descriptors }) =>
        fromHere(word)?.path === checkout.root || descriptors.some(({ kind }) => kind === 'gtest'),
    );
    if (words.length === 0 || hasGtests)
      for (const source of unreadableGtestSources(checkout)) unreadable(...source);
    printLines(words.length === 0 ? everything() : [...new Set(ids)]);
    listing.save();
    return refuse([...new Set(problems)]);
  },
};

/** As make takes it, else as a path from the working directory. Unlike some makes, it never drops an `#id`. */
function descriptorsOfWord(checkout: Checkout, word: string): Descriptor[] {
  const here = fromHere(word);
  const spellings = here ? [word, here.path + here.suffix] : [word];
  if (word.startsWith('.')) spellings.reverse();
  const descriptors = spellings
    .map((each) => resolveForRunner(checkout, each))
    .find(({ length }) => length > 0);
  const id = /#(.+)$/.exec(word)?.[1];
  return (descriptors ?? []).map((each) => (each.kind === 'path' ? { ...each, id } : each));
}
