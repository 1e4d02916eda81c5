// The classes of a jar or a ct.sym. Each is written to the cache as a read-only outline when it is first needed.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import { cacheKey } from '../../core/cache';
import { UserError } from '../../core/errors';
import { cacheFolder } from '../../core/settings';
import { listZip, readEntry, type ZipEntry } from '../../core/zip';
import { binaryNameOf, dottedPackageOf } from '../model/classes';
import type { ClassArchive } from '../model/source-path';
import { writeOutline } from './class-outline';

/** A change to what an outline looks like needs a new number, since the old files stay in the cache. */
const outlineVersion = '1';

/** A ct.sym has a folder for each set of releases, named by their digits in base 36, and in it one for each module. */
const inCtSym = /^([\dA-Z]+)\/(?:[a-z]\w*\.[\w.]+\/)?([\w$/]+)\.sig$/;

class Archive implements ClassArchive {
  private readonly entries = new Map<string, ZipEntry>();
  private readonly files = new Map<string, string | undefined>();
  private readonly folder: string;
  private byPackage: Map<string, string[]> | undefined;

  constructor(
    private readonly file: string,
    private readonly zip: Buffer,
  ) {
    const entries = listZip(zip);
    const matches = entries.map(({ name }) => inCtSym.exec(name));
    const newest = matches.reduce(
      (digit, match) => (match?.[1] && match[1].slice(-1) > digit ? match[1].slice(-1) : digit),
      '',
    );
    entries.forEach((entry, at) => {
      const name = matches[at]?.[1]?.includes(newest)
        ? matches[at][2]
        : /^([\w$/]+)\.class$/.exec(entry.name)?.[1];
      if (name !== undefined) this.entries.set(name, entry);
    });
    this.folder = path.join(
      cacheFolder(),
      cacheKey('outlines', outlineVersion, file, zip.subarray(-100_000)),
    );
  }

  classes(): ReadonlyMap<string, readonly string[]> {
    if (this.byPackage) return this.byPackage;
    const found = (this.byPackage = new Map<string, string[]>());
    for (const name of this.entries.keys()) {
      if (name.includes('$')) continue;
      const names = found.get(dottedPackageOf(name)) ?? [];
      names.push(name.slice(name.lastIndexOf('/') + 1));
      found.set(dottedPackageOf(name), names);
    }
    return found;
  }

  fileOf(packageName: string, className: string): string | undefined {
    const binaryName = binaryNameOf(packageName, className);
    if (!this.entries.has(binaryName)) return undefined;
    if (!this.files.has(binaryName)) this.files.set(binaryName, this.write(binaryName));
    return this.files.get(binaryName);
  }

  /** A class that is damaged, or that the cache cannot take, is absent. */
  private write(binaryName: string): string | undefined {
    const file = path.join(this.folder, `${binaryName}.java`);
    if (fs.existsSync(file)) return file;
    const draft = `${file}.${randomUUID()}`;
    try {
      const outline = writeOutline(binaryName, (name) => {
        const entry = this.entries.get(name);
        return entry && readEntry(this.zip, entry, (bytes) => bytes);
      });
      fs.mkdirSync(path.dirname(file), { recursive: true });
      const origin = `// This is an outline of a compiled class in ${JSON.stringify(path.basename(this.file))}.\n`;
      fs.writeFileSync(draft, origin + outline, { mode: 0o444 });
      fs.renameSync(draft, file);
      return file;
    } catch {
      fs.rm(draft, { force: true }, () => undefined);
      return undefined;
    }
  }
}

/** One that is missing or damaged gives undefined. */
export const archiveAt = derived((checkout: Checkout, file: string): ClassArchive | undefined => {
  const bytes = checkout.files.readBytes(file);
  try {
    return bytes && new Archive(file, bytes);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
});

/** Opens an archive only when a class of these packages is asked for. */
export function lazyArchive(
  open: () => ClassArchive | undefined,
  holds: (packageName: string) => boolean,
): ClassArchive {
  return {
    classes: () => new Map([...(open()?.classes() ?? [])].filter(([packageName]) => holds(packageName))),
    fileOf: (packageName, className) =>
      holds(packageName) ? open()?.fileOf(packageName, className) : undefined,
  };
}
