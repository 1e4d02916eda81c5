import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import path from 'node:path';
import type { FileFinding } from '../check/file-checker';
import { fixed } from '../check/fixing';
import { allRules } from '../check/rules';
import { Checkouts } from '../checkout/find';
import { encode } from '../core/decode';
import type { Document } from '../core/document';
import { messageOf } from '../core/errors';
import type { Settings } from '../core/settings';
import { writeWhole } from '../core/write-file';
import { forTerminal, shownPath } from './command';

export interface Mended {
  readonly before: Document;
  readonly after: Document;
}

/** Mends in memory the files that have one of these findings with a sure fix. */
export async function mend(findings: readonly FileFinding[], settings: Settings): Promise<Mended[]> {
  const checkouts = new Checkouts();
  const mended: Mended[] = [];
  for (const file of new Set(
    findings.filter(({ rule }) => allRules[rule]?.isFixSure).map((each) => each.path),
  )) {
    const checkout = checkouts.of(path.dirname(file));
    const before = checkout?.files.read(file);
    // Bytes that do not survive reading and writing would be lost.
    if (!checkout || !before || !checkout.files.readBytes(file)?.equals(encode(before))) continue;
    const after = await fixed({ document: before, checkout, settings });
    if (after !== before) mended.push({ before, after });
  }
  return mended;
}

/** Gives the files that were written. One that cannot be written is named, and stays as it was. */
export function save(mended: readonly Mended[]): string[] {
  return mended.flatMap(({ after }) => {
    try {
      writeWhole(after.path, encode(after));
      return [after.path];
    } catch (error) {
      process.stderr.write(
        `${forTerminal(`jdk-lens: ${shownPath(after.path)} was not fixed: ${messageOf(error)}`)}\n`,
      );
      return [];
    }
  });
}

/** The patch has the bytes of each file, so that `git apply` takes it. UTF-16 can only be shown as text. */
export function patchOf(mended: readonly Mended[]): Buffer {
  const patches = mended.map(({ before, after }) => {
    const name = shownPath(before.path);
    const [old = '', fresh = ''] = [before, after].map((each) =>
      (each.encoding.startsWith('utf-16') ? Buffer.from(each.text) : encode(each)).toString('latin1'),
    );
    return createTwoFilesPatch(`a/${name}`, `b/${name}`, old, fresh, undefined, undefined, {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
    });
  });
  return Buffer.from(patches.join(''), 'latin1');
}
