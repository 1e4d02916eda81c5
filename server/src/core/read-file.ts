import fs from 'node:fs';
import { UserError } from './errors';

/** The largest source file of JDK 21 has 2.3 MB. */
export const maxFileBytes = 16 * 1024 * 1024;

export const tooLarge = `It is larger than the limit of ${maxFileBytes / 1024 / 1024} MiB.`;

/** Nearly every source fits, and then needs neither a `stat` nor a buffer of its own. */
const sharedBuffer = Buffer.allocUnsafeSlow(256 * 1024);

interface Limit {
  readonly bytes: number;
  /** With this, a larger file gives its start, this text and its end. Without it, such a file is an error. */
  readonly gap?: string;
}

/** Reads a regular file, or throws an error that names why it cannot. The bytes are good until the next call. */
export function readCapped(file: string, { bytes: most, gap }: Limit = { bytes: maxFileBytes }): Buffer {
  // Without O_NONBLOCK, opening a named pipe would wait for ever.
  const descriptor = fs.openSync(file, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  const readAt = (position: number, length: number): Buffer => {
    const part = Buffer.allocUnsafe(length);
    return part.subarray(0, fs.readSync(descriptor, part, 0, length, position));
  };
  try {
    const length = readStart(descriptor);
    if (length > 0 && length < sharedBuffer.length && length <= most) return sharedBuffer.subarray(0, length);
    const status = fs.fstatSync(descriptor);
    if (!status.isFile()) throw new UserError('It is not a regular file.');
    if (status.size <= most) return readAt(0, status.size);
    if (gap === undefined) throw new UserError(tooLarge);
    const half = Math.floor(most / 2);
    return Buffer.concat([readAt(0, half), Buffer.from(gap), readAt(status.size - half, half)]);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A folder or a pipe gives nothing here, and is then told from an empty file by its status. */
function readStart(descriptor: number): number {
  try {
    return fs.readSync(descriptor, sharedBuffer, 0, sharedBuffer.length, 0);
  } catch {
    return 0;
  }
}
