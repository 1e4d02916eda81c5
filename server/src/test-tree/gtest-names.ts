import { version } from '../../../package.json';
import type { Checkout } from '../checkout/checkout';
import { walk } from '../checkout/walk';
import { cacheKey, readCache, writeCache } from '../core/cache';
import { gtestFolder, gtestsOf } from '../gtest/discovery';
import { stampOf } from './stamps';

/** Raise it when other sources count as gtests. */
const cacheFormat = '2';

/** The names of all gtests, remembered across restarts. A header can change any of them, so they go stale together. */
export function gtestNames(checkout: Checkout): string[] {
  const key = cacheKey('gtests', version, cacheFormat, checkout.root);
  const files = [...walk(checkout.resolve(gtestFolder))];
  const stamps = files.map(stampOf);
  const state = cacheKey('state', files.join(), stamps.join());
  const [known, ...remembered] = readCache(key)?.toString().split('\n') ?? [];
  if (known === state) return remembered;
  const names = gtestsOf(checkout).map(({ name }) => name);
  if (names.length > 0 && !stamps.includes(undefined))
    writeCache(key, Buffer.from([state, ...names].join('\n')));
  return names;
}
