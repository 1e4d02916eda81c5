import path from 'node:path';
import { derived, type Checkout } from '../../../checkout/checkout';
import type { Location } from '../../../checkout/language';
import { perDocument, type Document } from '../../../core/document';
import { UserError } from '../../../core/errors';
import { isWithin } from '../../../core/paths';
import { span, type Span } from '../../../core/span';
import type { Word } from '../../../core/word';
import { syntaxOf } from '../../finder/comments';
import { skippedFolders } from '../../finder/tests';
import { folderProperties, withoutBrackets } from '../properties/folder';
import { propertiesOf, wordsOf } from '../properties/syntax';

/** One word of a group's definition: `dir`, `dir/A.java` or `:group`, with a `-` in front to leave it out. */
export interface Member {
  readonly kind: 'path' | 'group';
  readonly excluded: boolean;
  /** A group's name, or a path from the suite's root without its outer slashes. */
  readonly name: string;
  /** The word after its `-` and `:`. */
  readonly span: Span;
}

export interface Group {
  readonly name: string;
  /** One for each group file that defines it. Their members add up. */
  readonly definitions: readonly Location[];
  readonly members: readonly Member[];
  /** make looks for `name =`, and so misses `name:`, which jtreg accepts. */
  readonly knownToMake: boolean;
}

export type Groups = ReadonlyMap<string, Group>;

/** JDK 21's largest suite has 104. */
export const maxGroups = 2000;

export const tooManyGroups = `This suite has more than the limit of ${maxGroups} groups, so none is expanded or checked.`;

export function memberOf({ text, span: { start, end } }: Word): Member {
  const excluded = text.startsWith('-');
  const isGroup = text.startsWith(':', Number(excluded));
  const prefix = Number(excluded) + Number(isGroup);
  const rest = text.slice(prefix);
  return {
    kind: isGroup ? 'group' : 'path',
    excluded,
    name: isGroup ? rest : rest.slice(Number(rest.startsWith('/')), rest.endsWith('/') ? -1 : undefined),
    span: span(Math.min(start + prefix, end), end),
  };
}

/** The files that the `groups` property of a suite's TEST.ROOT names, whether or not they exist. */
export function groupFilesOf(checkout: Checkout, root: string): string[] {
  const names = wordsOf(folderProperties(checkout, root)?.values.get('groups'));
  return names.map((name) => path.resolve(root, withoutBrackets(name)));
}

/** A group file as it is on disk, kept so that it is parsed once. */
export const savedGroupFile = derived((checkout: Checkout, file: string) => checkout.files.read(file));

/** The groups of the suite at `root`, in file order. */
export const groupsOf = derived((checkout: Checkout, root: string): Groups =>
  groupsIn(groupFilesOf(checkout, root).flatMap((file) => savedGroupFile(checkout, file) ?? [])),
);

const groupsInFile = perDocument((document): Groups => {
  const groups = new Map<string, Group>();
  for (const { key, words, separator } of propertiesOf(document).properties) {
    groups.set(key.text, {
      name: key.text,
      definitions: [{ path: document.path, position: document.lines.positionAt(key.span.start) }],
      members: words.map(memberOf),
      knownToMake: separator?.text === '=',
    });
  }
  return groups;
});

export function groupsIn(documents: readonly Document[]): Groups {
  const groups = new Map<string, Group>();
  for (const group of documents.flatMap((document) => [...groupsInFile(document).values()])) {
    const earlier = groups.get(group.name);
    const joined = earlier && {
      name: group.name,
      definitions: [...earlier.definitions, ...group.definitions],
      members: [...earlier.members, ...group.members],
      knownToMake: earlier.knownToMake || group.knownToMake,
    };
    groups.set(group.name, joined ?? group);
  }
  return groups;
}

/**
 * The files and folders that a group stands for, as `jtreg -showGroups` gives them: absolute, sorted, and none
 * inside another. What is missing, undefined or cyclic adds nothing.
 */
export function groupPaths(
  checkout: Checkout,
  root: string,
  name: string,
  groups: Groups = groupsOf(checkout, root),
): readonly string[] {
  if (groups.size > maxGroups) throw new UserError(tooManyGroups);
  const expanded = new Map<string, readonly string[]>();
  const expand = (group: string): readonly string[] => {
    const known = expanded.get(group);
    if (known) return known;
    expanded.set(group, []);
    const [included, excluded] = [new Set<string>(), new Set<string>()];
    for (const member of groups.get(group)?.members ?? []) {
      const files = member.kind === 'group' ? expand(member.name) : [path.resolve(root, member.name)];
      for (const file of files) (member.excluded ? excluded : included).add(file);
    }
    const paths = subtract(checkout, included, excluded);
    expanded.set(group, paths);
    return paths;
  };
  return expand(name);
}

/** A folder with an exclusion below it falls apart into its entries. */
function subtract(
  checkout: Checkout,
  included: ReadonlySet<string>,
  excluded: ReadonlySet<string>,
): string[] {
  const paths = new Set<string>();
  const add = (file: string, exclusions: readonly string[]): void => {
    const below = exclusions.filter((exclusion) => isWithin(file, exclusion));
    if (below.includes(file)) return;
    if (below.length === 0) paths.add(file);
    else for (const entry of entriesWithTests(checkout, file)) add(entry, below);
  };
  const exclusions = [...excluded];
  // A folder comes before what is in it.
  for (const file of [...included].sort()) {
    const covered = hasFolderOf(paths, file) || hasFolderOf(excluded, file);
    if (!covered && checkout.files.kindOf(file)) add(file, exclusions);
  }
  return [...paths].sort();
}

function entriesWithTests(checkout: Checkout, folder: string): string[] {
  if (checkout.files.isFile(folder)) return [folder];
  return [...checkout.files.list(folder)]
    .filter(([name, kind]) => (kind === 'file' ? syntaxOf(name) !== undefined : !skippedFolders.has(name)))
    .map(([name]) => folder + path.sep + name);
}

function hasFolderOf(folders: ReadonlySet<string>, file: string): boolean {
  for (let end = file.lastIndexOf(path.sep); end > 0; end = file.lastIndexOf(path.sep, end - 1)) {
    if (folders.has(file.slice(0, end))) return true;
  }
  return false;
}
