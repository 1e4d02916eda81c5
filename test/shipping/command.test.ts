import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { copyOfProject, runIn } from '../support/project';
import { copySampleJdk, projectRoot, writeTree } from '../support/tree';

function installAndUse(source) {
  const home = writeTree({ 'package.json': '{}' });
  runIn(home, 'npm', 'install', '--prefer-offline', source);
  const sample = copySampleJdk();
  const jdkLens = (...args) =>
    spawnSync(path.join(home, 'node_modules/.bin/jdk-lens'), args, { cwd: sample, encoding: 'utf8' });

  const packed = (folder) => fs.readdirSync(path.join(home, 'node_modules/jdk-lens', folder));
  assert.deepEqual(packed('.'), ['LICENSE', 'README.md', 'dist', 'docs', 'package.json']);
  assert.deepEqual(
    [packed('docs'), packed('dist').filter((name) => /^(extension|start)|map$/.test(name))],
    [['rules.md'], []],
  );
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
  installAndUse(path.join(copy, runIn(copy, 'npm', 'pack').trim().split('\n').at(-1)));
});

test('the command from a git URL checks and lists', () => {
  installAndUse(`git+${pathToFileURL(copyOfProject())}`);
});
