import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { findCheckout } from '../../server/src/checkout/find';
import { testsBelow } from '../../server/src/jtreg/finder/list';
import { askJavac, compareWithJavac } from '../support/javac-names';
import { needs, realBuild, realCheckout } from '../support/real';

/** javac must be of the checkout's release. A release build is many times faster than a debug build. */
const jdk = process.env.CHECKOUT_JDK_HOME ?? (realBuild && `${realBuild.folder}/images/jdk`);

test(
  'names in real tests have the declarations that javac finds',
  needs({ JDK_CHECKOUT: realCheckout, CHECKOUT_JDK_HOME: jdk }),
  async (t) => {
    const checkout = findCheckout(realCheckout);
    const all = checkout.testRoots.flatMap((root) =>
      Array.from(testsBelow(checkout, root), ({ document }) => document.path),
    );
    const sources = [...new Set(all)].filter(
      (file) => file.endsWith('.java') && fs.statSync(file).size < 500_000,
    );
    const [sample] = fc.sample(fc.shuffledSubarray(sources, { minLength: 400, maxLength: 400 }), {
      seed: 20261224,
      numRuns: 1,
    });
    const { files, same, missing, other } = await compareWithJavac(checkout, askJavac(checkout, sample, jdk));
    const names = same + missing.length + other.length;
    t.diagnostic(
      `${files} tests compile. Of ${names} names, ${same} are the same, ${missing.length} missing, ${other.length} others.`,
    );
    assert.ok(files >= 300, `Only ${files} tests compile.`);
    assert.ok(same >= 0.98 * names, missing.slice(0, 50).join('\n'));
    assert.ok(other.length <= 0.002 * names, other.slice(0, 50).join('\n'));
  },
);
