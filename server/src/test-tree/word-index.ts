// Which Java files of a checkout hold a word. References, the count above a library class and related tests share it.
import fs from 'node:fs';
import type { Checkout } from '../checkout/checkout';
import type { FileChange } from '../checkout/files';
import { walk } from '../checkout/walk';
import { isWithin } from '../core/paths';
import { maxFileBytes } from '../core/read-file';
import { isWordPart } from '../java/syntax/lexer';

/** One step of a search. Between steps the thread answers other requests, and the search can be given up. */
export interface SearchStep {
  readonly files: readonly string[];
  /** This many files have been looked at, so the next step starts here. */
  readonly done: number;
  readonly total: number;
}

const filesPerStep = 2000;
const maxWords = 30;

export class WordIndex {
  private listed: { readonly ofTests: readonly string[]; all?: readonly string[] } | undefined;
  /** For each word, the first `scanned` files are known. The word that was asked for last is at the end. */
  private readonly words = new Map<string, { hits: Set<string>; scanned: number }>();
  private buffer = Buffer.allocUnsafe(1 << 20);

  constructor(private readonly checkout: Checkout) {}

  /** The JDK's own sources come after the files of the tests, and only on request. */
  files(withSources: boolean): readonly string[] {
    const { checkout } = this;
    const below = (top: string): string[] => [...walk(top)].filter((file) => file.endsWith('.java'));
    this.listed ??= { ofTests: below(checkout.kind === 'jdk' ? checkout.resolve('test') : checkout.root) };
    if (!withSources || checkout.kind !== 'jdk') return this.listed.ofTests;
    return (this.listed.all ??= [...this.listed.ofTests, ...below(checkout.resolveInOpenJdk('src'))]);
  }

  step(word: string, withSources: boolean, from: number): SearchStep {
    const files = this.files(withSources);
    const known = this.words.get(word) ?? { hits: new Set<string>(), scanned: 0 };
    this.words.delete(word);
    this.words.set(word, known);
    for (const oldest of [...this.words.keys()].slice(0, -maxWords)) this.words.delete(oldest);
    const done = Math.min(files.length, Math.max(known.scanned, from + filesPerStep));
    for (const file of files.slice(known.scanned, done)) if (this.holds(file, word)) known.hits.add(file);
    known.scanned = Math.max(known.scanned, done);
    return {
      files: files.slice(from, done).filter((file) => known.hits.has(file)),
      done,
      total: files.length,
    };
  }

  testFilesHolding(word: string): Set<string> {
    const found = new Set<string>();
    for (let from = 0; from < this.files(false).length;) {
      const { files, done } = this.step(word, false, from);
      for (const file of files) found.add(file);
      from = done;
    }
    return found;
  }

  changed(changes: readonly FileChange[]): void {
    const own = changes.filter(({ path }) => !isWithin(this.checkout.resolve('build'), path));
    // A file that comes or goes may be a folder of sources.
    if (
      own.length > 100 ||
      own.some(({ kind, path }) => kind !== 'changed' && /\.java$|[\\/][^.\\/]*$/.test(path))
    ) {
      this.listed = undefined;
      this.words.clear();
    }
    for (const { path } of own.filter((change) => change.path.endsWith('.java')))
      for (const [word, { hits }] of this.words) hits[this.holds(path, word) ? 'add' : 'delete'](path);
  }

  private holds(file: string, word: string): boolean {
    const bytes = this.read(file);
    const length = Buffer.byteLength(word);
    for (let at = bytes.indexOf(word); at >= 0; at = bytes.indexOf(word, at + 1))
      if (!isWordPart(bytes[at - 1] ?? 0) && !isWordPart(bytes[at + length] ?? 0)) return true;
    return false;
  }

  /** One buffer serves all files. A file that cannot be read counts as empty. */
  private read(file: string): Buffer {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(file, 'r');
      let length = fs.readSync(descriptor, this.buffer, 0, this.buffer.length, 0);
      while (length === this.buffer.length && length < maxFileBytes) {
        this.buffer = Buffer.allocUnsafe(length * 2);
        length = fs.readSync(descriptor, this.buffer, 0, this.buffer.length, 0);
      }
      return this.buffer.subarray(0, length);
    } catch {
      return Buffer.alloc(0);
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }
}
