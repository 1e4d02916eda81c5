import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { walk } from '../../checkout/walk';
import { decode } from '../../core/decode';
import { Document } from '../../core/document';
import { messageOf } from '../../core/errors';
import { readCapped } from '../../core/read-file';
import { folderProperties, type FolderProperties } from '../suite/properties/folder';
import { isScanned, syntaxOf } from './comments';
import { frameworkOf, skippedFolderAbove, skippedFolders, testsInFolder, type JtregTest } from './tests';

/** Hears of a file or folder that cannot be read, and whose tests are therefore missing. */
export type Unreadable = (file: string, reason: string) => void;

/** The files at any depth of a folder that jtreg would read, in name order. */
export function* scannedFiles(folder: string, unreadable?: Unreadable): Generator<string> {
  const enter = (below: string): boolean => !skippedFolders.has(path.basename(below));
  for (const file of walk(folder, { enter, unreadable })) if (isScanned(file)) yield file;
}

/** The tests at any depth of a folder, in name order. */
export function* testsBelow(
  checkout: Checkout,
  folder: string,
  unreadable?: Unreadable,
): Generator<JtregTest> {
  for (const file of scannedFiles(folder, unreadable)) yield* testsOfFile(checkout, file, unreadable);
}

/**
 * The tests of a file as it is on disk. Their `document` may stop after the last description, so use `testsOf` to
 * look at the code.
 */
export function testsOfFile(checkout: Checkout, file: string, unreadable?: Unreadable): JtregTest[] {
  const folder = isScanned(file) ? scannedFolder(checkout, path.dirname(file)) : undefined;
  return folder ? testsOfScannedFile(checkout, file, folder, unreadable) : [];
}

/** `testsOfFile` for a caller that knows that jtreg scans the file. */
export function testsOfScannedFile(
  checkout: Checkout,
  file: string,
  folder: FolderProperties,
  unreadable?: Unreadable,
): JtregTest[] {
  checkout.files.memory.note(file);
  let document: Document | undefined;
  try {
    document = readHead(file, frameworkOf(folder) !== undefined);
  } catch (error) {
    unreadable?.(file, messageOf(error));
  }
  return document ? testsInFolder(checkout, document, folder) : [];
}

function scannedFolder(checkout: Checkout, folder: string): FolderProperties | undefined {
  const properties = folderProperties(checkout, folder);
  return properties && !skippedFolderAbove(folder, properties.root) ? properties : undefined;
}

const marker = Buffer.from('@test');
const commentEnd = Buffer.from('*/');

/** Decoding costs more than reading, and most of a file lies after its descriptions. */
function readHead(file: string, whole: boolean): Document | undefined {
  let bytes = readCapped(file);
  if (!whole) {
    let last = -1;
    for (let at = bytes.indexOf(marker); at >= 0; at = bytes.indexOf(marker, at + 1)) last = at;
    if (last < 0) return undefined;
    const end = syntaxOf(file) === 'java' ? bytes.indexOf(commentEnd, last) : -1;
    if (end >= 0) bytes = bytes.subarray(0, end + commentEnd.length);
  }
  const { text, encoding } = decode(bytes);
  return new Document(file, text, encoding);
}
