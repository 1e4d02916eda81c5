import path from 'node:path';
import type { Checkout } from '../../../checkout/checkout';
import { mendPath } from '../../suite/paths';

/** The existing path that `written` most likely misspells, if it is of the wanted kind. */
export function nearestPath(
  checkout: Checkout,
  base: string,
  written: string,
  accepts: (file: string) => boolean,
): string | undefined {
  const withSlashes = written.replaceAll('\\', '/');
  const mended = mendPath(checkout, base, withSlashes) ?? withSlashes;
  const file = path.resolve(path.join(base, mended));
  return checkout.files.kindOf(file) && accepts(file) ? mended : undefined;
}
