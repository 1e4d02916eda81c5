// A link from outside a JDK checkout may lead into one, such as to a suite. The suite's libraries, sources and make lie
// above the link's target, so its files are handled under their real paths, and shown under the link.
import path from 'node:path';
import { isWithin, realPathOf, upwards } from '../core/paths';
import { isJdk } from './roots';

/** The target of each such link that has been met. */
const targets = new Map<string, string>();
const examined = new Set<string>();

/** Gives the path by which a file or folder is known in its checkout. */
export function behindLink(file: string): string {
  if (!examined.has(path.dirname(file))) examine(path.dirname(file));
  for (const [link, target] of targets) if (isWithin(link, file)) return target + file.slice(link.length);
  return file;
}

/** As `behindLink`, for a folder that may be the link itself. */
export function folderBehindLink(folder: string): string {
  if (!examined.has(folder)) examine(folder);
  return behindLink(folder);
}

/** Gives the path by which the user came to a file of a checkout. */
export function throughLink(file: string): string {
  for (const [link, target] of targets) if (isWithin(target, file)) return link + file.slice(target.length);
  return file;
}

function examine(folder: string): void {
  examined.add(folder);
  if (realPathOf(folder) === folder) return;
  const isInJdk = (each: string): boolean => [...upwards(each)].some(isJdk);
  if (isInJdk(folder)) return;
  const link = [...upwards(folder)].findLast((each) => isInJdk(realPathOf(each)));
  if (link !== undefined) targets.set(link, realPathOf(link));
}
