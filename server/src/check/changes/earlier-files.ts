import path from 'node:path';
import { Files, type FileKind } from '../../checkout/files';
import { decode } from '../../core/decode';
import { Document } from '../../core/document';
import { upwards } from '../../core/paths';

/** The disk as it was before some changes. */
export class EarlierFiles extends Files {
  /** For each folder above a change, these are the names that lead to one. */
  private readonly touched = new Map<string, Set<string>>();

  /** A file that was not there yet has no content. */
  constructor(private readonly contents: ReadonlyMap<string, Buffer | undefined>) {
    super();
    for (const file of contents.keys()) {
      for (const entry of upwards(file)) {
        const folder = path.dirname(entry);
        if (folder !== entry)
          this.touched.set(folder, (this.touched.get(folder) ?? new Set()).add(path.basename(entry)));
      }
    }
  }

  override read(file: string): Document | undefined {
    if (!this.contents.has(file)) return super.read(file);
    const bytes = this.contents.get(file);
    const decoded = bytes && decode(bytes);
    return decoded && new Document(file, decoded.text, decoded.encoding);
  }

  override readBytes(file: string): Buffer | undefined {
    return this.contents.has(file) ? this.contents.get(file) : super.readBytes(file);
  }

  override list(folder: string): ReadonlyMap<string, FileKind> {
    const names = this.touched.get(folder);
    if (!names) return super.list(folder);
    return this.memory.recall(this.touched, folder, () => {
      const entries = new Map(super.list(folder));
      for (const name of names) {
        const kind = this.kindOf(path.join(folder, name));
        if (kind) entries.set(name, kind);
        else entries.delete(name);
      }
      return new Map([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
    });
  }

  override kindOf(file: string): FileKind | undefined {
    if (this.contents.has(file)) return this.contents.get(file) && 'file';
    // git has no empty folders.
    if (this.touched.has(file)) return this.list(file).size > 0 ? 'folder' : undefined;
    return super.kindOf(file);
  }
}
