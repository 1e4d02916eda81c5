import fs from 'node:fs';
import path from 'node:path';
import { Checkout, type CheckoutKind } from './checkout';
import { Files } from './files';
import { upwards } from './walk';

export const notACheckout =
  'is not in a JDK checkout or a jtreg suite. Use a folder at or below one that has make/RunTests.gmk or a TEST.ROOT.';

/** The checkout that a file or folder lies in. A JDK wins over the suites inside it. */
export function findCheckout(start: string): Checkout | undefined {
  const folders = [...upwards(path.resolve(start))];
  const found = (kind: CheckoutKind, root: string | undefined): Checkout | undefined =>
    root === undefined ? undefined : new Checkout(root, kind, new Files());
  const moduleFolder = folders.find((folder) => has(folder, 'module-info.java') && isModuleName(folder));
  return (
    found('jdk', folders.find(isJdk)) ??
    found(
      'suite',
      folders.find((folder) => has(folder, 'TEST.ROOT')),
    ) ??
    found(
      'sources',
      folders.find((folder) => has(folder, 'java.base/module-info.java')),
    ) ??
    found('sources', moduleFolder && path.dirname(moduleFolder))
  );
}

function isJdk(folder: string): boolean {
  return (
    has(folder, 'make/RunTests.gmk') ||
    has(folder, 'make/conf/version-numbers.conf') ||
    has(folder, 'src/java.base/share/classes')
  );
}

function isModuleName(folder: string): boolean {
  return /^(java|jdk)\.[\w.]+$/.test(path.basename(folder));
}

function has(folder: string, file: string): boolean {
  return fs.existsSync(path.join(folder, file));
}
