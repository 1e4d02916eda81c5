import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { projectRoot, writeTree } from './tree';

export const runIn = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** The project's files in a repository of their own, so that a test builds from the sources and disturbs nothing. */
export function copyOfProject() {
  const names = runIn(
    projectRoot,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ).split('\0');
  const present = names.filter((name) => name && fs.existsSync(path.join(projectRoot, name)));
  const copy = writeTree(
    Object.fromEntries(present.map((name) => [name, fs.readFileSync(path.join(projectRoot, name))])),
  );
  runIn(copy, 'git', 'init', '-q');
  runIn(copy, 'git', 'add', '.');
  runIn(
    copy,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-qm',
    'Copy',
  );
  return copy;
}
