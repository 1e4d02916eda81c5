import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UserError } from '../../core/errors';
import { cacheFolder } from '../../core/settings';
import { isPlain, spellingOf } from '../host';
import type { Workplace } from '../run-plan';

/** The build folder if make can be given a file in it, else a stand-in. */
export function argumentFolderOf(workplace: Workplace): string {
  const suitsMake = (folder: string): boolean => isPlain(spellingOf(workplace).toMake(folder));
  const own = path.join(workplace.outputFolder, 'make-support/jdk-lens');
  if (suitsMake(own)) return own;
  const others = [
    path.join(cacheFolder(), 'arguments'),
    path.join(os.tmpdir(), `jdk-lens-${process.getuid?.() ?? 'arguments'}`),
  ];
  const found = others.find((folder) => suitsMake(folder) && isUsable(folder));
  if (found) return found;
  throw new UserError(
    `make cannot be given a file in ${[own, ...others].join(' or ')}. Set JDK_LENS_CACHE to a writable folder with only letters and digits in its path.`,
  );
}

/** Only a write tells that a disk is full. In a folder of another user, the arguments could be replaced. */
function isUsable(folder: string): boolean {
  const trial = path.join(folder, randomUUID());
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (process.getuid && fs.lstatSync(folder).uid !== process.getuid()) return false;
    fs.writeFileSync(trial, '\n');
    return true;
  } catch {
    return false;
  } finally {
    fs.rm(trial, { force: true }, () => undefined);
  }
}
