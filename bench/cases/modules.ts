import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findCheckout } from '../../server/src/checkout/find';
import { testsBelow } from '../../server/src/jtreg/finder/list';
import type { ModulesVerdict } from '../../server/src/protocol/verdicts';
import { jdk25, realCheckout } from '../../test/support/real';
import { jdkLens, jtregHome, writeTree } from '../../test/support/tree';
import { seconds, type Benchmark } from '../measure';

/** Folders of quick tests, with differing declarations: none, inherited, and their own. */
const folders = [
  ...['java/util/ArrayList', 'java/util/Currency', 'java/util/logging', 'java/util/prefs', 'java/util/UUID'],
  ...['java/lang/StringBuilder', 'java/lang/management/MemoryMXBean'],
  ...['java/text/Collator', 'java/nio/charset/Charset', 'java/awt/datatransfer/SystemFlavorMap'],
  ...['javax/management/openmbean', 'javax/naming', 'javax/script', 'javax/imageio/metadata'],
  ...['javax/xml/crypto/dsig', 'javax/security/auth/kerberos', 'com/sun/security/auth'],
  ...['java/sql/testng', 'jdk/nio/zipfs', 'sun/nio/cs', 'sun/misc'],
];
const testsPerFolder = 12;

/** Leaves out tests that are slow, need a person or a screen, or cannot pass on a JDK newer than the checkout. */
const unsuitable = /timeout|sleep\(|manual|headful|[sS]ecurity\.?[mM]anager|policy|enablePreview|Stress/;

export const benchmark: Benchmark = {
  needs: { JDK_CHECKOUT: realCheckout, JDK25_HOME: jdk25 },
  run() {
    const checkout = findCheckout(realCheckout!)!;
    const files = folders.flatMap((folder) => {
      const all = Array.from(
        testsBelow(checkout, checkout.resolve('test/jdk', folder)),
        (test) => test.document.path,
      );
      return [...new Set(all)]
        .filter((file) => !unsuitable.test(fs.readFileSync(file, 'utf8')))
        .slice(0, testsPerFolder);
    });
    const options = ['-agentvm', `-concurrency:${Math.ceil(os.availableParallelism() / 2)}`];

    const start = performance.now();
    const args = [...files, '--jdk', jdk25!, '--jtreg', jtregHome, '--format', 'json', '--', ...options];
    const { stdout, stderr } = jdkLens(['verify-modules', ...args], realCheckout);
    const ours = (performance.now() - start) / 1000;
    assert.ok(stdout, stderr);
    const verdicts: ModulesVerdict[] = JSON.parse(stdout);
    console.error(summaryOf(verdicts, stderr.match(/^Running /gm)!.length));

    const jtreg = ['-jar', path.join(jtregHome, 'lib/jtreg.jar'), '-automatic', '-ignore:quiet', '-noreport'];
    const plain = [...jtreg, `-jdk:${jdk25}`, `-workDir:${writeTree()}`, ...options, ...files];
    const value = seconds(path.join(jdk25!, 'bin/java'), plain, {}, [0, 2, 3]);
    const work = `verify the modules of ${verdicts.length} tests`;
    return [
      { work, ours, unit: 's', peer: { name: 'one jtreg run', value }, target: 'at most 2 times slower' },
    ];
  },
};

/** The verdicts, each beside what the check by reading says of the same test. */
function summaryOf(verdicts: ModulesVerdict[], launches: number) {
  const fileOf = ({ test }: ModulesVerdict) => test.replace(/#.*/, '');
  const { stdout } = jdkLens(['check', '--format', 'json', ...new Set(verdicts.map(fileOf))], realCheckout);
  const findings: { file: string; rule: string }[] = JSON.parse(stdout);
  const flagged = new Set(
    findings.filter(({ rule }) => /^modules\/(?!un)/.test(rule)).map(({ file }) => file),
  );
  const groups = new Map<string, string[]>();
  for (const each of verdicts) {
    const key = `${each.verdict}, ${flagged.has(fileOf(each)) ? 'flagged' : 'not flagged'} by reading`;
    groups.set(key, [...(groups.get(key) ?? []), `  ${each.test} ${each.missing.join(' ') || each.reason}`]);
  }
  const lines = [...groups].flatMap(([key, tests]) => [
    `${tests.length} ${key}`,
    ...(key.startsWith('ok, not') ? [] : tests),
  ]);
  return [`${launches} launches of jtreg`, ...lines].join('\n');
}
