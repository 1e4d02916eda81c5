import { version } from '../../../package.json';
import type { Checkout } from '../checkout/checkout';
import { walk } from '../checkout/walk';
import { cacheKey, readCache, writeCache } from '../core/cache';
import { messageOf } from '../core/errors';
import { readCapped } from '../core/read-file';
import { gtestFolder, gtestsOf, isGtestSource } from '../gtest/discovery';
import { stampOf } from './stamps';

/** Raise it when other sources count as gtests. */
const cacheFormat = '2';

/** Gives each gtest source that cannot be read, with the reason. Its tests are in no list. */
export function unreadableGtestSources(checkout: Checkout): [file: string, reason: string][] {
  return [...walk(checkout.resolve(gtestFolder))].flatMap((file): [string, string][] => {
    try {
      if (isGtestSource(checkout, file)) readCapped(file);
      return [];
    } catch (error) {
      return [[file, messageOf(error)]];
    }
  });
}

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
