import fs from 'node:fs/promises';
import path from 'node:path';
import { firstExisting } from '../disk';
import { elfSections } from './elf';

/** Says so if the first of these binaries that exists has no debug information. It can tell only for ELF. */
export async function missingSymbols(candidates: readonly string[]): Promise<string | undefined> {
  const binary = await firstExisting(candidates);
  const file = binary === undefined ? undefined : await fs.open(binary).catch(() => undefined);
  if (binary === undefined || !file) return undefined;
  try {
    const sections = await elfSections(async (offset, length) => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, offset);
      return buffer.subarray(0, bytesRead);
    });
    if (!sections || sections.has('.debug_info') || sections.has('.zdebug_info')) return undefined;
    const [link] = (await sections.get('.gnu_debuglink')?.())?.toString().split('\0') ?? [];
    const buildId = (await sections.get('.note.gnu.build-id')?.())?.toString('hex', 16);
    const folder = path.dirname(await fs.realpath(binary));
    const places = [
      ...(link
        ? [folder, path.join(folder, '.debug'), `/usr/lib/debug${folder}`].map((each) =>
            path.join(each, link),
          )
        : []),
      ...(buildId ? [`/usr/lib/debug/.build-id/${buildId.slice(0, 2)}/${buildId.slice(2)}.debug`] : []),
    ];
    if (await firstExisting(places)) return undefined;
    return (
      `${binary} has no debug information${link ? ` (its ${link} is missing)` : ''}, so breakpoints in its sources will not bind. ` +
      "Build after 'bash configure --with-native-debug-symbols=internal'."
    );
  } finally {
    await file.close();
  }
}
