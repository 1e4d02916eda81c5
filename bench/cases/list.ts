import path from 'node:path';
import { findCheckout } from '../../server/src/checkout/find';
import { jdk25, realCheckout } from '../../test/support/real';
import { projectRoot, writeTree } from '../../test/support/tree';
import { jtregList } from '../jtreg-list';
import { medianOf, seconds, type Benchmark, type Figure } from '../measure';
import { atScale } from '../scale';

const command = path.join(projectRoot, 'dist/jdk-lens.js');

function list(cwd: string, words: readonly string[], cache = writeTree()) {
  return seconds(process.execPath, [command, 'list', ...words], {
    cwd,
    env: { ...process.env, JDK_LENS_CACHE: cache },
  });
}

function againstPeers(root: string): Figure[] {
  const suites = findCheckout(root)!.testRoots;
  const rg = () => seconds('rg', ['-l', '@test', ...suites]);
  const cache = writeTree();
  // Both start with the files in the system's memory.
  rg();
  list(root, suites, cache);
  const uncached = {
    work: 'list all jtreg tests, no cache',
    ours: medianOf(5, () => list(root, suites)),
    unit: 's',
  } as const;
  const cached = medianOf(5, () => list(root, suites, cache));
  const search = { name: '`rg -l @test`', value: medianOf(5, rg) };
  const jtreg = jtregList(root, jdk25!);
  return [
    { ...uncached, peer: jtreg, target: '10 times faster' },
    { ...uncached, peer: search, target: 'at most 3 times slower' },
    {
      work: 'the same after a restart, with a cache',
      ours: cached,
      unit: 's',
      peer: jtreg,
      target: '30 times faster',
    },
  ];
}

export const benchmark: Benchmark = {
  needs: { JDK_CHECKOUT: realCheckout, JDK25_HOME: jdk25 },
  run: () => [
    ...againstPeers(realCheckout!),
    ...atScale('list all jtreg tests', findCheckout(realCheckout!)!.testRoots, ['list']),
  ],
};
