import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { Checkout } from '../../server/src/checkout/checkout';
import { Files } from '../../server/src/checkout/files';
import { findCheckout } from '../../server/src/checkout/find';
import { walk } from '../../server/src/checkout/walk';
import { agrees, jtregFinds, weFind } from '../support/jtreg-finder';
import { jtregCheckout, needs, peerMaterial, realCheckout } from '../support/real';
import { jdkLens } from '../support/tree';

function disagreements(theirs: ReturnType<typeof jtregFinds>, ours: ReturnType<typeof weFind>) {
  return [...new Set([...theirs.keys(), ...ours.keys()])]
    .filter((name) => !agrees(theirs.get(name), ours.get(name)))
    .map(
      (name) => `${name}: jtreg: ${theirs.get(name)}; we: ${ours.get(name)?.map(({ message }) => message)}`,
    );
}

test(
  "a JDK has the tests and the parse errors that jtreg's finder gives",
  needs({ JDK_CHECKOUT: realCheckout }),
  (t) => {
    const checkout = findCheckout(realCheckout!)!;
    const theirs = jtregFinds(checkout.testRoots);
    const ours = new Map(checkout.testRoots.flatMap((root) => [...weFind(checkout, root)]));
    assert.deepEqual(disagreements(theirs, ours), []);
    assert.ok(theirs.size > 10_000);
    t.diagnostic(`${theirs.size} tests`);
  },
);

test(
  "so have jtreg's own suites, with their deliberate faults",
  needs({ JTREG_CHECKOUT: jtregCheckout }),
  (t) => {
    const roots = [...walk(path.join(jtregCheckout!, 'test'))]
      .filter((file) => path.basename(file) === 'TEST.ROOT')
      .map((file) => path.dirname(file));
    // A suite inside another is also a part of that one for the finder, and for us it is not.
    const innermost = roots.filter((root) => !roots.some((other) => other.startsWith(root + path.sep)));
    const theirs = jtregFinds(innermost);
    const opened = innermost.filter((root) => !theirs.delete(root));
    const ours = new Map(
      opened.flatMap((root) => [...weFind(new Checkout(root, 'suite', new Files()), root)]),
    );
    assert.deepEqual(disagreements(theirs, ours), []);
    const broken = [...theirs.values()].filter(Boolean).length;
    assert.ok(broken > 20);
    t.diagnostic(
      `${opened.length} of ${roots.length} suites, ${theirs.size} tests, ${broken} with a parse error`,
    );
  },
);

test('every labelled case gets its verdict', needs({ JDK_LENS_PEERS: peerMaterial }), () => {
  const folder = path.join(peerMaterial!, 'cases/jtreg-tags');
  const findings: { file: string; severity: string }[] = JSON.parse(
    jdkLens(['check', '--format', 'json', '.'], folder).stdout,
  );
  const rows = fs.readFileSync(path.join(folder, 'verdicts.tsv'), 'utf8').trim().split('\n').slice(1);
  const wrong = rows.filter((row) => {
    const [file, want] = row.split('\t');
    const has = (severity: string) =>
      findings.some((finding) => finding.file === file && finding.severity === severity);
    const verdict = ['error', 'warning'].find(has) ?? 'clean';
    return want === 'flagged' ? verdict === 'clean' : verdict !== want;
  });
  assert.deepEqual(wrong, []);
});
