import path from 'node:path';
import type { Files } from './files';

/** The feature release that a JDK checkout builds. */
export function featureReleaseAt(files: Files, root: string): number | undefined {
  const numbers = files.read(path.join(root, 'make/conf/version-numbers.conf'))?.text ?? '';
  const found = /^\s*DEFAULT_VERSION_FEATURE\s*=\s*"?(\d+)/m.exec(numbers);
  return found ? Number(found[1]) : undefined;
}
