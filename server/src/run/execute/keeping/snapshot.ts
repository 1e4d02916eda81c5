import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { entriesIn, fingerprintOf, type Inputs } from './fingerprint';

/** Raise it when a manifest's fields, or what may be kept, change. A snapshot of another version is made anew. */
const formatVersion = 1;
const maxSnapshots = 40;

interface Manifest {
  readonly version: number;
  /** This stands for the JDK and for all else that is no file. */
  readonly conditions: string;
  readonly inputs: Inputs;
  readonly digest: string;
  /** It has the hash of each file, by its path in the snapshot. */
  readonly files: Readonly<Record<string, string>>;
}

/** A copy of one folder of jtreg's work folder, with what it was compiled from. */
export class Snapshot {
  private readonly staging: string;
  private readonly staged: Promise<Manifest | undefined>;

  /** The copy for this run is made at once, while make builds. */
  constructor(private readonly folder: string) {
    this.staging = `${folder}.${randomUUID()}`;
    this.staged = this.stage().catch(() => undefined);
  }

  /**
   * Puts the classes in place if they are still valid. One rename does it, which fails if jtreg has begun to fill the
   * folder itself. So jtreg finds all of them or none, however late this comes.
   */
  async restore(conditions: string, target: string): Promise<boolean> {
    const manifest = await this.staged;
    if (manifest?.conditions !== conditions) return false;
    if ((await fingerprintOf(manifest.inputs)).digest !== manifest.digest) return false;
    await fs.mkdir(path.dirname(target), { recursive: true });
    return fs.rename(this.staging, target).then(
      () => true,
      () => false,
    );
  }

  /** Keeps these files of `source`, unless an input has changed since `startedAt`, and so perhaps after javac read it. */
  async save(
    conditions: string,
    inputs: Inputs,
    source: string,
    files: readonly string[],
    startedAt: number,
  ): Promise<void> {
    const { digest, changedAt } = await fingerprintOf(inputs);
    await fs.rm(this.folder, { recursive: true, force: true });
    if (changedAt >= startedAt || files.length === 0) return;
    const hashes: Record<string, string> = {};
    for (const name of files.map((file) => path.relative(source, file)))
      hashes[name] = await copy(source, path.join(this.folder, 'files'), name);
    const manifest: Manifest = { version: formatVersion, conditions, inputs, digest, files: hashes };
    await fs.writeFile(path.join(this.folder, 'manifest.json'), JSON.stringify(manifest));
    await dropOldest(path.dirname(this.folder));
  }

  async dispose(): Promise<void> {
    await this.staged;
    await fs.rm(this.staging, { recursive: true, force: true });
  }

  private async stage(): Promise<Manifest | undefined> {
    const manifest = JSON.parse(
      await fs.readFile(path.join(this.folder, 'manifest.json'), 'utf8'),
    ) as Manifest;
    if (manifest.version !== formatVersion) return undefined;
    for (const [name, hash] of Object.entries(manifest.files)) {
      if (name.includes('..') || (await copy(path.join(this.folder, 'files'), this.staging, name)) !== hash)
        return undefined;
    }
    await fs.utimes(this.folder, new Date(), new Date());
    return manifest;
  }
}

/** Gives the file's hash. The copy is newer than any source, which is what jtreg goes by. */
async function copy(from: string, to: string, name: string): Promise<string> {
  const bytes = await fs.readFile(path.join(from, name));
  await fs.mkdir(path.dirname(path.join(to, name)), { recursive: true });
  await fs.writeFile(path.join(to, name), bytes);
  return createHash('sha1').update(bytes).digest('hex');
}

async function dropOldest(store: string): Promise<void> {
  const folders = await entriesIn(store);
  const timed = await Promise.all(
    folders.map(async (folder) => ({ folder, time: (await fs.stat(folder)).mtimeMs })),
  );
  for (const { folder } of timed.sort((a, b) => b.time - a.time).slice(maxSnapshots))
    await fs.rm(folder, { recursive: true, force: true });
}
