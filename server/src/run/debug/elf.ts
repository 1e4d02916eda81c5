/** Gives fewer bytes at the end of the file. */
export type ReadAt = (offset: number, length: number) => Promise<Buffer>;

const headerBytes = 64;
/** Only names and notes are read. */
const maxSectionBytes = 1 << 20;
const magic = Buffer.from('\x7fELF\x02\x01', 'latin1');

/** By name, the start of each section of a 64-bit little-endian ELF file. Undefined for any other file. */
export async function elfSections(read: ReadAt): Promise<Map<string, () => Promise<Buffer>> | undefined> {
  const header = await read(0, headerBytes);
  if (header.length < headerBytes || !header.subarray(0, magic.length).equals(magic)) return undefined;
  const offsetIn = (bytes: Buffer, at: number): number =>
    Math.min(Number(bytes.readBigUInt64LE(at)), 2 ** 50);
  const [count, namesIndex] = [header.readUInt16LE(60), header.readUInt16LE(62)];
  const table = await read(offsetIn(header, 40), count * headerBytes);
  if (table.length < count * headerBytes || namesIndex >= count) return undefined;

  const contentOf = (index: number): Promise<Buffer> =>
    read(
      offsetIn(table, index * headerBytes + 24),
      Math.min(offsetIn(table, index * headerBytes + 32), maxSectionBytes),
    );
  const names = await contentOf(namesIndex);
  const sections = Array.from({ length: count }, (_, index) => {
    const start = table.readUInt32LE(index * headerBytes);
    const [name = ''] = names.toString('latin1', start, start + 64).split('\0', 1);
    return [name, () => contentOf(index)] as const;
  });
  return new Map(sections);
}
