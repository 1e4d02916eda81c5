import { version } from '../../../package.json';
import { cacheKey, readCache, writeCache } from '../checkout/cache';
import type { Checkout } from '../checkout/checkout';
import { walk } from '../checkout/walk';
import { gtestFolder, gtestsOf } from '../gtest/discovery';
import { stampOf } from './stamps';

/** The names of all gtests, remembered across restarts. A header can change any of them, so they go stale together. */
export function gtestNames(checkout: Checkout): string[] {
  const key = cacheKey('gtests', version, checkout.root);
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
