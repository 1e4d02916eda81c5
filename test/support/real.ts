import fs from 'node:fs';
import path from 'node:path';
import { findCheckout } from '../../server/src/checkout/find';
import { readConfigurations } from '../../server/src/make/configurations';
import { projectRoot } from './tree';

/** A real JDK checkout. Only the tests of a built one change it, and they undo each edit. */
export const realCheckout = process.env.JDK_CHECKOUT;

/** Its debug build with googletest, if it has been built. */
export const realBuild = (realCheckout ? readConfigurations(findCheckout(realCheckout)!) : []).find(
  ({ folder, debugLevel, hasGoogletest }) =>
    debugLevel.endsWith('debug') && hasGoogletest && fs.existsSync(path.join(folder, 'images/jdk/release')),
);

export const builtCheckout = { 'a JDK_CHECKOUT with a debug build': realBuild?.folder };

/** A JDK 25 with its src.zip. */
export const jdk25 = process.env.JDK25_HOME;

/** A checkout of jtreg's own repository. */
export const jtregCheckout = process.env.JTREG_CHECKOUT;

const folder = process.env.JDK_LENS_PEERS ?? path.join(projectRoot, '../shared');

/** The folder of `peers/` and `cases/`, which are not part of this project. */
export const peerMaterial = fs.existsSync(path.join(folder, 'peers')) ? folder : undefined;

/** The options of a test that is skipped unless each of these is there: `needs({ JDK_CHECKOUT: realCheckout })`. */
export function needs(inputs: Record<string, string | undefined>) {
  const missing = Object.keys(inputs).filter((name) => !inputs[name]);
  return { skip: missing.length > 0 && `needs ${missing.join(' and ')}` };
}
