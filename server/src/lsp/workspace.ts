import fs from 'node:fs';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Emitter, TextDocuments, type Connection } from 'vscode-languageserver/node';
import type { Checkout } from '../checkout/checkout';
import type { FileChange } from '../checkout/files';
import { Checkouts } from '../checkout/find';
import type { Context } from '../checkout/language';
import type { Encoding } from '../core/decode';
import { Document } from '../core/document';
import { withoutLinks } from '../core/markdown';
import { isWithin } from '../core/paths';
import { maxFileBytes } from '../core/read-file';
import { defaultSettings, type Settings } from '../core/settings';
import { pathOf } from './convert';
import type { Services } from './services';

/** What the editor has open: folders, their checkouts, and buffers. */
export class Workspace implements Services {
  readonly buffers = new TextDocuments(TextDocument);
  private readonly bufferChanged = new Emitter<string>();
  private readonly filesChanged = new Emitter<[Checkout, readonly FileChange[]]>();
  private readonly checkoutsChanged = new Emitter<void>();
  readonly known = new Checkouts();
  private readonly open = new Map<string, { uri: string; document: Document }>();
  private readonly edited = new Set<string>();
  /** A buffer does not tell how its file is stored, and javac and jtreg care. */
  private readonly encodings = new Map<string, Encoding | undefined>();
  private announced: readonly Checkout[] = [];
  folders: readonly string[] = [];
  settings: Settings = defaultSettings;

  constructor(readonly connection: Connection) {
    // The library finds a buffer's lines when it first needs them, which would delay the first key in a large file.
    this.buffers.onDidOpen(({ document }) => document.positionAt(0));
    this.buffers.onDidChangeContent(({ document }) => this.setBuffer(document.uri, document.getText()));
    this.buffers.onDidClose(({ document }) => this.setBuffer(document.uri, undefined));
    this.buffers.listen(connection);
  }

  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    const wanted = new Set([
      ...folders.flatMap((folder) => this.known.around(folder)),
      ...[...this.open.keys()].map((file) => this.checkoutOf(file)),
    ]);
    for (const checkout of this.known.all) if (!wanted.has(checkout)) this.known.forget(checkout);
    this.announce();
  }

  checkouts(): readonly Checkout[] {
    return this.known.all;
  }

  checkoutOf(file: string): Checkout | undefined {
    return this.known.all.find(({ root }) => root === file) ?? this.known.of(path.dirname(file));
  }

  openFiles(): string[] {
    return [...this.open.keys()];
  }

  openDocument(file: string): Document | undefined {
    return this.open.get(file)?.document;
  }

  /** As the editor spells it, which may differ from ours in its escapes. */
  uriOfOpen(file: string): string | undefined {
    return this.open.get(file)?.uri;
  }

  /** Undefined for a file that is not open, in no checkout, or past the size limit. */
  contextOf(file: string | undefined): Context | undefined {
    const document = file === undefined ? undefined : this.openDocument(file);
    if (!document || document.text.length > maxFileBytes) return undefined;
    const checkout = this.checkoutOf(document.path);
    return checkout && { document, checkout, settings: { ...this.settings, workedOn: this.edited } };
  }

  /** A file as it is on disk, unless the editor holds other text for it, in which offsets would be wrong. */
  savedDocument(file: string): Document | undefined {
    const saved = this.checkoutOf(file)?.files.read(file);
    const buffer = this.openDocument(file)?.text;
    const sameLines = (a: string, b: string): boolean =>
      a.split(/\r\n?|\n/).join() === b.split(/\r\n?|\n/).join();
    return saved && (buffer === undefined || sameLines(buffer, saved.text)) ? saved : undefined;
  }

  changeFiles(changes: readonly FileChange[]): void {
    for (const checkout of this.known.all) {
      const own = changes.filter((change) => isWithin(checkout.root, change.path));
      if (own.length === 0) continue;
      checkout.files.changed(own);
      for (const { path: file } of own) {
        const opened = this.open.get(file);
        this.encodings.delete(file);
        if (opened && opened.document.encoding !== checkout.files.read(file)?.encoding)
          this.setBuffer(opened.uri, opened.document.text);
      }
      this.filesChanged.fire([checkout, own]);
    }
    const marksRoot = ({ path: file, kind }: FileChange): boolean =>
      kind !== 'changed' && file.endsWith('TEST.ROOT');
    if (changes.some(marksRoot)) {
      for (const checkout of this.known.all) {
        if (checkout.kind === 'suite' && !fs.existsSync(checkout.resolve('TEST.ROOT')))
          this.known.forget(checkout);
      }
      this.setFolders(this.folders);
    }
  }

  onBufferChanged(listener: (file: string) => void): void {
    this.bufferChanged.event(listener);
  }

  onFilesChanged(listener: (checkout: Checkout, changes: readonly FileChange[]) => void): void {
    this.filesChanged.event((event) => listener(...event));
  }

  onCheckoutsChanged(listener: () => void): void {
    this.checkoutsChanged.event(listener);
  }

  log(message: string): void {
    this.connection.console.info(message);
  }

  warn(message: string): void {
    this.connection.window.showWarningMessage(withoutLinks(message));
  }

  private setBuffer(uri: string, text: string | undefined): void {
    const file = pathOf(uri);
    if (file === undefined) return;
    const checkout = this.checkoutOf(file);
    const before = this.openDocument(file);
    if (text === undefined) {
      this.open.delete(file);
    } else {
      if (before === undefined || !this.encodings.has(file))
        this.encodings.set(file, checkout?.files.read(file)?.encoding);
      if (before && before.text !== text) this.edited.add(file);
      const encoding = this.encodings.get(file) ?? 'utf-8';
      const document = before?.edited(text, encoding) ?? Document.opened(file, text, encoding);
      this.open.set(file, { uri, document });
    }
    checkout?.files.setBuffer(file, this.openDocument(file));
    if (checkout) this.announce();
    this.bufferChanged.fire(file);
  }

  private announce(): void {
    const now = this.known.all;
    if (now.length === this.announced.length && now.every((checkout, at) => checkout === this.announced[at]))
      return;
    this.announced = now;
    this.log(`Checkouts: ${now.map(({ root, kind }) => `${root} (${kind})`).join(', ') || 'none'}`);
    this.checkoutsChanged.fire();
  }
}
