// What git says has changed in a checkout since a revision.
import type { Checkout } from '../../checkout/checkout';
import { messageOf, UserError } from '../../core/errors';
import { git, gitBytes, gitNames } from '../../core/git';

export interface Change {
  /** These are absolute paths. A new file has no `before`, and a deleted one no `after`. */
  readonly before?: string;
  readonly after?: string;
}

/** Finds the commit at which the checked-out branch left a revision. */
export async function mergeBaseWith({ root }: Checkout, revision: string): Promise<string> {
  const isShallow = await git(root, 'rev-parse', '--is-shallow-repository').catch((error: unknown) => {
    throw new UserError(
      `git cannot tell what has changed in ${root}: ${messageOf(error)} A baseline needs no git.`,
    );
  });
  const remedy =
    isShallow.trim() === 'true'
      ? 'This clone is shallow. Run `git fetch --unshallow`, or check out with `fetch-depth: 0`.'
      : 'Fetch it, or name another revision.';
  const ask = async (problem: string, ...args: string[]): Promise<string> =>
    (await git(root, ...args).catch(() => Promise.reject(new UserError(`${problem} ${remedy}`)))).trim();
  const commit = await ask(
    `git knows no revision '${revision}'.`,
    'rev-parse',
    '--verify',
    '--end-of-options',
    `${revision}^{commit}`,
  );
  return ask(`HEAD and '${revision}' have no commit in common.`, 'merge-base', 'HEAD', commit);
}

/** Gives what is committed, staged, unstaged or untracked. */
export async function changesSince(checkout: Checkout, commit: string): Promise<Change[]> {
  const [fields, untracked] = await Promise.all([
    gitNames(
      checkout.root,
      'diff',
      '--name-status',
      '--relative',
      '--find-renames',
      '--ignore-submodules',
      '-z',
      commit,
      '--',
    ),
    gitNames(checkout.root, 'ls-files', '--others', '--exclude-standard', '-z'),
  ]);
  // A repository within this one is listed as a folder, and a build folder that git does not ignore is no change.
  const changes: Change[] = untracked
    .filter((name) => !name.endsWith('/') && !(checkout.kind === 'jdk' && name.startsWith('build/')))
    .map((name) => ({ after: checkout.resolve(name) }));
  for (let at = 0; at < fields.length;) {
    const status = fields[at++]?.[0];
    const first = checkout.resolve(fields[at++] ?? '');
    const last = status === 'R' ? checkout.resolve(fields[at++] ?? '') : first;
    changes.push({ before: status === 'A' ? undefined : first, after: status === 'D' ? undefined : last });
  }
  return changes;
}

export function contentAt(checkout: Checkout, commit: string, file: string): Promise<Buffer> {
  return gitBytes(checkout.root, 'cat-file', 'blob', `${commit}:./${checkout.relative(file)}`);
}
