import fs from 'node:fs';
import path from 'node:path';
import type { TestContext } from 'node:test';
import { writeTree } from './tree';

export function setCache(t: TestContext, folder: string) {
  const usual = process.env.JDK_LENS_CACHE;
  t.after(() => (process.env.JDK_LENS_CACHE = usual));
  process.env.JDK_LENS_CACHE = folder;
}

/** Does work while a folder of a test's tree has a mode. root ignores modes, so it turns into nobody meanwhile. */
export async function withMode<T>(folder: string, mode: number, work: () => T | Promise<T>) {
  const isRoot = process.geteuid!() === 0;
  const scratch = path.dirname(writeTree());
  for (let above = folder; above.startsWith(scratch); above = path.dirname(above)) fs.chmodSync(above, 0o755);
  fs.chmodSync(folder, mode);
  if (isRoot) process.seteuid!(65534);
  try {
    return await work();
  } finally {
    if (isRoot) process.seteuid!(0);
    fs.chmodSync(folder, 0o755);
  }
}
