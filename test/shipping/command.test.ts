import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { copySampleJdk, projectRoot, writeTree } from '../support/tree';

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** The project's files in a repository of their own, so that packing builds from the sources and disturbs nothing. */
function copyOfProject() {
  const names = run(projectRoot, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  );
  const present = names.filter((name) => name && fs.existsSync(path.join(projectRoot, name)));
  const copy = writeTree(
    Object.fromEntries(present.map((name) => [name, fs.readFileSync(path.join(projectRoot, name))])),
  );
  run(copy, 'git', 'init', '-q');
  run(copy, 'git', 'add', '.');
  run(copy, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Copy');
  return copy;
}

function installAndUse(source) {
  const home = writeTree({ 'package.json': '{}' });
  run(home, 'npm', 'install', '--prefer-offline', source);
  const sample = copySampleJdk();
  const jdkLens = (...args) =>
    spawnSync(path.join(home, 'node_modules/.bin/jdk-lens'), args, { cwd: sample, encoding: 'utf8' });

  const listed = jdkLens('list').stdout;
  assert.match(listed, /^test\/jdk\/.*\.java#\w+$/m);
  assert.match(listed, /^gtest:\w+\.\w+$/m);
  const checked = jdkLens('check', 'src');
  assert.match(checked.stdout, /should be \d+ \[since\//);
  assert.equal(checked.status, 1);
  assert.deepEqual(
    fs.readdirSync(path.join(home, 'node_modules')).filter((name) => !name.startsWith('.')),
    ['jdk-lens'],
  );
}

test('the command from npm pack checks and lists', () => {
  const copy = copyOfProject();
  fs.symlinkSync(path.join(projectRoot, 'node_modules'), path.join(copy, 'node_modules'));
  installAndUse(path.join(copy, run(copy, 'npm', 'pack').trim().split('\n').at(-1)));
});

test('the command from a git URL checks and lists', () => {
  installAndUse(`git+${pathToFileURL(copyOfProject())}`);
});
