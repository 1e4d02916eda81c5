import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import type { Document } from '../../core/document';
import { parentOf } from '../../core/paths';
import { span, type Span } from '../../core/span';
import { folderProperties, type FolderProperties } from '../suite/properties/folder';
import { commentsOf, isScanned, wordsOf } from './comments';
import { descriptionIn, lastTestTag, scanComments, type Description } from './description';

/** A file below `TestNG.dirs` or `JUnit.dirs`, which is a test with or without a description. */
export interface Framework {
  readonly type: 'testng' | 'junit';
  /** The folder in which its packages start. */
  readonly root: string;
}

/** A test as jtreg's finder sees it. It holds its file's text: an index copies what it needs, with `detach`. */
export interface JtregTest {
  /** `test/jdk/a/B.java#id`, from the checkout's root. */
  readonly name: string;
  /** What follows the `#`. */
  readonly id: string | undefined;
  readonly document: Document;
  /** Absent only in a framework's folder. */
  readonly description: Description | undefined;
  /** Its `@test`, else the start of the file. */
  readonly anchor: Span;
  readonly framework: Framework | undefined;
  readonly folder: FolderProperties;
}

/** jtreg enters no folder of these names. */
export const skippedFolders: ReadonlySet<string> = new Set(['SCCS', 'deleted_files', '.svn', '.git', '.hg']);

export function frameworkOf({ testNgRoot, junitRoot }: FolderProperties): Framework | undefined {
  if (testNgRoot !== undefined) return { type: 'testng', root: testNgRoot };
  return junitRoot === undefined ? undefined : { type: 'junit', root: junitRoot };
}

export function isClassFile(file: string): boolean {
  return file.endsWith('.java') && !/[\\/](?:module|package)-info\.java$/.test(file);
}

/** The skipped folder, between its suite's root and a file, that hides the file from jtreg. */
export function skippedFolderAbove(file: string, root: string): string | undefined {
  return file
    .slice(root.length)
    .split(path.sep)
    .find((name) => skippedFolders.has(name));
}

/** The tests in a document, in its order. A file outside any suite has none. */
export function testsOf(checkout: Checkout, document: Document): JtregTest[] {
  const folder = folderProperties(checkout, parentOf(document.path));
  if (!folder || !isScanned(document.path) || skippedFolderAbove(document.path, folder.root)) return [];
  return testsInFolder(checkout, document, folder);
}

/** `testsOf` for a caller that knows that jtreg scans the file. */
export function testsInFolder(checkout: Checkout, document: Document, folder: FolderProperties): JtregTest[] {
  const framework = frameworkOf(folder);
  const file = checkout.relative(document.path);
  return (framework ? frameworkEntries(document) : describedEntries(document)).map(({ id, description }) => ({
    name: id === undefined ? file : `${file}#${id}`,
    id,
    document,
    description,
    anchor: description?.anchor ?? span(0),
    framework,
    folder,
  }));
}

type Entry = Pick<JtregTest, 'id' | 'description'>;

function describedEntries(document: Document): Entry[] {
  const comments = visibleComments(document);
  const taken = new Set<string>();
  const copies = new Map<string | undefined, number>();
  const entries: Entry[] = [];
  comments.forEach(({ description }, at) => {
    if (!description) return;
    // Whether the first needs an id is decided by the very next comment alone.
    const next = scanComments(document)[at + 1]?.comment;
    const hasSibling = next?.closed && wordsOf(document.text, next, () => true)[0]?.text.startsWith('@test');
    const wanted = entries.length > 0 || hasSibling ? wantedId(description, entries.length) : undefined;
    let id = wanted;
    while (id !== undefined && taken.has(id)) {
      copies.set(wanted, (copies.get(wanted) ?? 0) + 1);
      id = `${wanted}__${copies.get(wanted)}`;
    }
    if (id !== undefined) taken.add(id);
    entries.push({ id, description });
  });
  return entries;
}

/** The id of the description at `index` in a file with several, before jtreg renames a duplicate. */
export function wantedId(description: Description, index: number): string {
  return description.declaredId?.text ?? `id${index}`;
}

function visibleComments(document: Document): ReturnType<typeof scanComments> {
  if (document.encoding.startsWith('utf-16')) return [];
  const comments = scanComments(document);
  const last = comments.at(-1)?.comment;
  // An open HTML comment ends the scan while jtreg looks ahead, which loses the comment before it too.
  if (last && !last.closed) return comments.slice(0, last.syntax === 'html' ? -2 : -1);
  return comments;
}

/** Here jtreg reads only the comments before the first token. It rejects each description after the first. */
function frameworkEntries({ path: file, text, encoding }: Document): Entry[] {
  if (!isClassFile(file)) return [];
  const descriptions: Description[] = [];
  let done = 0;
  for (const comment of encoding === 'utf-8-bom' ? [] : commentsOf(text, 'java', lastTestTag(text))) {
    if (!comment.closed || holdsCode(text.slice(done, comment.span.start))) break;
    const description = descriptionIn(text, comment);
    if (description) descriptions.push(description);
    done = comment.span.end;
  }
  if (descriptions.length === 0) return [{ id: undefined, description: undefined }];
  return descriptions.map((description, index) => ({
    id: index > 0 ? String(index) : undefined,
    description,
  }));
}

/** jtreg's scanner steps over strings, and over the character after a `/`, without seeing code in them. */
function holdsCode(between: string): boolean {
  return /\S/.test(between.replace(/\/\/.*|\/[^]|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/g, ''));
}
