import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { javaHome, jtregHome, writeTree } from './tree';

/** What real jtreg expands each group of a suite to: sorted absolute paths, by the group's name. */
export function showGroups(root: string) {
  const output = execFileSync(path.join(jtregHome, 'bin/jtreg'), ['-showGroups', root], {
    cwd: writeTree(),
    env: { ...process.env, JAVA_HOME: javaHome() },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  const groups = [...output.matchAll(/^(?!Testsuite:)(\w+):(.*)$/gm)].map(([, name, paths]) => [
    name,
    paths
      .split(' ')
      .slice(1)
      .map((file) => path.resolve(root, file))
      .sort(),
  ]);
  return Object.fromEntries(groups);
}
