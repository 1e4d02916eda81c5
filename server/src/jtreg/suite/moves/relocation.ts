import path from 'node:path';
import type { Move } from '../../../checkout/language';
import { isWithin } from '../../../core/paths';

/** Where a path will be after some moves. */
export type Relocation = (file: string) => string;

export function relocation(moves: readonly Move[]): Relocation {
  const deepestFirst = moves.toSorted((a, b) => b.from.length - a.from.length);
  return (file) => {
    const move = deepestFirst.find(({ from }) => isWithin(from, file));
    return move ? move.to + file.slice(move.from.length) : file;
  };
}

/**
 * How to spell the way from `base` to `target` once both have moved, in the manner of the old `name`.
 * Undefined if the old spelling still holds, or if a blank would cut the new one in two.
 */
export function respell(moved: Relocation, name: string, base: string, target: string): string | undefined {
  const [newBase, newTarget] = [moved(base), moved(target)];
  if (path.resolve(path.join(newBase, name)) === newTarget) return undefined;
  const way = path.relative(newBase, newTarget).replaceAll(path.sep, '/');
  if (/\s/.test(way)) return undefined;
  const [before, after] = [name.startsWith('/') ? '/' : '', way !== '' && name.endsWith('/') ? '/' : ''];
  return before + way + after || '.';
}

/** A library whose name starts with `/` may be spelt from any of its `bases`, but cannot climb out of one. */
export function respellRooted(
  moved: Relocation,
  name: string,
  bases: readonly string[],
  target: string,
): string | undefined {
  if (bases.some((base) => path.resolve(path.join(moved(base), name)) === moved(target))) return undefined;
  const own = bases.filter((each) => path.resolve(path.join(each, name)) === target);
  const base = [...own, ...bases].find((each) => isWithin(moved(each), moved(target)));
  return base === undefined ? undefined : respell(moved, name, base, target);
}
