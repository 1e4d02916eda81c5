import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';

/** What some compiled classes depend on. A folder stands for the sources directly in it, and may be missing. */
export interface Inputs {
  readonly files: readonly string[];
  readonly folders: readonly string[];
  /** This source lies in one of the folders, and does not count. */
  readonly except?: string;
}

export interface Fingerprint {
  readonly digest: string;
  /** This is the last time at which any of the inputs changed. */
  readonly changedAt: number;
}

const compilerInput = /\.(?:java|jasm|jcod|jar|class)$/;

export function digestOf(...parts: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);
}

export async function fingerprintOf({ files, folders, except }: Inputs): Promise<Fingerprint> {
  const listed = await Promise.all(folders.map(entriesIn));
  const sources = listed.flat().filter((file) => compilerInput.test(file) && file !== except);
  const own = await stampsOf([...files, ...sources]);
  // A folder's own time shows a deletion, but it also changes whenever an editor saves the test.
  return { digest: own.digest, changedAt: Math.max(own.changedAt, (await stampsOf(folders)).changedAt) };
}

/** Any build that changes a JDK touches one of these files. An exploded JDK has a marker for each compiled module. */
export async function fingerprintOfJdk(home: string): Promise<string> {
  const tops = await Promise.all(['bin', 'lib', 'modules'].map((name) => entriesIn(path.join(home, name))));
  const below = await Promise.all(tops.flat().map(entriesIn));
  return (await stampsOf([path.join(home, 'release'), ...tops.flat(), ...below.flat()])).digest;
}

/** A folder and all folders below it. */
export async function foldersBelow(top: string): Promise<string[]> {
  const entries = await fs.readdir(top, { withFileTypes: true }).catch(() => undefined);
  const folders =
    entries?.filter((entry) => entry.isDirectory()).map(({ name }) => path.join(top, name)) ?? [];
  return entries ? [top, ...(await Promise.all(folders.map(foldersBelow))).flat()] : [];
}

export async function entriesIn(folder: string): Promise<string[]> {
  return (await fs.readdir(folder).catch(() => [])).sort().map((name) => path.join(folder, name));
}

/** The change time counts too, since a checkout or a copy may give new content an old modification time. */
async function stampsOf(files: readonly string[]): Promise<Fingerprint> {
  const statuses = await Promise.all(files.map((file) => fs.stat(file).catch(() => undefined)));
  const stamps = statuses.map(
    (status) => status && [status.size, status.mtimeMs, status.ctimeMs, status.ino],
  );
  return {
    digest: digestOf(files, stamps),
    changedAt: statuses.reduce((latest, status) => Math.max(latest, status?.ctimeMs ?? 0), 0),
  };
}
