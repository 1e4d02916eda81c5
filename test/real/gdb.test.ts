import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { test } from 'node:test';
import which from 'which';
import { launchConfiguration } from '../../server/src/run/debug/debuggers';
import { needs } from '../support/real';
import { writeTree } from '../support/tree';

const source = `#include <csignal>
#include <sys/wait.h>
#include <unistd.h>
int main() {
  std::signal(SIGSEGV, [](int) {});
  std::raise(SIGSEGV);
  if (fork() > 0) return wait(nullptr) < 0;
  return 0; // in the child
}
`;

const gdb = which.sync('gdb', { nothrow: true }) ?? undefined;

test(
  'with its commands, gdb passes a SIGSEGV, follows the child and finds its source',
  needs({ gdb }),
  () => {
    const sourceRoot = writeTree({ 'a checkout/src/a.cpp': source }) + '/a checkout';
    const [program, cwd] = [`${sourceRoot}/a`, writeTree()];
    execFileSync('g++', ['-g', `-fdebug-prefix-map=${sourceRoot}=.`, 'src/a.cpp', '-o', program], {
      cwd: sourceRoot,
    });
    const target = { name: 'a', program, args: [], cwd, env: {}, sourceRoot, followsChild: true };
    const { adapter } = launchConfiguration({ kind: 'gdb', label: 'gdb', path: gdb }, target);
    const setup = adapter!.slice(1).filter((option) => option !== '-i=dap');
    const options = [...setup, '-batch', '-ex', 'break a.cpp:8', '-ex', 'run', program];
    const { stdout } = spawnSync(gdb!, options, { cwd, encoding: 'utf8' });
    assert.match(stdout, /^8\s+return 0; \/\/ in the child$/m);
  },
);
