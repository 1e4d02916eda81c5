import path from 'node:path';
import { derived, type Checkout } from './checkout';
import type { Files } from './files';

/** The file moved in JDK 16. */
const versionFiles = ['make/conf/version-numbers.conf', 'make/autoconf/version-numbers'];

/** The feature release that a JDK checkout builds. */
export function featureReleaseAt(files: Files, root: string): number | undefined {
  const numbers = versionFiles.map((file) => files.read(path.join(root, file))?.text ?? '').join('\n');
  const found = /^\s*DEFAULT_VERSION_FEATURE\s*=\s*"?(\d+)/m.exec(numbers);
  return found ? Number(found[1]) : undefined;
}

export const featureReleaseOf = derived((checkout: Checkout): number | undefined =>
  checkout.kind === 'jdk' ? featureReleaseAt(checkout.files, checkout.resolveInOpenJdk()) : undefined,
);
