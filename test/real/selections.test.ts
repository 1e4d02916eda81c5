import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { findCheckout } from '../../server/src/checkout/find';
import { groupPaths, groupsOf } from '../../server/src/jtreg/suite/groups/groups';
import { resolveWords } from '../../server/src/make/selection/resolve';
import { checkValue } from '../../server/src/make/syntax/values';
import { showGroups } from '../support/jtreg-groups';
import { seeded } from '../support/property';
import { needs, peerMaterial, realCheckout } from '../support/real';
import { javaHome, jdkLens, jtregHome, writeTree } from '../support/tree';

const checkout = realCheckout && findCheckout(realCheckout);

test(
  'selections resolve as the make of JDK 21 resolved them',
  needs({ JDK_CHECKOUT: realCheckout, JDK_LENS_PEERS: peerMaterial }),
  () => {
    const table = fs.readFileSync(path.join(peerMaterial, 'cases/descriptors.tsv'), 'utf8');
    const rows = table.trim().split('\n').slice(1);
    const ours = rows.map((row) => {
      const [selection] = row.split('\t');
      const words = resolveWords(checkout, selection);
      const texts = words.flatMap(({ descriptors }) => descriptors.map(({ text }) => text));
      const unknown = words.some(({ descriptors }) => descriptors.length === 0);
      return `${selection}\t${unknown ? 'unknown' : texts.join(' ')}`;
    });
    assert.deepEqual(ours, rows);
  },
);

test('every group expands as jtreg -showGroups does', needs({ JDK_CHECKOUT: realCheckout }), (t) => {
  for (const root of checkout.testRoots) {
    const names = [...groupsOf(checkout, root).keys()];
    const ours = names.map((name) => [name, groupPaths(checkout, root, name)]);
    assert.deepEqual(Object.fromEntries(ours), showGroups(root));
    t.diagnostic(`${checkout.relative(root)}: ${names.length} groups`);
  }
});

test('list prints every jtreg test of JDK 21', needs({ JDK_CHECKOUT: realCheckout }), () => {
  const ids = jdkLens(['list'], realCheckout).stdout.trimEnd().split('\n');
  const counts = checkout.testRoots.map(
    (root) => ids.filter((id) => id.startsWith(`${checkout.relative(root)}/`)).length,
  );
  assert.deepEqual(counts, [6870, 12289, 4439, 501, 32]);
  assert.equal(new Set(ids.filter((id) => !id.startsWith('gtest:'))).size, 24131);
});

/** What the checkout's make prints for a selection. The last word stops it before any test runs. */
function askMake(words: string[]) {
  const output = writeTree({ 'image/hotspot/gtest/server/gtestLauncher': '' });
  const jdk = javaHome();
  const variables = [
    `OUTPUTDIR=${output}`,
    `TEST_IMAGE_DIR=${output}/image`,
    `JT_HOME=${jtregHome}`,
    `BOOT_JDK=${jdk}`,
    `JDK_IMAGE_DIR=${jdk}`,
  ];
  const args = ['test-prebuilt', ...variables, `TEST=${words.join(' ')} special:stop`];
  return spawnSync('make', args, { cwd: realCheckout, encoding: 'utf8' }).stdout;
}

test(
  "generated selections resolve as the checkout's make resolves them",
  needs({ JDK_CHECKOUT: realCheckout }),
  () => {
    const word = fc.tuple(
      fc.constantFrom('', '', '', 'jtreg:', 'gtest:', 'micro:', 'make-'),
      fc.constantFrom(
        '',
        '',
        'test/',
        'test/jdk/',
        'jdk/',
        'hotspot/',
        'hotspot/jtreg/',
        './',
        `${realCheckout}/test/`,
      ),
      fc.constantFrom(
        'tier1',
        'jdk',
        'hotspot',
        'jtreg',
        'langtools',
        'lib-test',
        'gc',
        'gc/g*',
        'native_sanity',
        'java/util/ArrayList/AddAll.java',
        'tools',
        'gtest',
        'make',
        'dk',
      ),
      fc.constantFrom('', '', '', '/', ':tier1', '/:tier2', ':hotspot_gc', '#id0', '/server'),
    );
    const words = [...new Set(fc.sample(word, seeded(600)).map((parts) => parts.join('')))];
    const resolved = resolveWords(checkout, words.join(' '));
    const unknown = resolved.filter(({ descriptors }) => descriptors.length === 0).map(({ text }) => text);
    assert.deepEqual(unknown, /Unknown test selection: '(.*)'/.exec(askMake(words))[1].split(' '));
    const printed = askMake(words.filter((each) => !unknown.includes(each))).match(/(?<=^\* ).*/gm);
    assert.deepEqual(
      resolved.flatMap(({ descriptors }) => descriptors.map(({ text }) => text)),
      printed.slice(0, -1),
    );
  },
);

test("we refuse the keywords that the checkout's make refuses", needs({ JDK_CHECKOUT: realCheckout }), () => {
  const call = /\$\(eval \$\(call ParseKeywordVariable, JTREG,[^]*?\n\)\)/.exec(
    checkout.files.read(checkout.resolve('make/RunTests.gmk')).text,
  );
  const folder = writeTree({ 'spec.gmk': '', Makefile: `include MakeBase.gmk\n${call[0]}\nall: ;` });
  const setting = fc.tuple(
    fc.constantFrom('', '', '', ' '),
    fc.constantFrom(
      'JOBS=1',
      'JOBS=',
      'JOBS',
      'JOB=1',
      'jobs=1',
      'JOBS =1',
      'OPTIONS=-a -b',
      'OPTIONS=a=b%20c',
      '-Xa',
      '',
      '=1',
    ),
    fc.constantFrom('', '', '', ' '),
  );
  const values = fc
    .array(setting, { minLength: 1, maxLength: 3 })
    .map((parts) => parts.map((part) => part.join('')).join(';'));
  for (const value of new Set(fc.sample(values, seeded(150)))) {
    const args = [
      'all',
      '-I',
      checkout.resolve('make/common'),
      'SPEC=spec.gmk',
      `TOPDIR=${realCheckout}`,
      `JTREG=${value}`,
    ];
    const { status, stdout, stderr } = spawnSync('make', args, { cwd: folder, encoding: 'utf8' });
    assert.ok(status === 0 || /keyword/i.test(stdout), stderr);
    const isRefused = checkValue(checkout, 'JTREG', value).some(({ severity }) => severity === 'error');
    assert.equal(isRefused, status !== 0, `'${value}'`);
  }
});

test('suite files and shell tests get their verdicts', needs({ JDK_LENS_PEERS: peerMaterial }), () => {
  const cases = path.join(peerMaterial, 'cases/jtreg-tags');
  const rows = fs
    .readFileSync(path.join(cases, 'verdicts.tsv'), 'utf8')
    .match(/^(?:groups-|problems-|tags\/shell).*/gm)
    .map((row) => row.split('\t'));
  const findings = JSON.parse(
    jdkLens(['check', '--format', 'json', ...rows.map(([file]) => file)], cases).stdout,
  );
  for (const [file, want] of rows) {
    const worst = ['error', 'warning'].find((severity) =>
      findings.some((each) => each.file === file && each.severity === severity),
    );
    assert.equal(worst && want === 'flagged' ? want : (worst ?? 'clean'), want, file);
  }
});
