import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../core/errors';
import { isWithin } from '../core/paths';

export interface WalkOptions {
  /** Whether to go into a folder. Version-control folders are never entered. */
  readonly enter?: (folder: string) => boolean;
  readonly unreadable?: (folder: string, reason: string) => void;
}

const versionControl = new Set(['.git', '.hg', '.svn']);

/**
 * Every file below a folder, in name order, straight from the disk and without filling any cache.
 * Links are followed, except one that leads back to a folder above it.
 */
export function* walk(top: string, options: WalkOptions = {}): Generator<string> {
  let real: string;
  try {
    real = fs.realpathSync.native(top);
  } catch (error) {
    options.unreadable?.(top, messageOf(error));
    return;
  }
  yield* walkFolder(top, [real], options);
}

function* walkFolder(folder: string, realPaths: readonly string[], options: WalkOptions): Generator<string> {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    options.unreadable?.(folder, messageOf(error));
    return;
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const file = folder + path.sep + entry.name;
    const link = entry.isSymbolicLink() ? followLink(file) : undefined;
    const status = link?.status ?? entry;
    if (status.isFile()) {
      yield file;
    } else if (status.isDirectory() && !versionControl.has(entry.name) && (options.enter?.(file) ?? true)) {
      if (link && realPaths.some((above) => isWithin(link.real, above))) continue;
      const real = link?.real ?? `${realPaths.at(-1)}${path.sep}${entry.name}`;
      yield* walkFolder(file, [...realPaths, real], options);
    }
  }
}

function followLink(file: string): { real: string; status: fs.Stats } | undefined {
  try {
    return { real: fs.realpathSync.native(file), status: fs.statSync(file) };
  } catch {
    return undefined;
  }
}
