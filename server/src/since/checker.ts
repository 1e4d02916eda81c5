// How the checkout's own tests run the JDK's `@since` checker.
import path from 'node:path';
import { derived, type Checkout } from '../checkout/checkout';
import { detach } from '../core/decode';

export interface CheckerTest {
  /** These packages follow `--exclude`. */
  readonly excluded: readonly string[];
  /** Each of these words, which follow `--ignoreSince`, stands for the release in development. */
  readonly currentWords: readonly string[];
  /** From JDK 25 on, the checker rejects a value that is no number. Its first version passed over such a tag. */
  readonly isStrict: boolean;
}

const checkerFolder = 'test/jdk/tools/sincechecker';

export function checkerTestOf(checkout: Checkout, module: string): CheckerTest | undefined {
  return checkerTests(checkout).get(module);
}

const checkerTests = derived((checkout: Checkout): ReadonlyMap<string, CheckerTest> => {
  const entriesOf = (folder: string): string[] =>
    [...checkout.files.list(folder).keys()].map((name) => path.join(folder, name));
  const checker = checkout.files.read(checkout.resolveInOpenJdk(checkerFolder, 'SinceChecker.java'))?.text;
  // The first version picks the digits out of a tag with a pattern, and later ones take the whole word.
  const isStrict = checker === undefined || !/@since\\\\s\+\(\\\\d/.test(checker);
  const tests = new Map<string, CheckerTest>();
  for (const file of entriesOf(checkout.resolveInOpenJdk(checkerFolder, 'modules')).flatMap(entriesOf)) {
    const text = checkout.files.read(file)?.text ?? '';
    const [, module, options = ''] = /@run\s[^@]*?\bSinceChecker\s+([\w.]+)([^@/]*)/.exec(text) ?? [];
    const wordsOf = (name: string): string[] =>
      options
        .split('--')
        .filter((option) => option.startsWith(name))
        .flatMap(
          (option) =>
            option
              .match(/[\w.-]+/g)
              ?.slice(1)
              .map(detach) ?? [],
        );
    if (module)
      tests.set(module, { excluded: wordsOf('exclude'), currentWords: wordsOf('ignoreSince'), isStrict });
  }
  return tests;
});
