import path from 'node:path';
import type { Completion } from '../../../checkout/language';
import { partOf, type Word } from '../../../core/word';
import { ownClassOf, qualifiedNameOf, simpleNameOf } from '../../code/source-facts';
import { libraryClassesOf, membersOf } from '../classes';
import type { Subject } from '../subject';

/** Splits a word at the last separator before the cursor. The rest runs to the next separator. */
function splitAt(word: Word, offset: number, separator: string): { prefix: string; rest: Word } {
  const cursor = offset - word.span.start;
  const start = word.text.slice(0, cursor).lastIndexOf(separator) + 1;
  const end = word.text.indexOf(separator, cursor);
  return { prefix: word.text.slice(0, start), rest: partOf(word, start, end < 0 ? undefined : end) };
}

function distinct(completions: readonly Completion[]): Completion[] {
  const seen = new Set<string>();
  return completions.filter(({ label, text = label }) => !seen.has(text) && seen.add(text));
}

/** In a larger folder, reading each file's package would be felt. There the test's own package stands for all. */
const maxFilesRead = 30;

/** The classes that a test can reach. After a dot, the members of that package. */
export function completeClass(
  subject: Subject,
  whole: Word,
  offset: number,
  wildcards: boolean,
): Completion[] {
  const { checkout, locator } = subject;
  const slash = whole.text.slice(0, offset - whole.span.start).indexOf('/');
  const module = slash > 0 ? whole.text.slice(0, slash) : undefined;
  const word = partOf(whole, slash + 1);
  const { prefix, rest } = splitAt(word, offset, '.');
  const members = locator
    .roots(module)
    .map((root) => membersOf(checkout, path.join(root, ...prefix.split('.'))));
  const { span } = rest;
  const named = (label: string, name: string): Completion => ({
    label,
    kind: 'class',
    span: { start: span.start, end: word.span.end },
    text: name.slice(prefix.length),
    detail: name === label ? undefined : name,
  });
  const beside =
    module === undefined ? classesBeside(subject).filter(({ name }) => name.startsWith(prefix)) : [];
  const isOpen = prefix === '' && module === undefined;
  return distinct([
    ...beside.map(({ simpleName, name }) => named(simpleName, name)),
    ...members
      .slice(isOpen ? 1 : 0)
      .flatMap(({ classes }) => classes.map((name) => named(name, prefix + name))),
    ...(wildcards && !isOpen ? [{ label: '*', kind: 'value' as const, span, detail: 'all classes' }] : []),
    ...members.flatMap(({ packages }) =>
      packages.map((label): Completion => ({ label, kind: 'folder', span })),
    ),
    ...(isOpen ? libraryClassesOf(subject).map(({ simpleName, name }) => named(simpleName, name)) : []),
    ...(isOpen ? modulesBeside(subject).map((label): Completion => ({ label, kind: 'module', span })) : []),
  ]).filter(({ label }) => label !== 'package-info' && (label !== 'module-info' || wildcards));
}

/** The classes of the test's own folder, its own first. */
function classesBeside(subject: Subject): { simpleName: string; name: string }[] {
  const { checkout, document, locator } = subject;
  const own = ownClassOf(subject);
  const { classes } = membersOf(checkout, locator.testFolder);
  const nameOf = (simpleName: string): string =>
    classes.length <= maxFilesRead
      ? qualifiedNameOf(subject, path.join(locator.testFolder, `${simpleName}.java`))
      : (own?.slice(0, own.lastIndexOf('.') + 1) ?? '') + simpleName;
  return [
    ...(own === undefined ? [] : [{ simpleName: simpleNameOf(document.path), name: own }]),
    ...classes.map((simpleName) => ({ simpleName, name: nameOf(simpleName) })),
  ];
}

function modulesBeside({ checkout: { files }, locator }: Subject): string[] {
  const holders = locator.libraries.filter(({ kind }) => kind === 'modules' || kind === 'patches');
  return [locator.testFolder, ...holders.map((library) => library.path)].flatMap((folder) =>
    [...files.list(folder)]
      .filter(([name, kind]) => kind === 'folder' && (folder !== locator.testFolder || name.includes('.')))
      .map(([name]) => `${name}/`),
  );
}

/** The folders, and the files that fit, in the folder that a path has reached. Those named like the test come first. */
export function completePath(
  { checkout, document }: Subject,
  bases: readonly string[],
  word: Word,
  offset: number,
  fits: { readonly file: RegExp; readonly folders: boolean },
): Completion[] {
  const { prefix, rest } = splitAt(word, offset, '/');
  const own = `${simpleNameOf(document.path)}.`;
  const rank = ({ label, kind }: Completion): number =>
    kind === 'folder' ? 2 : label.startsWith(own) ? 0 : 1;
  const completions = bases
    .flatMap((base) => [...checkout.files.list(path.resolve(path.join(base, prefix)))])
    .filter(
      ([name, kind]) => !name.startsWith('.') && (kind === 'folder' ? fits.folders : fits.file.test(name)),
    )
    .map(([label, kind]): Completion => ({ label, kind, span: rest.span }));
  return distinct(completions).sort((a, b) => rank(a) - rank(b));
}

const usualLibraries = ['/test/lib', '/tools/lib', '/lib', '/'];

export function completeLibrary(subject: Subject, word: Word, offset: number): Completion[] {
  const { checkout, folder, locator } = subject;
  const roots = [folder.root, ...folder.externalLibraryRoots];
  const fits = { file: /\.jar$/, folders: true };
  if (word.text.startsWith('/') && offset > word.span.start)
    return completePath(subject, roots, word, offset, fits);
  const usual = usualLibraries.filter((name) =>
    roots.some((root) => checkout.files.isFolder(path.resolve(root + name))),
  );
  return [
    ...(word.text.includes('/') ? [] : [...usual, '..']).map((label): Completion => ({
      label,
      kind: 'folder',
      span: word.span,
    })),
    ...completePath(subject, [locator.testFolder], word, offset, fits),
  ];
}
