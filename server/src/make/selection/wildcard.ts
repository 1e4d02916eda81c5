import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { UserError } from '../../core/errors';

/** make would start jtreg once for each. */
const maxMatches = 20_000;

/** Whether a name fits a pattern with `*` and `?`, and with `[sets]` if `sets` is on. It never backtracks far. */
export function fitsGlob(pattern: string, name: string, sets: boolean = false): boolean {
  const pieces = pattern.match(sets ? /\[[!^]?[^\]]+\]|[^]/g : /[^]/g) ?? [];
  let [piece, at, star, starAt] = [0, 0, -1, 0];
  while (at < name.length) {
    if (pieces[piece] === '*') [star, starAt] = [piece++, at];
    else if (fitsPiece(pieces[piece] ?? '', name.charAt(at))) [piece, at] = [piece + 1, at + 1];
    else if (star >= 0) [piece, at] = [star + 1, ++starAt];
    else return false;
  }
  return pieces.slice(piece).every((rest) => rest === '*');
}

function fitsPiece(piece: string, character: string): boolean {
  if (piece.length <= 1) return piece === '?' || piece === character;
  const negated = /^\[[!^]/.test(piece);
  const ranges = piece.slice(negated ? 2 : 1, -1).matchAll(/([^])(?:-([^]))?/g);
  return negated !== [...ranges].some(([, low = '', high = low]) => low <= character && character <= high);
}

/** make's `$(wildcard)` for an absolute pattern with `/`. Like make, it keeps `.`, `..` and doubled slashes. */
export function wildcard(checkout: Checkout, pattern: string): string[] {
  const { files } = checkout;
  const [first = '', ...segments] = pattern.split('/');
  let found = [first];
  for (const segment of segments) {
    found = found.flatMap((folder) => {
      const real = path.resolve(folder + '/');
      // GNU make also finds a file whose name has a / after it.
      if (!files.isFolder(real)) return segment === '' && files.isFile(real) ? [folder] : [];
      if (files.kindOf(path.resolve(real, segment))) return [`${folder}/${segment}`];
      if (!/[*?[]/.test(segment)) return [];
      return [...files.list(real).keys()]
        .filter((name) => (segment.startsWith('.') || !name.startsWith('.')) && fitsGlob(segment, name, true))
        .map((name) => `${folder}/${name}`);
    });
    if (found.length > maxMatches)
      throw new UserError(`${pattern} matches more than the limit of ${maxMatches} paths.`);
  }
  return found;
}
