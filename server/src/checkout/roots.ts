// What marks the root of a JDK's sources.
import fs from 'node:fs';
import path from 'node:path';

export function has(folder: string, file: string): boolean {
  return fs.existsSync(path.join(folder, file));
}

export function isJdk(folder: string): boolean {
  return hasJdkFiles(folder) || openPartOf(folder) !== undefined;
}

function hasJdkFiles(folder: string): boolean {
  return (
    has(folder, 'make/RunTests.gmk') ||
    has(folder, 'make/conf/version-numbers.conf') ||
    has(folder, 'src/java.base/share/classes')
  );
}

/** A vendor keeps OpenJDK in `open/`, and its own additions in `closed/`. For the latter, this gives the former. */
export function openPartOf(folder: string): string | undefined {
  const open = path.join(folder, '../open');
  return path.basename(folder) === 'closed' && hasJdkFiles(open) ? open : undefined;
}

/** JDK 8 is a forest with a repository for each component, and its make has no RunTests.gmk. */
export function isJdk8(folder: string): boolean {
  return has(folder, 'jdk/src/share/classes') && has(folder, 'common/autoconf');
}
