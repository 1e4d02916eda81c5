import path from 'node:path';
import { messageOf, UserError } from '../../../server/src/core/errors';
import { git, gitNames } from '../../../server/src/core/git';

/**
 * What a branch is compared with: the first of these that exists. A pushed topic branch tracks its own copy on a fork,
 * which is no base, so `upstreamOf` passes over it.
 */
const usualBases = [
  'upstream/HEAD',
  'upstream/master',
  'origin/HEAD',
  'origin/master',
  'origin/main',
  'master',
  'main',
];

export interface Changes {
  readonly root: string;
  /** This is the branch that was compared with, and `commit` is where ours left it. */
  readonly base: string;
  readonly commit: string;
  readonly files: readonly string[];
}

/** The files below `root` that differ from the upstream branch: committed, staged, unstaged or untracked. */
export async function changedFiles(root: string): Promise<Changes> {
  try {
    await git(root, 'rev-parse', '--git-dir');
    const { base, commit } = await forkPoint(root);
    const lists = await Promise.all([
      gitNames(root, 'diff', '--name-only', '--relative', '--diff-filter=d', '-z', commit, '--'),
      gitNames(root, 'ls-files', '--others', '--exclude-standard', '-z'),
    ]);
    return { root, base, commit, files: lists.flat().map((name) => path.join(root, name)) };
  } catch (error) {
    throw new UserError(`git cannot tell what has changed in ${root}: ${messageOf(error)}`);
  }
}

async function forkPoint(root: string): Promise<{ base: string; commit: string }> {
  for (const base of [...(await upstreamOf(root)), ...usualBases]) {
    const commit = await git(root, 'merge-base', '--', 'HEAD', base).catch(() => undefined);
    if (commit) return { base, commit: commit.trim() };
  }
  return { base: 'HEAD', commit: 'HEAD' };
}

async function upstreamOf(root: string): Promise<string[]> {
  const names = await git(root, 'rev-parse', '--abbrev-ref', 'HEAD', '@{upstream}').catch(() => '');
  const [branch, upstream] = names.split('\n');
  return upstream && !upstream.endsWith(`/${branch}`) ? [upstream] : [];
}
