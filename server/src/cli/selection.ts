import fs from 'node:fs';
import type { Checkout } from '../checkout/checkout';
import { pathInCheckout } from '../checkout/find';
import { checkoutOf, print } from './command';

/** The checkout that the arguments of a command lie in, and their words. */
export function readSelection(positionals: readonly string[]): { checkout: Checkout; words: string[] } {
  // One argument may be several words, as in TEST=, or a path with a blank in it.
  const words = positionals.flatMap((each) => (fromHere(each) ? [each] : (each.match(/\S+/g) ?? [])));
  return { checkout: checkoutOf(words.flatMap((word) => fromHere(word)?.path ?? [])), words };
}

/** A word as a path from the working directory, if there is such a path, and its `:group`, `#id` or `?method`. */
export function fromHere(word: string): { path: string; suffix: string } | undefined {
  const [, name = '', suffix = ''] = /^(?:jtreg:)?(.*?)(:\w+|(?:#[\w-]+)?(?:\?[^/]+)?)$/s.exec(word) ?? [];
  return name !== '' && fs.existsSync(name) ? { path: pathInCheckout(name), suffix } : undefined;
}

/** Prints why a selection fails, and gives the exit code. */
export function refuse(messages: readonly string[]): number {
  for (const message of messages) process.stderr.write(`jdk-lens: ${message}\n`);
  return messages.length > 0 ? 1 : 0;
}

export function printLines(lines: readonly string[]): void {
  print(lines.map((line) => `${line}\n`).join(''));
}
