import type * as lsp from 'vscode-languageserver/node';
import { newFindings } from '../check/changes/new-findings';
import { checkPaths } from '../check/check-pool';
import { checkDocument, languagesOf, unchecked } from '../check/features';
import { byFile, FileChecker, type FileFinding } from '../check/file-checker';
import { applyLevels } from '../check/rules';
import { policyOf } from '../check/team';
import type { Document } from '../core/document';
import type { Finding } from '../core/finding';
import { tooLarge } from '../core/read-file';
import type { CheckPathsParams, CheckPathsResult } from '../protocol/checks';
import { toDiagnostic, uriOf } from './convert';
import type { Workspace } from './workspace';

/** Publishes the findings of open buffers as they change, and those of the last check of files on disk. */
export class Diagnostics {
  private readonly waiting = new Set<string>();
  private draining = false;
  private found = new WeakMap<Document, Promise<Finding[]>>();
  /** The files that the last check of paths found something in. They keep their findings while they are closed. */
  private listed = new Set<string>();
  private readonly shown = new Map<string, string>();
  /** These problems with a jdk-lens.json or a baseline have been shown. */
  private readonly told = new Set<string>();

  constructor(private readonly workspace: Workspace) {
    workspace.onBufferChanged((file) => this.schedule([file]));
    workspace.onFilesChanged((_checkout, changes) => {
      this.recheckOpenFiles();
      this.schedule(changes.map(({ path }) => path).filter((file) => this.listed.has(file)));
    });
  }

  /** Something that findings depend on has changed. */
  recheckOpenFiles(): void {
    this.found = new WeakMap();
    this.schedule(this.workspace.openFiles());
  }

  findingsOf(document: Document): Promise<Finding[]> {
    const findings = this.found.get(document) ?? this.compute(document);
    this.found.set(document, findings);
    return findings;
  }

  async checkPaths(
    { paths, revisions = {} }: CheckPathsParams,
    cancellation: lsp.CancellationToken,
    progress: (done: number, total: number) => void,
  ): Promise<CheckPathsResult> {
    const abort = new AbortController();
    cancellation.onCancellationRequested(() => abort.abort());
    const options = { signal: abort.signal, progress, inBackground: true };
    const { settings, known } = this.workspace;
    const checked = [await checkPaths(paths, settings, options)];
    for (const checkout of known.all) {
      const revision = revisions[checkout.root];
      if (revision !== undefined)
        checked.push(await newFindings(checkout, revision, [checkout.root], settings, options));
    }
    const files = checked.reduce((sum, each) => sum + each.files, 0);
    const findings = checked.flatMap((each) => each.findings);

    const toPublish = new Map([
      ...[...this.listed].map((file): [string, FileFinding[]] => [file, []]),
      ...byFile(findings),
    ]);
    this.listed = new Set(findings.map(({ path }) => path));
    for (const [file, own] of toPublish) {
      if (!this.workspace.openDocument(file)) this.publishFromDisk(file, own);
    }
    const errors = findings.filter(({ severity }) => severity === 'error').length;
    return { files, errors, others: findings.length - errors };
  }

  private async compute(document: Document): Promise<Finding[]> {
    const context = this.workspace.contextOf(document.path);
    if (context) {
      const problem = policyOf(context.checkout, context.settings).problem?.message;
      if (problem !== undefined && !this.told.has(problem)) this.workspace.warn(problem);
      if (problem !== undefined) this.told.add(problem);
      return checkDocument({ ...context, document });
    }
    const checkout = this.workspace.checkoutOf(document.path);
    if (!checkout || languagesOf(document.path, checkout).length === 0) return [];
    return applyLevels([unchecked(`This file is not checked. ${tooLarge}`)], this.workspace.settings);
  }

  private schedule(files: readonly string[]): void {
    for (const file of files) this.waiting.add(file);
    if (!this.draining) void this.drain();
  }

  /** One file at a time, after the messages that have arrived: a burst of keystrokes costs one check. */
  private async drain(): Promise<void> {
    this.draining = true;
    for (const file of this.waiting) {
      await new Promise(setImmediate);
      this.waiting.delete(file);
      await this.update(file).catch((error: unknown) => this.workspace.log(`${file}: ${String(error)}`));
    }
    this.draining = false;
  }

  private async update(file: string): Promise<void> {
    const document = this.workspace.openDocument(file);
    if (document) {
      const uri = this.workspace.uriOfOpen(file) ?? uriOf(file);
      const version = this.workspace.buffers.get(uri)?.version;
      const findings = await this.findingsOf(document);
      this.publish(
        file,
        uri,
        findings.map((finding) => toDiagnostic(finding, document.lines.rangeOf(finding.span))),
        version,
      );
    } else if (this.listed.has(file) && this.workspace.checkoutOf(file)?.files.isFile(file)) {
      this.publishFromDisk(
        file,
        await new FileChecker(this.workspace.settings, this.workspace.known).check(file),
      );
    } else if (this.shown.has(file)) {
      this.publishFromDisk(file, []);
    }
  }

  private publishFromDisk(file: string, findings: readonly FileFinding[]): void {
    const diagnostics = findings.map((finding) => toDiagnostic(finding, finding.range));
    this.publish(file, this.shown.get(file) ?? uriOf(file), diagnostics);
  }

  private publish(file: string, uri: string, diagnostics: lsp.Diagnostic[], version?: number): void {
    if (diagnostics.length > 0) this.shown.set(file, uri);
    else this.shown.delete(file);
    void this.workspace.connection.sendDiagnostics({ uri, diagnostics, version });
  }
}
