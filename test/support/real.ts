import fs from 'node:fs';
import path from 'node:path';
import { projectRoot } from './tree';

/** A real JDK checkout. Tests never change it. */
export const realCheckout = process.env.JDK_CHECKOUT;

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
