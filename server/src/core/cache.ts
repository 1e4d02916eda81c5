import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { cacheFolder } from './settings';

const digestBytes = 20;

/** A name for a cache entry, from everything that its content depends on, its format's version included. */
export function cacheKey(kind: string, ...inputs: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha1');
  for (const input of inputs) hash.update(`${input.length}:`).update(input);
  return `${kind}-${hash.digest('hex')}`;
}

/** An entry that is missing, unreadable or damaged is absent. */
export function readCache(key: string): Buffer | undefined {
  try {
    const stored = fs.readFileSync(path.join(cacheFolder(), key));
    const content = stored.subarray(digestBytes);
    return digestOf(content).equals(stored.subarray(0, digestBytes)) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Replaces an entry in one step, since windows share the folder. A full or read-only folder only costs time. */
export function writeCache(key: string, content: Uint8Array): void {
  const file = path.join(cacheFolder(), key);
  const draft = `${file}.${randomUUID()}`;
  try {
    fs.mkdirSync(cacheFolder(), { recursive: true });
    fs.writeFileSync(draft, Buffer.concat([digestOf(content), content]));
    fs.renameSync(draft, file);
  } catch {
    fs.rm(draft, { force: true }, () => undefined);
  }
}

function digestOf(content: Uint8Array): Buffer {
  return createHash('sha1').update(content).digest();
}
