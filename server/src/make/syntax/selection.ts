import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import type { Link, Location } from '../../checkout/language';
import { changeTo } from '../../core/edit';
import { UserError } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { isWithin } from '../../core/paths';
import { span } from '../../core/span';
import { didYouMean, nearest } from '../../core/suggest';
import { gtestId } from '../../core/test-id';
import { partOf } from '../../core/word';
import { gtestsOf } from '../../gtest/discovery';
import { idsOfFile } from '../../jtreg/suite/counts';
import { groupsOf } from '../../jtreg/suite/groups/groups';
import { unknown } from '../../shell/excerpt';
import { makefileText } from '../dialect';
import type { Descriptor } from '../selection/descriptor';
import { jtregTestsOf, someGtestOf } from '../selection/expand';
import { explainRefusal } from '../selection/faults';
import { resolveForRunner, resolveWord, type SelectionWord } from '../selection/resolve';
import { explainUnknown } from '../selection/unknown';
import { report } from './rules';

/**
 * Who reads a selection. The targets `test`, `test-only` and `exploded-test` pass it through one shell more than the
 * rest of `make` does. Our own runner also takes `?method` and gtest sources, keeps every `#id`, and runs no test twice.
 */
export type Reader = 'make' | 'make test' | 'runner';

/** make would start a harness for each. */
const maxWords = 2000;

/** The words of a selection whose value is known before the run. */
export function knownWords(checkout: Checkout, text: string, reader: Reader): SelectionWord[] {
  // make's own functions hold blanks.
  const words = [...text.matchAll(/(?:\$\([^()]{0,500}\)|\S)+/g)];
  if (words.length > maxWords)
    throw new UserError(`A selection has more than the limit of ${maxWords} words.`);
  return words.flatMap(({ index, 0: word }) => {
    const isEvaluated = reader !== 'runner' && word.replace(/\$[({]TOPDIR[)}]/, '').includes('$');
    if (isEvaluated || word.includes(unknown)) return [];
    const [, withoutMethod = word, id] =
      (reader === 'runner' && /^(.+\.java(?:#([\w-]+))?)(?:\?.*)?$/.exec(word)) || [];
    const resolve = reader === 'runner' ? resolveForRunner : resolveWord;
    const descriptors = resolve(checkout, withoutMethod).map((each) =>
      each.kind === 'path' && id !== undefined ? { ...each, id } : each,
    );
    return [{ text: word, span: span(index, index + word.length), descriptors }];
  });
}

export function checkSelection(checkout: Checkout, text: string, reader: Reader): Finding[] {
  const seen = new Set<string>();
  return knownWords(checkout, text, reader).flatMap((word): Finding[] => {
    const { descriptors, span: at } = word;
    if (descriptors.length === 0) {
      // An absolute path outside the checkout may be that of another machine.
      const name = word.text.replace(/^jtreg:/, '');
      if (reader !== 'runner' && path.isAbsolute(name) && !isWithin(checkout.root, name)) return [];
      const { message, suggestion } = explainUnknown(checkout, word.text);
      return [report('make/unknown-selection', at, message, changeTo(at, suggestion))];
    }
    const [refusal] = descriptors.flatMap((each) => explainRefusal(checkout, word.text, each) ?? []);
    if (refusal)
      return [report('make/refused-selection', at, refusal.message, changeTo(at, refusal.suggestion))];
    const twice = reader !== 'runner' && descriptors.find((each) => seen.has(each.text));
    for (const each of descriptors) seen.add(each.text);
    if (twice) {
      const removal = { span: span(text.slice(0, at.start).trimEnd().length, at.end), text: '' };
      const fixes = descriptors.length === 1 ? [{ title: `Remove ${word.text}`, edits: [removal] }] : [];
      return [
        report(
          'make/duplicate-selection',
          at,
          `${twice.text} is selected twice, so make stops. Remove one.`,
          fixes,
        ),
      ];
    }
    const empty = checkIsEmpty(checkout, word);
    return empty ? [empty] : reader === 'runner' ? [] : checkIdSurvives(checkout, word, reader);
  });
}

function checkIsEmpty(
  checkout: Checkout,
  { text, span: at, descriptors }: SelectionWord,
): Finding | undefined {
  if (!descriptors.every((each) => isEmpty(checkout, each))) return undefined;
  const [first] = descriptors;
  let [fault, meant]: [string, string?] = [`${text} holds no test`];
  const template =
    first?.kind === 'gtest' ? someGtestOf(checkout, { ...first, takesTemplates: true }) : undefined;
  if (template) {
    fault = `The launcher calls the instances of ${template.name} by names such as ${template.instances?.[0]}`;
    meant = gtestId(`*${template.suite}*.${template.name.slice(template.suite.length + 1)}`);
  } else if (first?.kind === 'gtest' && first.place === undefined) {
    const names = gtestsOf(checkout).flatMap(({ name, suite }) => [
      suite,
      name.replace(/_(?:other_)?vm(?:_assert)?$/, ''),
    ]);
    const near = nearest(first.filter, new Set(names));
    [fault, meant] = [
      `No gtest's name starts with ${first.filter}`,
      near && text.replace(first.filter, () => near),
    ];
  } else if (first?.kind === 'path' && first.id !== undefined && idsOfFile(checkout, first.path).length > 0) {
    const ids = idsOfFile(checkout, first.path).filter((id) => id !== undefined);
    const near = nearest(first.id, ids);
    fault = `${path.basename(first.path)} has ${ids.length > 0 ? `only the ids ${ids.join(', ')}` : 'no ids'}`;
    meant = near === undefined && ids.length > 0 ? undefined : text.replace(/#[^?]*/, near ? `#${near}` : '');
  }
  return report(
    'make/empty-selection',
    at,
    `${fault}, so this selects nothing.${didYouMean(meant)}`,
    changeTo(at, meant),
  );
}

/** A group may be empty on purpose, and only a launcher knows the gtests with a `/` in their names. */
function isEmpty(checkout: Checkout, descriptor: Descriptor): boolean {
  if (descriptor.kind === 'gtest') {
    if (descriptor.filter.includes('/') || someGtestOf(checkout, descriptor)) return false;
    return gtestsOf(checkout).length > 0;
  }
  if (descriptor.kind !== 'path' || !isWithin(checkout.root, descriptor.path)) return false;
  const tests = jtregTestsOf(checkout, descriptor);
  const { done = false } = tests.next();
  tests.return(undefined);
  return done;
}

/** Since GNU make 4.3 a `\#` in a function call keeps its backslash, which breaks the JDK's `EscapeHash`. */
function checkIdSurvives(checkout: Checkout, word: SelectionWord, reader: Reader): Finding[] {
  const hash = word.text.indexOf('#');
  const [first] = word.descriptors;
  if (hash < 0 || first?.kind !== 'path') return [];
  const breaksHash = /^EscapeHash\s*=\s*\$\(subst \\#/m.test(makefileText(checkout, 'make/common/Utils.gmk'));
  if (first.id !== undefined && !breaksHash) return [];
  const remedy = 'Run the test from the Test Explorer, with jdk-lens run, or with jtreg itself.';
  if (breaksHash && reader === 'make test') {
    const message = `With GNU make 4.3 or later, this checkout's make stops with a shell error at the #. ${remedy}`;
    return [report('make/refused-selection', partOf(word, hash).span, message)];
  }
  const culprit =
    first.id === undefined ? "This checkout's make" : "With GNU make 4.3 or later, this checkout's make";
  const message = `${culprit} drops the #id and runs every test of the file. ${remedy}`;
  return [report('make/dropped-id', partOf(word, hash).span, message)];
}

function locationsOf(checkout: Checkout, descriptor: Descriptor): readonly Location[] {
  switch (descriptor.kind) {
    case 'group':
      return groupsOf(checkout, descriptor.root).get(descriptor.group)?.definitions ?? [];
    case 'path': {
      const [test] = descriptor.id === undefined ? [] : jtregTestsOf(checkout, descriptor);
      return [{ path: descriptor.path, position: test?.document.lines.positionAt(test.anchor.start) }];
    }
    case 'gtest': {
      const test = descriptor.filter === 'all' ? undefined : someGtestOf(checkout, descriptor);
      return test ? [{ path: test.path, position: { line: test.line, character: 0 } }] : [];
    }
    default:
      return [];
  }
}

/** A word that stands for several places has a link for each. */
export function linkSelection(checkout: Checkout, text: string, reader: Reader): Link[] {
  return knownWords(checkout, text, reader).flatMap(({ span, descriptors }) =>
    descriptors.flatMap((each) => locationsOf(checkout, each)).map((target) => ({ span, target })),
  );
}
