// The state of a path is a number that changes with a file's content, or with a folder's list of names.
import fs from 'node:fs';
import path from 'node:path';
import { coarsestTimeStampMs, listFolder } from '../../checkout/files';

const absent = 0;

/** This is the state of a path that may have changed while it was read. It equals no state, not even itself. */
const unsure = NaN;

/** A change within one tick of the file system's clock leaves the time stamps as they were. */
const tickMs = { fine: 50, coarse: coarsestTimeStampMs };

/** With `readSince`, the state is that in which the path has been from that time on. */
export function stateOf(file: string, readSince: number = Infinity): number {
  try {
    const status = fs.statSync(file, { throwIfNoEntry: false });
    const parent = path.dirname(file);
    if (!status)
      return readSince === Infinity || parent === file || !Number.isNaN(stateOf(parent, readSince))
        ? absent
        : unsure;
    const { ctimeMs, mtimeMs, size, ino, mode } = status;
    if (ctimeMs + (ctimeMs % 1000 === 0 ? tickMs.coarse : tickMs.fine) > readSince) return unsure;
    // An editor that saves through a second file touches the folder, whose names stay the same.
    return digestOf(
      status.isDirectory() ? [mode, ...listFolder(file)].join('/') : `${ctimeMs} ${mtimeMs} ${size} ${ino}`,
    );
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOTDIR' ? absent : unsure;
  }
}

/** Two multiplicative hashes give 52 bits, which a double holds exactly. */
function digestOf(text: string): number {
  let [low, high] = [0x811c9dc5, 0x1234567];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ text.charCodeAt(at), 0x5bd1e995);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0) + 1;
}
