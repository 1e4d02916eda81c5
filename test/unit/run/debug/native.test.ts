import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test, type TestContext } from 'node:test';
import which from 'which';
import { findNativeDebugger } from '../../../../server/src/run/debug/debuggers';
import { missingSymbols } from '../../../../server/src/run/debug/symbols';
import { writeTree } from '../../../support/tree';

/** Leaves only these programs on the PATH. Each prints the given line. */
function onlyOnPath(t: TestContext, programs: Record<string, string>) {
  const scripts = Object.entries(programs).map(([name, line]) => [name, `#!/bin/sh\necho '${line}'\n`]);
  const folder = writeTree(Object.fromEntries(scripts));
  for (const name of Object.keys(programs)) fs.chmodSync(path.join(folder, name), 0o755);
  const before = process.env.PATH;
  process.env.PATH = folder;
  t.after(() => (process.env.PATH = before));
}

const kindOf = async (setting: string, ...types: string[]) => (await findNativeDebugger(setting, types)).kind;

test('takes the setting, the C/C++ extension, CodeLLDB and lldb-dap, in that order', async (t) => {
  onlyOnPath(t, { gdb: 'GNU gdb (Ubuntu 12.9-1) 15.1', 'lldb-dap-19': '' });
  assert.equal(await kindOf('gdb', 'cppdbg', 'lldb'), 'gdb');
  assert.equal(await kindOf('', 'cppdbg', 'lldb'), 'cppdbg');
  assert.equal(await kindOf('', 'lldb'), 'codelldb');
  assert.equal(await kindOf(''), 'lldb-dap');
});

test('says why what it found will not do', async (t) => {
  onlyOnPath(t, { gdb: 'GNU gdb (Debian 13.1-3) 13.1', lldb: '' });
  await assert.rejects(kindOf(''), /is gdb 13, which does not speak .* Install the C\/C\+\+ extension/);
  await assert.rejects(kindOf('lldb'), /Name the lldb-dap beside it/);
  await assert.rejects(kindOf('gbd'), /names gbd, which is no program/);
});

test('says that there is no debugger', async (t) => {
  onlyOnPath(t, {});
  await assert.rejects(kindOf(''), /No native debugger was found. Install/);
});

test(
  'tells binaries with debug information from those without',
  { skip: !which.sync('objcopy', { nothrow: true }) },
  async () => {
    const cwd = writeTree({ 'a.cpp': 'int main() {}' });
    const build =
      'g++ -g a.cpp -o full && g++ a.cpp -o bare && objcopy --only-keep-debug full split.debuginfo';
    execFileSync('sh', ['-c', `${build} && objcopy -g --add-gnu-debuglink=split.debuginfo full split`], {
      cwd,
    });
    const verdict = (...names: string[]) => missingSymbols(names.map((name) => path.join(cwd, name)));
    assert.equal(await verdict('full', 'bare'), undefined);
    assert.equal(await verdict('split'), undefined);
    assert.equal(await verdict('a.cpp'), undefined);
    assert.match((await verdict('absent', 'bare'))!, /bare has no debug information, so breakpoints/);
    fs.rmSync(path.join(cwd, 'split.debuginfo'));
    assert.match((await verdict('split'))!, /its split.debuginfo is missing/);
  },
);
