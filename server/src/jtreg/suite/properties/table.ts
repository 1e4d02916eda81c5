import path from 'node:path';
import type { Checkout } from '../../../checkout/checkout';
import { folderProperties, withoutBrackets } from './folder';

/**
 * - `folders`: from the file's folder, or from the suite's root. A missing one is ignored.
 * - `libraries`: the same, but one that starts with `/` is also sought in `external.lib.roots`.
 * - `files`: from the suite's root. A missing one is an error, unless it stands in brackets.
 */
type ValueKind = 'folders' | 'libraries' | 'files' | 'keys' | 'modules' | 'integer' | 'version' | 'text';

export interface PropertyFacts {
  /** A kind, or the values that it takes. */
  readonly value: ValueKind | readonly string[];
  /** Markdown. */
  readonly help: string;
  readonly rootOnly?: true;
  /** Old trees set it, and jtreg no longer reads it. */
  readonly obsolete?: true;
}

const flag = ['true', 'false'];

function ofRoot(value: PropertyFacts['value'], help: string): PropertyFacts {
  return { value, help, rootOnly: true };
}

const obsolete: PropertyFacts = {
  value: flag,
  help: 'Chose between spellings of the module options while JDK 9 was developed. jtreg no longer reads it.',
  obsolete: true,
};

export const knownProperties: ReadonlyMap<string, PropertyFacts> = new Map(
  Object.entries<PropertyFacts>({
    keys: {
      value: 'keys',
      help: 'The words that `@key` may use here. They add to those of the folders above.',
    },
    groups: ofRoot('files', 'The files that define groups of tests. One in `[brackets]` may be absent.'),
    requiredVersion: ofRoot(
      'version',
      'The oldest jtreg that may run this suite, with its build: `7.5.2+1`. It also turns on what that version added.',
    ),
    modules: { value: 'modules', help: 'Stands in for `@modules` in each test that has no such tag.' },
    'othervm.dirs': { value: 'folders', help: 'Tests in these folders get a fresh JVM for each action.' },
    'exclusiveAccess.dirs': {
      value: 'folders',
      help: 'No two tests from these folders run at the same time on one machine.',
    },
    'bootclasspath.dirs': {
      value: 'folders',
      help: 'Tests in these folders are compiled and run as a part of the platform.',
    },
    'TestNG.dirs': {
      value: 'folders',
      help: 'Each class below these folders is a TestNG test, and needs no description. Packages start at the folder.',
    },
    'JUnit.dirs': {
      value: 'folders',
      help: 'Each class below these folders is a JUnit test, and needs no description. Packages start at the folder.',
    },
    'lib.dirs': { value: 'libraries', help: 'The libraries of the tests in `TestNG.dirs` and `JUnit.dirs`.' },
    'lib.build': {
      value: 'text',
      help: 'The library classes to build before the tests in `TestNG.dirs` and `JUnit.dirs`.',
    },
    'external.lib.roots': {
      value: 'folders',
      help: 'Where `@library /path` is sought when the suite itself has no such path.',
    },
    'requires.properties': {
      value: 'text',
      help: 'Further names that `@requires` may use: system properties, and those of `requires.extraPropDefns`.',
    },
    'requires.extraPropDefns': ofRoot(
      'files',
      'Source files whose classes run in the tested JDK before any test, and supply values for `@requires`.',
    ),
    'requires.extraPropDefns.libs': ofRoot(
      'files',
      'Sources or folders that `requires.extraPropDefns` needs.',
    ),
    'requires.extraPropDefns.bootlibs': ofRoot(
      'files',
      'Sources or folders that `requires.extraPropDefns` needs on the boot class path.',
    ),
    'requires.extraPropDefns.javacOpts': ofRoot('text', 'Options for compiling `requires.extraPropDefns`.'),
    'requires.extraPropDefns.vmOpts': ofRoot(
      'text',
      'Options for the JVM that runs `requires.extraPropDefns`.',
    ),
    enablePreview: { value: flag, help: 'Compiles and runs each test as if it had `@enablePreview`.' },
    allowSmartActionArgs: {
      value: flag,
      help: 'Whether `${name}` is substituted in actions. It is by default, from `requiredVersion` 4.2 b14 on.',
    },
    maxOutputSize: {
      value: 'integer',
      help: 'How many characters of each output of a test are kept. The middle of a longer one is cut.',
    },
    'timeout.default.seconds': {
      value: 'integer',
      help: 'The time limit of an action with no `/timeout`, in place of 120 seconds. Needs a jtreg after 7.5.2.',
    },
    shareLibraries: {
      value: flag,
      help: 'Whether tests share the compiled classes of their libraries. Needs a jtreg after 7.5.2.',
    },
    disallowedActions: {
      value: 'text',
      help: 'Types of action that tests may not use, with commas between. Needs a jtreg after 7.5.2.',
    },
    defaultExecMode: ofRoot(
      ['agentvm', 'othervm'],
      'How tests get their JVM when the command line does not say.',
    ),
    checkBugID: ofRoot(flag, 'With `false`, `@bug` takes any word and not only a bug number.'),
    useNewOptions: obsolete,
    useNewPatchModule: obsolete,
    useNewXpatch: obsolete,
  }),
);

/** The folders from which a path in a property of `file` is sought; none if the property holds no paths. */
export function basesOf(checkout: Checkout, file: string, property: string, name: string): string[] {
  const folder = path.dirname(file);
  const { root = folder, externalLibraryRoots = [] } = folderProperties(checkout, folder) ?? {};
  const kind = knownProperties.get(property)?.value;
  if (kind === 'files') return [root];
  if (kind !== 'folders' && kind !== 'libraries') return [];
  if (!name.startsWith('/')) return [folder, root];
  return kind === 'libraries' ? [root, ...externalLibraryRoots] : [root];
}

/** The existing file or folder that a word of a property names, and the base that it was found from. */
export function targetOf(
  checkout: Checkout,
  file: string,
  property: string,
  word: string,
): { base: string; target: string } | undefined {
  const name = withoutBrackets(word);
  const isAbsolute = knownProperties.get(property)?.value === 'files' && path.isAbsolute(name);
  return basesOf(checkout, file, property, name)
    .map((base) => ({ base, target: path.resolve(isAbsolute ? name : path.join(base, name)) }))
    .find(({ target }) => checkout.files.kindOf(target));
}
