import fs from 'node:fs';
import path from 'node:path';

/** Whether `file` is `folder` or lies below it. Both are absolute and normal. */
export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** A folder and each folder above it, nearest first. */
export function* upwards(folder: string): Generator<string> {
  for (let at = folder; ; at = path.dirname(at)) {
    yield at;
    if (path.dirname(at) === at) return;
  }
}

/** A path with its links resolved. A path that does not exist stays as it is. */
export function realPathOf(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return file;
  }
}

let last = { file: '', folder: '.' };

/** This is `path.dirname` for the file at hand. It gives the same string again, which a map need not hash anew. */
export function parentOf(file: string): string {
  if (file !== last.file) {
    const folder = path.dirname(file);
    last = { file, folder: folder === last.folder ? last.folder : folder };
  }
  return last.folder;
}
