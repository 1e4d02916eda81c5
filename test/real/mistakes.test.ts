// The cases have a faulty file and a sound twin for each kind of mistake. Their labels are model-labelled.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { Edits } from '../support/edits';
import { needs, peerMaterial, realCheckout } from '../support/real';
import { jdkLens } from '../support/tree';

const order = ['error', 'warning', 'info', 'hint', 'none'];
const allowed = {
  error: ['error'],
  warning: ['warning'],
  flagged: ['error', 'warning'],
  noted: ['error', 'warning', 'info'],
  'no-error': ['warning', 'info', 'hint', 'none'],
  clean: ['hint', 'none'],
};

function rowsOf(folder: string) {
  return fs
    .readFileSync(path.join(folder, 'verdicts.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
}

/** Gives a line for each file whose highest severity is not the wanted one. */
function misjudged(root: string, rows: string[][]) {
  const findings = JSON.parse(
    jdkLens(['check', '--format', 'json', ...rows.map(([file]) => file)], root).stdout,
  );
  return rows.flatMap(([file, want]) => {
    const own = findings.filter((finding) => finding.file === file);
    const highest = order.find((level) => own.some(({ severity }) => severity === level)) ?? 'none';
    return allowed[want].includes(highest)
      ? []
      : `${file} should be ${want}: ${own.map(({ rule, message }) => `${rule} ${message}`).join(' ')}`;
  });
}

test(
  'each mistake is found in a real checkout, and its twin is clean',
  needs({ JDK_CHECKOUT: realCheckout, JDK_LENS_PEERS: peerMaterial }),
  (t) => {
    const cases = path.join(peerMaterial, 'cases/mistakes');
    const overlay = path.join(cases, 'overlay');
    const names = fs
      .readdirSync(overlay, { recursive: true })
      .filter((name) => fs.statSync(path.join(overlay, name)).isFile());
    const edits = new Edits(realCheckout);
    t.after(() => edits.undo());
    edits.write(Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(overlay, name))])));
    assert.deepEqual(misjudged(realCheckout, rowsOf(cases)), []);
  },
);

test("a severity follows the checkout's release", needs({ JDK_LENS_PEERS: peerMaterial }), () => {
  const cases = path.join(peerMaterial, 'cases/releases');
  assert.deepEqual(
    rowsOf(cases).flatMap(([tree, ...row]) => misjudged(path.join(cases, tree), [row])),
    [],
  );
});
