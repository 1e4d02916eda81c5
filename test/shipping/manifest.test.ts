import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import manifest from '../../package.json';
import { referencePages } from '../../scripts/lib/reference';
import { allRules } from '../../server/src/check/rules';
import { defaultSettings } from '../../server/src/core/settings';
import { projectRoot } from '../support/tree';

const read = (file) => fs.readFileSync(path.join(projectRoot, file), 'utf8');
const settings = manifest.contributes.configuration.properties;
const commands = manifest.contributes.commands.map(({ command }) => command);
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs.readdirSync(path.join(projectRoot, 'docs')).map((name) => `docs/${name}`),
].filter((file) => file.endsWith('.md'));

test('the reference pages are fresh: npm run docs writes them', () => {
  for (const [file, text] of Object.entries(referencePages)) assert.equal(read(file), text);
});

test('every rule is on the rules page, and is named area/what-is-wrong', () => {
  for (const name of Object.keys(allRules)) {
    assert.match(name, /^(jtreg|suite|shell|make|gtest|since|modules)\/[a-z0-9]+(-[a-z0-9]+)*$/);
    assert.ok(read('docs/rules.md').includes(`### ${name}\n`), name);
  }
});

test('every setting has a description and a default', () => {
  for (const [name, setting] of Object.entries(settings)) {
    assert.match(setting.markdownDescription ?? setting.description ?? '', /\w.*\.$/s, name);
    assert.ok('default' in setting, name);
  }
  assert.equal(settings['jdkLens.bugUrl'].default, defaultSettings.bugUrl);
});

test('an untrusted workspace cannot set what names a program', () => {
  const programs = Object.keys(settings).filter((name) =>
    /(path|launcher|home|debugger|profiles)$/i.test(name),
  );
  const { restrictedConfigurations } = manifest.capabilities.untrustedWorkspaces;
  assert.deepEqual(
    programs.filter((name) => !restrictedConfigurations.includes(name)),
    [],
  );
});

test('the docs name no setting, command or rule that does not exist', () => {
  const known = [...Object.keys(settings), ...commands, ...Object.keys(allRules)];
  for (const page of pages) {
    for (const [, name] of read(page).matchAll(
      /`(jdkLens\.[\w.]*\w|(?:jtreg|suite|shell|since|modules)\/[a-z0-9]+(?:-[a-z0-9]+)+)`/g,
    )) {
      assert.ok(known.includes(name), `${page} names ${name}`);
    }
  }
});

test('the links of the docs lead somewhere, and the README leads to every page', () => {
  for (const page of pages) {
    for (const [, target] of read(page).matchAll(/\]\(([^):#]+)(?:#[^)]*)?\)/g)) {
      assert.ok(
        fs.existsSync(path.join(projectRoot, path.dirname(page), target)),
        `${page} links to ${target}`,
      );
    }
    if (page !== 'README.md') assert.ok(read('README.md').includes(`(${page})`), page);
  }
});

test('the lock file names no registry', () => {
  assert.doesNotMatch(read('package-lock.json'), /"resolved"/);
});
