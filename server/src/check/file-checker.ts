import fs from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import { readDocument } from '../checkout/files';
import { Checkouts } from '../checkout/find';
import { walk } from '../checkout/walk';
import { messageOf } from '../core/errors';
import type { Finding } from '../core/finding';
import { Lines, type Range } from '../core/lines';
import type { Severity } from '../core/rule';
import type { Settings } from '../core/settings';
import { checkDocument, languagesOf, unchecked } from './features';
import { applyLevels } from './rules';

/** A finding that no longer needs its document. */
export interface FileFinding {
  readonly path: string;
  readonly range: Range;
  readonly severity: Severity;
  readonly rule: string;
  readonly message: string;
}

/** Checks files as they are on disk. */
export class FileChecker {
  constructor(
    private readonly settings: Settings,
    private readonly checkouts: Checkouts = new Checkouts(),
  ) {}

  async check(file: string): Promise<FileFinding[]> {
    const checkout = this.checkouts.of(path.dirname(file));
    const asked = checkout ? languagesOf(file, checkout).filter((language) => 'check' in language) : [];
    if (!checkout || asked.length === 0) return [];
    try {
      const document = readDocument(file);
      const findings = await checkDocument({ document, checkout, settings: this.settings }, asked);
      return findings.map((finding) => located(file, document.lines, finding));
    } catch (error) {
      return this.unreadable(file, messageOf(error));
    }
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

  private unreadable(file: string, reason: string): FileFinding[] {
    const findings = applyLevels(
      [unchecked(`This was not checked, because it cannot be read. ${reason}`)],
      this.settings,
    );
    return findings.map((finding) => located(file, new Lines(''), finding));
  }
}

function buildFolderOf(checkout: Checkout | undefined): string | undefined {
  return checkout?.kind === 'jdk' ? checkout.resolve('build') : undefined;
}

function located(file: string, lines: Lines, { span, severity, rule, message }: Finding): FileFinding {
  return { path: file, range: lines.rangeOf(span), severity, rule, message };
}
