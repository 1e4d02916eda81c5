import fs from 'node:fs';
import path from 'node:path';
import { decode } from '../core/decode';
import { Document } from '../core/document';
import { upwards } from '../core/paths';
import { readCapped } from '../core/read-file';
import { inSlices } from '../core/slices';
import { Memory } from './memory';

export type FileKind = 'file' | 'folder';

export interface FileChange {
  readonly path: string;
  readonly kind: 'created' | 'changed' | 'deleted';
}

/** Reads a text file, or throws an error that names why it cannot be read. */
export function readDocument(file: string): Document {
  const { text, encoding } = decode(readCapped(file));
  return new Document(file, text, encoding);
}

/** A file's time stamp may lie this long before the moment when it was written. */
export const coarsestTimeStampMs = 2000;

/** After a path, this names the file's buffer, so that typing does not outdate what was read from the disk. */
export const bufferMark = '\0';

/**
 * The disk, as features see it. Nothing here throws: what cannot be read is absent.
 * Folder listings are remembered and contents are not; wrap what is costly to compute in `derived`.
 */
export class Files {
  readonly memory = new Memory();
  /** The editor's buffers, by path. jtreg and make see none of them, so only `current` reads them. */
  readonly buffers = new Map<string, Document>();
  private refreshedAt = Date.now();

  read(file: string): Document | undefined {
    this.memory.note(file);
    return orAbsent(() => readDocument(file));
  }

  /** A file as the user sees it: the editor's buffer if it has one, else what is on disk. */
  current(file: string): Document | undefined {
    this.memory.note(file + bufferMark);
    const buffer = this.buffers.get(file);
    return buffer ?? this.read(file);
  }

  /** Without a document, the file on disk counts again. */
  setBuffer(file: string, document: Document | undefined): void {
    if (document) this.buffers.set(file, document);
    else this.buffers.delete(file);
    this.memory.contentChanged(file + bufferMark);
  }

  readBytes(file: string): Buffer | undefined {
    this.memory.note(file);
    return orAbsent(() => (fs.statSync(file).isFile() ? fs.readFileSync(file) : undefined));
  }

  /** A folder's entries by name, sorted. Links count as what they point to. */
  list(folder: string): ReadonlyMap<string, FileKind> {
    return this.memory.recall(this, folder, () => {
      this.memory.note(folder);
      return listFolder(folder);
    });
  }

  /** Letter case counts on every system, as it does on the machines that test the JDK. */
  kindOf(file: string): FileKind | undefined {
    const parent = path.dirname(file);
    if (parent === file) return 'folder';
    const entries = this.list(parent);
    // A folder may let us through and still refuse to be listed.
    return entries.size > 0 ? entries.get(path.basename(file)) : statKind(file);
  }

  isFile(file: string): boolean {
    return this.kindOf(file) === 'file';
  }

  isFolder(file: string): boolean {
    return this.kindOf(file) === 'folder';
  }

  changed(changes: readonly FileChange[]): void {
    const moved: string[] = [];
    for (const { path: file, kind } of changes) {
      if (kind === 'changed') this.memory.contentChanged(file);
      else moved.push(kind === 'created' ? this.highestNew(file) : file);
    }
    this.memory.treeChanged(moved);
  }

  /** A watcher may report a new file and not the new folders that lead to it. */
  private highestNew(file: string): string {
    for (const entry of upwards(file)) {
      const listing = this.memory.peek<ReadonlyMap<string, FileKind>>(this, path.dirname(entry));
      if (listing?.size) return listing.has(path.basename(entry)) ? file : entry;
    }
    return file;
  }

  /** Finds changes by their time stamps, for editors that do not report them. */
  refresh(): void {
    const since = this.refreshedAt - coarsestTimeStampMs;
    this.refreshedAt = Date.now();
    for (const file of this.memory.paths()) {
      if (file.endsWith(bufferMark)) continue;
      const changedAt = orAbsent(() => fs.statSync(file).ctimeMs) ?? Infinity;
      if (changedAt >= since) this.memory.contentChanged(file);
    }
  }

  /** Gives what a watcher should have reported of the paths that were read or listed. It forgets nothing. */
  async changesSince(time: number): Promise<FileChange[]> {
    const changes: FileChange[] = [];
    // A set's loop also visits what is added meanwhile.
    const paths = new Set(this.memory.paths().filter((file) => !file.endsWith(bufferMark)));
    await inSlices(paths, (file) => {
      const known = this.memory.peek<ReadonlyMap<string, FileKind>>(this, file);
      for (const [name, kind] of known ?? []) if (kind === 'file') paths.add(path.join(file, name));
      const status = orAbsent(() => fs.statSync(file, { throwIfNoEntry: false }));
      if (!status || status.ctimeMs < time) return;
      if (status.isFile()) changes.push({ path: file, kind: 'changed' });
      else if (known) changes.push(...changedEntries(file, known));
    });
    return changes;
  }
}

/** One uncached look at a folder. */
export function listFolder(folder: string): Map<string, FileKind> {
  const entries = orAbsent(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  const kinds = new Map<string, FileKind>();
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const kind = entry.isSymbolicLink() ? statKind(path.join(folder, entry.name)) : kindOfStatus(entry);
    if (kind) kinds.set(entry.name, kind);
  }
  return kinds;
}

function changedEntries(folder: string, known: ReadonlyMap<string, FileKind>): FileChange[] {
  const found = listFolder(folder);
  return [...new Set([...known.keys(), ...found.keys()])]
    .filter((name) => known.get(name) !== found.get(name))
    .map((name) => ({ path: path.join(folder, name), kind: found.has(name) ? 'created' : 'deleted' }));
}

function statKind(file: string): FileKind | undefined {
  const status = orAbsent(() => fs.statSync(file, { throwIfNoEntry: false }));
  return status && kindOfStatus(status);
}

function kindOfStatus(status: fs.Stats | fs.Dirent): FileKind | undefined {
  if (status.isFile()) return 'file';
  return status.isDirectory() ? 'folder' : undefined;
}

function orAbsent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
