import fs from 'node:fs/promises';
import { decode } from '../core/decode';
import { readCapped } from '../core/read-file';
import { paced } from '../core/slices';

/** More would hold up the editor. jtreg itself keeps 100,000 characters of each stream, unless it is told otherwise. */
const maxResultBytes = 4 * 1024 * 1024;
const maxOutput = 250_000;
/** For a file that lists many tests, and is read line by line or in the server. */
export const maxListBytes = 64 * 1024 * 1024;
/** In jtreg's words, so that the reader of methods knows of it. */
const gap = '\nOutput overflow:\n…\n';

/** When a file was last written; undefined if it is no regular file. */
export async function writtenAt(file: string): Promise<number | undefined> {
  const status = await fs.stat(file).catch(() => undefined);
  return status?.isFile() ? status.mtimeMs : undefined;
}

/** The text of a file that was written at or after `since`. Of one beyond `most` bytes, the start and the end. */
export async function readText(
  file: string,
  since: number = 0,
  most: number = maxResultBytes,
): Promise<string | undefined> {
  if (((await writtenAt(file)) ?? -1) < since) return undefined;
  try {
    return decode(readCapped(file, { bytes: most, gap })).text;
  } catch {
    return undefined;
  }
}

export async function firstExisting(paths: readonly string[]): Promise<string | undefined> {
  for (const each of paths) if (await fs.stat(each).catch(() => undefined)) return each;
  return undefined;
}

/** The start and the end of a long text, cut at line ends. */
export function abridged(text: string, most: number = maxOutput): string {
  if (text.length <= most) return text;
  const head = text.slice(0, text.lastIndexOf('\n', most / 2) + 1 || most / 2);
  const tail = text.slice(-most / 2);
  return head + gap + tail.slice(tail.indexOf('\n') + 1);
}

export async function* linesOf(text: string): AsyncGenerator<string> {
  for await (const [, line = ''] of paced(text.matchAll(/([^\r\n]*)(?:\r?\n|\r|$)/g))) yield line;
}

/** Makes a summary of a text that may be long and have several lines. */
export function oneLine(text: string): string {
  return text.slice(0, 2000).replace(/\s+/g, ' ').trim();
}
