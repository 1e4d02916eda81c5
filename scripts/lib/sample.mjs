import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root } from './system.mjs';

/** Edits go into a copy that git ignores. It is a repository of its own, as a JDK checkout is. */
export function copyOfSample() {
  const copy = path.join(root, 'out/sample-jdk');
  console.log(`The sample is a copy in ${copy}. Delete that folder for a fresh one.`);
  if (fs.existsSync(copy)) return copy;
  const unfinished = `${copy}.unfinished`;
  fs.rmSync(unfinished, { recursive: true, force: true });
  fs.cpSync(path.join(root, 'test/sample-jdk'), unfinished, { recursive: true });
  const author = ['-c', 'user.name=JDK Lens', '-c', 'user.email=', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '--no-verify', '-m', 'The sample']])
    spawnSync('git', args, { cwd: unfinished, stdio: 'ignore' });
  fs.renameSync(unfinished, copy);
  return copy;
}
