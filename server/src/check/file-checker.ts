import fs from 'node:fs';
import type { Checkout } from '../checkout/checkout';
import { readDocument } from '../checkout/files';
import { Checkouts } from '../checkout/find';
import { walk } from '../checkout/walk';
import { Document } from '../core/document';
import type { Edit } from '../core/edit';
import { messageOf } from '../core/errors';
import type { Finding } from '../core/finding';
import type { Range } from '../core/lines';
import { parentOf } from '../core/paths';
import type { Severity } from '../core/rule';
import type { Settings } from '../core/settings';
import { checkDocument, languagesOf, unchecked } from './features';
import { markOf, type Mark } from './known-findings';
import { languages } from './languages';
import { applyLevels } from './rules';
import { isIgnored, policyOf } from './team';

/** A finding that no longer needs its document. */
export interface FileFinding extends Mark {
  readonly path: string;
  readonly range: Range;
  readonly severity: Severity;
  readonly message: string;
  readonly fixes: readonly FileFix[];
}

export interface FileFix {
  readonly title: string;
  readonly edits: readonly { readonly path: string; readonly range: Range; readonly text: string }[];
}

export function byFile(findings: readonly FileFinding[]): Map<string, FileFinding[]> {
  const groups = new Map(findings.map(({ path: file }): [string, FileFinding[]] => [file, []]));
  for (const finding of findings) groups.get(finding.path)?.push(finding);
  return groups;
}

/** Checks files as they are on disk. */
export class FileChecker {
  /** Files come folder by folder, and to find a folder's checkout asks the disk. */
  private last: { readonly folder: string; readonly checkout: Checkout | undefined } | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly checkouts: Checkouts = new Checkouts(),
  ) {}

  async check(file: string): Promise<FileFinding[]> {
    const checkout = this.checkoutOf(file);
    const asked = checkout ? languagesOf(file, checkout).filter((language) => 'check' in language) : [];
    if (!checkout || asked.length === 0) return [];
    try {
      const document = readDocument(file);
      const findings = await checkDocument({ document, checkout, settings: this.settings }, asked);
      return findings.map((finding) => located(document, finding, checkout));
    } catch (error) {
      const policy = policyOf(checkout, this.settings);
      return isIgnored(policy, checkout.relative(file)) ? [] : this.unreadable(file, messageOf(error));
    }
  }

  /** Whether its findings depend only on what was read through the checkout. A file that cannot be read is tried again. */
  mayBeKept(file: string, findings: readonly FileFinding[]): boolean {
    const checkout = this.checkoutOf(file);
    const looksBeyond =
      checkout && languages.some((each) => each.looksBeyondFiles && each.handles(file, checkout));
    return !looksBeyond && !findings.some(({ rule }) => rule === 'suite/unchecked-file');
  }

  /** The files at or below these paths, each once, and a finding for each folder that cannot be read. */
  filesBelow(paths: readonly string[]): { files: string[]; findings: FileFinding[] } {
    const findings: FileFinding[] = [];
    const files = paths.flatMap((top) => {
      if (!fs.statSync(top, { throwIfNoEntry: false })?.isDirectory()) return [top];
      const output = buildFolderOf(this.checkouts.of(top));
      return [
        ...walk(top, {
          enter: (folder) => folder !== output,
          unreadable: (folder, reason) => findings.push(...this.unreadable(folder, reason)),
        }),
      ];
    });
    return { files: [...new Set(files)], findings };
  }

  private checkoutOf(file: string): Checkout | undefined {
    const folder = parentOf(file);
    if (this.last?.folder !== folder) this.last = { folder, checkout: this.checkouts.of(folder) };
    return this.last.checkout;
  }

  private unreadable(file: string, reason: string): FileFinding[] {
    const findings = applyLevels(
      [unchecked(`This was not checked, because it cannot be read. ${reason}`)],
      this.settings,
    );
    return findings.map((finding) => located(new Document(file, ''), finding));
  }
}

function buildFolderOf(checkout: Checkout | undefined): string | undefined {
  return checkout?.kind === 'jdk' ? checkout.resolve('build') : undefined;
}

function located(document: Document, finding: Finding, checkout?: Checkout): FileFinding {
  const { span, severity, message, fixes = [] } = finding;
  const placed = ({ path: file = document.path, span: at, text }: Edit): FileFix['edits'][number] => {
    const target = file === document.path ? document : checkout?.files.read(file);
    return { path: file, range: (target ?? new Document(file, '')).lines.rangeOf(at), text };
  };
  return {
    ...markOf(document, finding),
    path: document.path,
    range: document.lines.rangeOf(span),
    severity,
    message,
    fixes: fixes.map(({ title, edits }) => ({ title, edits: edits.map(placed) })),
  };
}
