import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import fc from 'fast-check';
import { runProcess, supervised } from '../../../server/src/run/execute/process';
import { shellQuote, spellingOf } from '../../../server/src/run/host';
import { seeded, textOf } from '../../support/property';
import { writeTree } from '../../support/tree';

const wsl = ['wsl.exe', '--exec'];
const cygwin = ['C:\\cygwin64\\bin\\env.exe'];
const msys2 = ['C:\\msys64\\usr\\bin\\env.exe', 'MSYSTEM=MINGW64'];

function both(launcher: string[], root: string, ours: string, makes: string) {
  const spelling = spellingOf({ launcher, root });
  assert.deepEqual([spelling.toMake(ours), spelling.fromMake(makes)], [makes, ours]);
}

test('translates the paths of a drive both ways', () => {
  both(wsl, 'C:\\jdk', 'C:\\jdk\\build\\a b', '/mnt/c/jdk/build/a b');
  both(['C:\\Windows\\System32\\wsl.exe', '-d', 'Debian', '-e'], 'C:\\jdk', 'D:\\jtreg', '/mnt/d/jtreg');
  both(cygwin, 'C:\\jdk', 'C:\\jdk\\test', '/cygdrive/c/jdk/test');
  both(msys2, 'C:\\jdk', 'C:\\jdk\\test', '/c/jdk/test');
  assert.equal(spellingOf({ launcher: wsl, root: 'c:\\jdk' }).toMake('c:\\jdk'), '/mnt/c/jdk');
});

test('translates the paths inside a WSL distribution, Cygwin and MSYS2', () => {
  both(wsl, '\\\\wsl$\\Debian\\home\\me\\jdk', '\\\\wsl$\\Debian\\opt\\jtreg', '/opt/jtreg');
  both(wsl, '\\\\wsl.localhost\\Debian\\jdk', '\\\\wsl.localhost\\Debian\\jdk\\make', '/jdk/make');
  assert.equal(
    spellingOf({ launcher: cygwin, root: 'C:\\jdk' }).fromMake('/opt/jtreg'),
    'C:\\cygwin64\\opt\\jtreg',
  );
  assert.equal(
    spellingOf({ launcher: msys2, root: 'C:\\jdk' }).fromMake('/opt/jtreg'),
    'C:\\msys64\\opt\\jtreg',
  );
});

test('takes the paths that a Windows JDK prints', () => {
  const { fromMake } = spellingOf({ launcher: cygwin, root: 'C:\\jdk' });
  assert.deepEqual(['C:/jdk/A.java', 'C:\\jdk\\A.java'].map(fromMake), [
    'C:\\jdk\\A.java',
    'C:\\jdk\\A.java',
  ]);
});

test('changes nothing where make sees the same files', () => {
  both([], '/jdk', '/mnt/c/a\\b', '/mnt/c/a\\b');
  both(['nice'], '/jdk', '/c/jdk', '/c/jdk');
});

test('a launcher gets the translated folder, the variables and the command as separate words', () => {
  const words = supervised({ launcher: wsl, root: 'C:\\my jdk' }, ['make', 'JTREG=A;B'], { LOG: 'info' });
  const plain = words.toSpliced(4, 1).filter((word, at, all) => word !== '-u' && all[at - 1] !== '-u');
  assert.deepEqual(plain, [
    ...wsl,
    '/bin/bash',
    '-lc',
    'bash',
    '/mnt/c/my jdk',
    'env',
    'LOG=info',
    'make',
    'JTREG=A;B',
  ]);
});

test('no word is evaluated on its way to a program, with a launcher or in a copied line', async () => {
  const words = fc
    .sample(textOf(['$(id)', '`id`', "'", '*', ';', '$HOME', '~'], 6), seeded(50))
    .map((word) => word.replace(/[\0\r]/g, ''));
  const command = [process.execPath, '-p', 'JSON.stringify(process.argv.slice(1))', '--', ...words];
  assert.deepEqual(
    JSON.parse(execFileSync('bash', ['-c', command.map(shellQuote).join(' ')], { encoding: 'utf8' })),
    words,
  );
  for (const launcher of [[], ['env']]) {
    let output = '';
    await runProcess({ root: writeTree(), launcher }, command, { onOutput: (text) => (output += text) });
    assert.deepEqual(JSON.parse(output.trimEnd().split('\n').at(-1)!), words);
  }
});
