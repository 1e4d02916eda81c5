import { execFileSync } from 'node:child_process';

/** The sample as a topic branch of `master`, for Check Changed Files. */
export default function ({ sample }) {
  const identity = [
    '-c',
    'user.name=Duke',
    '-c',
    'user.email=duke@example.org',
    '-c',
    'commit.gpgsign=false',
  ];
  const git = (...args) => execFileSync('git', [...identity, ...args], { cwd: sample, stdio: 'pipe' });
  git('init', '--initial-branch=master');
  git('add', '.');
  git('commit', '--message=Start');
  git('switch', '--create', 'topic');
  return { settings: { 'git.enabled': false } };
}
