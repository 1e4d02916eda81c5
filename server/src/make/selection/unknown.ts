import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { didYouMean, nearest } from '../../core/suggest';
import { groupsOf } from '../../jtreg/suite/groups/groups';
import { mendPath } from '../../jtreg/suite/paths';
import { baseFolders, groupPartsOf, jtregDescriptors, rootsNamed } from './jtreg';
import { namedTests, rootsByGroup } from './named';

export interface Explanation {
  readonly message: string;
  /** What to write in the word's place. */
  readonly suggestion: string | undefined;
}

const anySelection = 'Name a group, a path with a / in it, or a gtest:, micro: or special: descriptor.';

/** Why make does not know a word of a selection, and what was likely meant. */
export function explainUnknown(checkout: Checkout, word: string): Explanation {
  const [reason, suggestion] = diagnose(checkout, word);
  const advice = reason === '' && suggestion === undefined ? anySelection : reason;
  const message = `Unknown test selection '${word}', so make runs nothing. ${advice}`.trim();
  return { message: message + didYouMean(suggestion), suggestion };
}

type Diagnosis = [reason: string, suggestion: string | undefined];

function diagnose(checkout: Checkout, word: string): Diagnosis {
  const names = namedTests(checkout);
  const isKnown = (text: string): boolean =>
    names.includes(text) || /^(gtest|micro):/.test(text) || jtregDescriptors(checkout, text).length > 0;

  if (/^micro(?::|$)/.test(word)) return ["This checkout's make has no microbenchmarks.", undefined];
  if (/^(?:make(?:$|[:-])|failure-handler$)/.test(word))
    return ["This checkout's make wants special: in front.", `special:${word.replace(/^make-/, 'make:')}`];
  const parts = word.split(/[,;]|%20/).filter((part) => part !== '');
  if (/[,;]|%20/.test(word) && parts.length > 0 && parts.every(isKnown)) {
    return ['Spaces separate selections.', parts.join(' ')];
  }
  const [file = ''] = word.split('?');
  if (file !== word && isKnown(file)) return ['make cannot select a single method.', file];
  const forward = word.replaceAll('\\', '/');
  if (forward !== word && isKnown(forward)) return ['Paths are written with /.', forward];
  // The forest of JDK 9 kept each suite in COMPONENT/test.
  const moved = word.replace(/^(jtreg:)?([\w-]+)\/test(?=$|[/:])/, (_, prefix: string = '', name: string) =>
    name === 'hotspot' ? `${prefix}test/hotspot/jtreg` : `${prefix}test/${name}`,
  );
  if (moved !== word && isKnown(moved)) return ['That is the layout of an older JDK.', moved];

  const prefix = word.startsWith('jtreg:') ? 'jtreg:' : '';
  const [name = '', id = ''] = word.slice(prefix.length).split(/(?=#)/);
  const group = groupPartsOf(name);
  const [reason, suggestion] = group ? diagnoseGroup(checkout, name, group) : diagnosePath(checkout, name);
  return [reason, suggestion === undefined ? undefined : prefix + suggestion + id];
}

function diagnoseGroup(
  checkout: Checkout,
  word: string,
  { root, name }: { root: string; name: string },
): Diagnosis {
  const roots =
    root === '' ? checkout.testRoots : rootsNamed(checkout, root).map((each) => path.resolve(each));
  if (roots.some((each) => groupsOf(checkout, each).has(name))) {
    return [`make finds only groups that are defined with =, as in '${name} = …'.`, undefined];
  }
  if (!word.includes(':')) {
    const asPath = [`${name}/jtreg`, `${name}/`, `./${name}`].find(
      (text) => !text.startsWith('/') && jtregDescriptors(checkout, text).length > 0,
    );
    if (asPath && name !== 'jtreg') return ['A word with no / in it is taken for a group.', asPath];
    return ['', nearest(name, namedTests(checkout))];
  }
  const shortNames = checkout.testRoots.map((each) => shortRootName(checkout, each));
  if (roots.length === 0) {
    const spellings = [...shortNames, ...checkout.testRoots.map((each) => checkout.relative(each))];
    const near = nearest(root, ['gtest', 'micro', 'jtreg', 'special', 'make', ...spellings]);
    return [`The test roots are ${shortNames.join(', ')}.`, near && `${near}:${name}`];
  }
  const [elsewhere] = rootsByGroup(checkout).get(name) ?? [];
  if (elsewhere) return [`${root} has no group ${name}.`, `${shortRootName(checkout, elsewhere)}:${name}`];
  const near = nearest(
    name,
    roots.flatMap((each) => [...groupsOf(checkout, each).keys()]),
  );
  return [`There is no group '${name}'.`, near && `${root}:${near}`];
}

function diagnosePath(checkout: Checkout, name: string): Diagnosis {
  if (path.isAbsolute(name)) return ['There is no such file or folder.', undefined];
  const alias = name.startsWith('hotspot/') && !name.startsWith('hotspot/jtreg/');
  const mended = baseFolders(checkout)
    .flatMap((base) => mendPath(checkout, base, alias ? name.replace('/', '/jtreg/') : name) ?? [])
    .at(0);
  return ['There is no such file or folder in the checkout, in test/ or in a test root.', mended];
}

/** What people call a root in `root:group`: `jdk`, `hotspot`. */
export function shortRootName(checkout: Checkout, root: string): string {
  return checkout.relative(root).replace(/^test\/|\/jtreg$/g, '') || '.';
}
