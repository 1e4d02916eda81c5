import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { UserError } from '../../core/errors';
import { isWithin } from '../../core/paths';
import { fileOf, methodOf, testOf } from '../../core/test-id';
import { gtestFolder } from '../../gtest/discovery';
import { groupPaths } from '../../jtreg/suite/groups/groups';
import { dialectOf } from '../../make/dialect';
import { gtestNamesOf } from '../../make/selection/expand';
import { descriptorsOf } from '../../make/selection/resolve';

/** A group, folder, file, test or method of one suite. */
export interface JtregChoice {
  /** The absolute folder of its TEST.ROOT. */
  readonly root: string;
  /** A group or path as jtreg takes it, from the checkout's root. */
  readonly spec: string;
  readonly paths: readonly string[];
  readonly id?: string;
  readonly method?: string;
}

/** The words of a request by harness, the others without their prefixes. */
export interface Choices {
  readonly jtreg: JtregChoice[];
  readonly gtest: string[];
  readonly micro: string[];
  readonly special: string[];
}

export function choicesOf(checkout: Checkout, words: readonly string[]): Choices {
  const choices: Choices = { jtreg: [], gtest: [], micro: [], special: [] };
  for (const word of new Set(words)) {
    const [, harness, rest] = /^(gtest|micro)(?::|$|(?=\/))(.*)/s.exec(word) ?? [];
    if (harness === 'gtest' || (harness === 'micro' && dialectOf(checkout).hasMicro)) {
      choices[harness].push(rest ?? '');
      continue;
    }
    const name = fileOf(word);
    const id = testOf(word).slice(name.length + 1) || undefined;
    const method = methodOf(word);
    const places = (file: string, wanted: string | undefined): JtregChoice[] =>
      suitesAt(checkout, file).map(({ root, top }) => ({
        root,
        spec: checkout.relative(top),
        paths: [top],
        id: wanted,
        method,
      }));
    // make would take some of a path's characters for patterns or separators.
    const isGtestSource = isWithin(checkout.resolve(gtestFolder), checkout.resolve(name));
    if (name.includes('/') && !isGtestSource && checkout.files.kindOf(checkout.resolve(name))) {
      choices.jtreg.push(...places(checkout.resolve(name), id));
      continue;
    }
    for (const descriptor of descriptorsOf(checkout, [name])) {
      if (descriptor.kind === 'special') choices.special.push(descriptor.text);
      if (descriptor.kind === 'gtest') {
        const names =
          descriptor.place === checkout.resolve(gtestFolder) ? ['all'] : gtestNamesOf(checkout, descriptor);
        if (names.length === 0) throw new UserError(`${descriptor.text} holds no gtest.`);
        choices.gtest.push(...names);
      }
      if (descriptor.kind === 'micro') choices.micro.push(descriptor.pattern);
      if (descriptor.kind === 'path') choices.jtreg.push(...places(descriptor.path, id ?? descriptor.id));
      if (descriptor.kind === 'group') {
        const { root, group } = descriptor;
        const spec = `${checkout.relative(root)}:${group}`;
        choices.jtreg.push({ root, spec, paths: groupPaths(checkout, root, group) });
      }
    }
  }
  return choices;
}

/** The suite that a path lies in, or those that lie in it. */
function suitesAt(checkout: Checkout, file: string): { root: string; top: string }[] {
  const own = checkout.testRootOf(checkout.files.isFolder(file) ? file : path.dirname(file));
  if (own) return [{ root: own, top: file }];
  const below = checkout.testRoots.filter((root) => isWithin(file, root));
  if (below.length > 0) return below.map((root) => ({ root, top: root }));
  throw new UserError(
    `${file} is in no jtreg suite of ${checkout.root}. Select something below a TEST.ROOT.`,
  );
}
