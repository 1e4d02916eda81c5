import path from 'node:path';
import type { Checkout } from '../../../checkout/checkout';
import { nearest } from '../../../text/suggest';

/** The existing path that `written` most likely misspells, each of its parts mended in turn. */
export function nearestPath(
  { files }: Checkout,
  base: string,
  written: string,
  accepts: (file: string) => boolean,
): string | undefined {
  let at = base;
  const mended: string[] = [];
  for (const part of written.split(/[/\\]/)) {
    const names = files.list(at);
    const extension = path.extname(part);
    const alike = [...names.keys()].filter((name) => path.extname(name) === extension);
    const stems = alike.map((name) => name.slice(0, name.length - extension.length));
    const stem = nearest(part.slice(0, part.length - extension.length), stems);
    const name = /^\.{0,2}$/.test(part) || names.has(part) ? part : stem && stem + extension;
    if (name === undefined) return undefined;
    mended.push(name);
    at = path.join(at, name);
  }
  return files.kindOf(path.resolve(at)) && accepts(path.resolve(at)) ? mended.join('/') : undefined;
}
