import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import type { Completion } from '../../checkout/language';
import { span } from '../../core/span';
import { nearest } from '../../core/suggest';

/** The existing path below `base` that `name` most likely misspells. */
export function mendPath(checkout: Checkout, base: string, name: string): string | undefined {
  const segments: string[] = [];
  let at = base;
  for (const segment of name.split('/')) {
    const entries = checkout.files.list(at);
    const isThere = ['', '.', '..'].includes(segment) || entries.has(segment);
    const mended = isThere ? segment : mendName(segment, entries);
    if (mended === undefined) return undefined;
    segments.push(mended);
    at = path.resolve(at, mended);
  }
  const mended = segments.join('/');
  return mended === name ? undefined : mended;
}

/** An extension that two names share does not make them alike. */
function mendName(name: string, entries: ReadonlyMap<string, unknown>): string | undefined {
  const { name: stem, ext } = path.parse(name);
  const names = [...entries.keys()].map((entry) => path.parse(entry));
  const sameStem = names.flatMap((entry) => (entry.name === stem && entry.ext !== '' ? [entry.base] : []));
  // Tests that differ only in their numbers are siblings, not misspellings.
  const isSibling = (other: string): boolean => other.replace(/\d/g, '0') === stem.replace(/\d/g, '0');
  const stems = names.flatMap((entry) => (entry.ext === ext && !isSibling(entry.name) ? [entry.name] : []));
  const near = nearest(stem, stems);
  return nearest(name, sameStem) ?? sameStem[0] ?? (near === undefined ? undefined : near + ext);
}

/**
 * Completes the last segment of a path that is typed up to `offset`, from each of the bases.
 * `end` is where the segment ends, if it goes on after the cursor.
 */
export function completePath(
  checkout: Checkout,
  bases: readonly string[],
  typed: string,
  { offset, end }: { offset: number; end: number },
  wantsFile: (name: string) => boolean,
): Completion[] {
  const slash = typed.lastIndexOf('/') + 1;
  const replaced = span(offset - (typed.length - slash), end);
  const found = new Map<string, Completion>();
  for (const base of bases) {
    for (const [name, kind] of checkout.files.list(path.resolve(path.join(base, typed.slice(0, slash))))) {
      if (name.startsWith('.') || (kind === 'file' && !wantsFile(name))) continue;
      found.set(name, { label: name, kind, span: replaced });
    }
  }
  return [...found.values()];
}
