import { isAscii, isUtf8 } from 'node:buffer';

export type Encoding = 'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16be' | 'latin1';

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
}

/** Reads bytes as an editor shows them: a byte-order mark is obeyed and dropped; what is not UTF-8 is Latin-1. */
export function decode(bytes: Buffer): Decoded {
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), encoding: 'utf-8' };
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) {
    return { text: bytes.toString('utf8', 3), encoding: 'utf-8-bom' };
  }
  if (bytes[0] === 0xff && bytes[1] === 0xfe)
    return { text: bytes.toString('utf16le', 2), encoding: 'utf-16le' };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    const units = Buffer.from(bytes.subarray(2, bytes.length - (bytes.length % 2)));
    return { text: units.swap16().toString('utf16le'), encoding: 'utf-16be' };
  }
  return isUtf8(bytes)
    ? { text: bytes.toString('utf8'), encoding: 'utf-8' }
    : { text: bytes.toString('latin1'), encoding: 'latin1' };
}

/** The inverse of `decode`, so that a rewritten file keeps the bytes that the edit did not touch. */
export function encode({ text, encoding }: Decoded): Buffer {
  switch (encoding) {
    case 'utf-8':
    case 'latin1':
      return Buffer.from(text, encoding);
    case 'utf-8-bom':
      return Buffer.from('\ufeff' + text, 'utf8');
    case 'utf-16le':
      return Buffer.from('\ufeff' + text, 'utf16le');
    case 'utf-16be':
      return Buffer.from('\ufeff' + text, 'utf16le').swap16();
  }
}

/**
 * A copy of a piece of a larger text. V8 keeps the whole text alive for as long as a slice of it lives,
 * so names that go into an index pass through here.
 */
export function detach(piece: string): string {
  // Slicing a joined string first copies it, which is several times faster than a Buffer.
  return (' ' + piece).slice(1);
}
