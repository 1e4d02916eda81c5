// The folders and files that jtreg scans, as the listing remembers them.
import fs from 'node:fs';
import path from 'node:path';
import { coarsestTimeStampMs } from '../checkout/files';
import { isWithin, upwards } from '../core/paths';
import { isScanned } from '../jtreg/finder/comments';
import { skippedFolders } from '../jtreg/finder/tests';
import type { ListedTest } from './listed';

export interface FileEntry {
  readonly name: string;
  /** Of the file when its tests were read. Without one, it is read again. */
  stamp?: number;
  /** It lay in a JUnit or TestNG folder, where every class is a test. */
  inFramework?: true;
  tests?: readonly ListedTest[];
}

export interface FolderEntry {
  readonly name: string;
  stamp?: number;
  /** Its TEST.ROOT, else its TEST.properties. */
  properties?: 'TEST.ROOT' | 'TEST.properties';
  /** In name order. */
  entries: readonly (FileEntry | FolderEntry)[];
}

export function isFolder(entry: FileEntry | FolderEntry): entry is FolderEntry {
  return 'entries' in entry;
}

/** A number that changes with a file's content, or with a folder's list of names. */
export function stampOf(file: string): number | undefined {
  try {
    const { size, mtimeMs, ctimeMs, ino } = fs.statSync(file);
    // A file this young can change again without a change of its time stamps.
    if (Date.now() - ctimeMs < coarsestTimeStampMs) return undefined;
    return Math.trunc(ctimeMs) * 1024 + ((size + Math.trunc(mtimeMs) + (ino % 1021)) % 1021);
  } catch {
    return undefined;
  }
}

/** Lists a folder anew, and keeps what is known of the entries that stay. */
export function readEntries(folder: string, entry: FolderEntry, stamp: number | undefined): void {
  const known =
    entry.entries.length > 0 ? new Map(entry.entries.map((each) => [each.name, each])) : undefined;
  const entries: (FileEntry | FolderEntry)[] = [];
  entry.stamp = stamp;
  entry.properties = undefined;
  for (const found of fs.readdirSync(folder, { withFileTypes: true })) {
    const { name } = found;
    // What a link leads to can change while its folder stays the same.
    if (found.isSymbolicLink()) entry.stamp = undefined;
    const status = found.isSymbolicLink() ? follow(folder, name) : found;
    const old = known?.get(name);
    if (status?.isDirectory()) {
      if (!skippedFolders.has(name))
        entries.push(
          old && isFolder(old) ? old : { name, stamp: undefined, properties: undefined, entries: [] },
        );
    } else if (name === 'TEST.ROOT' || name === 'TEST.properties') {
      if (entry.properties !== 'TEST.ROOT') entry.properties = name;
    } else if (status?.isFile() && isScanned(name)) {
      entries.push(
        old && !isFolder(old) ? old : { name, stamp: undefined, inFramework: undefined, tests: undefined },
      );
    }
  }
  entry.entries = entries.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Undefined for a link that dangles, or leads back to a folder above it. */
function follow(folder: string, name: string): fs.Stats | undefined {
  try {
    const real = fs.realpathSync.native(path.join(folder, name));
    const loops = [...upwards(folder)].some((above) => isWithin(real, fs.realpathSync.native(above)));
    return loops ? undefined : fs.statSync(real);
  } catch {
    return undefined;
  }
}
