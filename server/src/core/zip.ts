import { inflateRawSync } from 'node:zlib';
import { UserError } from './errors';

export interface ZipEntry {
  readonly name: string;
  /** The entry as it is stored, compressed. */
  readonly start: number;
  readonly size: number;
  readonly deflated: boolean;
}

const maxEntryBytes = 16 * 1024 * 1024;
const endSignature = Buffer.from('PK\x05\x06', 'latin1');
const entrySignature = 0x02014b50;

/** Lists a zip file, so that one of the 20,000 entries of a ct.sym can be read without a walk through the others. */
export function listZip(zip: Buffer): ZipEntry[] {
  const end = zip.lastIndexOf(endSignature);
  if (end < 0 || end + 22 > zip.length) throw new UserError('It is no zip file, or it is cut short.');
  const entries: ZipEntry[] = [];
  let at = zip.readUInt32LE(end + 16);
  while (at + 46 <= end && zip.readUInt32LE(at) === entrySignature) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    entries.push({
      name: zip.toString('utf8', at + 46, nameEnd),
      start: zip.readUInt32LE(at + 42),
      size: zip.readUInt32LE(at + 20),
      deflated: zip.readUInt16LE(at + 10) !== 0,
    });
    at = nameEnd + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  // The count has 16 bits, and stays at its maximum in a larger archive.
  if (Math.min(entries.length, 0xffff) !== zip.readUInt16LE(end + 10)) {
    throw new UserError('Its table of contents is damaged.');
  }
  return entries;
}

export function storedBytes(zip: Buffer, entry: ZipEntry): Buffer {
  if (entry.start + 30 > zip.length) throw damaged(entry);
  const start = entry.start + 30 + zip.readUInt16LE(entry.start + 26) + zip.readUInt16LE(entry.start + 28);
  return zip.subarray(start, start + entry.size);
}

/** Hands an entry's content to `parse`. Whatever goes wrong in either is put down to the entry. */
export function readEntry<T>(zip: Buffer, entry: ZipEntry, parse: (bytes: Buffer) => T): T {
  const stored = storedBytes(zip, entry);
  try {
    return parse(
      entry.deflated ? inflateRawSync(stored, { chunkSize: 4000, maxOutputLength: maxEntryBytes }) : stored,
    );
  } catch {
    throw damaged(entry);
  }
}

function damaged(entry: ZipEntry): UserError {
  return new UserError(`Its entry ${entry.name} is damaged.`);
}
