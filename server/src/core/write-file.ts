import fs from 'node:fs';

/** Writes through a second file, so that a full disk cannot cut the first one short. A link and the mode stay. */
export function writeWhole(file: string, content: Buffer | string): void {
  const exists = fs.existsSync(file);
  const target = exists ? fs.realpathSync(file) : file;
  const draft = `${target}.jdk-lens`;
  if (exists) fs.accessSync(target, fs.constants.W_OK);
  try {
    fs.writeFileSync(draft, content);
    if (exists) fs.chmodSync(draft, fs.statSync(target).mode);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
