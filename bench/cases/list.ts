import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findCheckout } from '../../server/src/checkout/find';
import { jdk25, realCheckout } from '../../test/support/real';
import { projectRoot, writeTree } from '../../test/support/tree';
import { jtregList } from '../jtreg-list';
import { medianOf, seconds, type Benchmark, type Figure } from '../measure';

const command = path.join(projectRoot, 'dist/jdk-lens.js');
const times = 10;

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

/** Time and peak memory of listing a folder that holds some links to each suite, so that nothing need be copied. */
function costOf(root: string, copies: number) {
  const folder = writeTree({
    'TEST.ROOT': '',
    'memory.cjs': `process.on('exit', () => console.error(process.resourceUsage().maxRSS));`,
  });
  findCheckout(root)!.testRoots.forEach((suite, at) => {
    for (let copy = 0; copy < copies; copy++) fs.symlinkSync(suite, path.join(folder, `copy${copy}-${at}`));
  });
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, ['--require', './memory.cjs', command, 'list'], {
    cwd: folder,
    env: { ...process.env, JDK_LENS_CACHE: writeTree() },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return {
    seconds: (performance.now() - start) / 1000,
    // Each thread prints the figure of the whole process.
    megabytes: Math.max(...stderr.trim().split('\n').map(Number)) / 1024,
    tests: stdout.split('\n').length - 1,
  };
}

function atScale(root: string): Figure[] {
  const [one, many] = [costOf(root, 1), costOf(root, times)];
  if (one.tests === 0 || many.tests !== times * one.tests)
    throw new Error(`Listed ${one.tests} and ${many.tests} tests.`);
  const [work, name] = [`list ${many.tests} tests, no cache`, `${times} times the figure for ${one.tests}`];
  const target = 'no more than the peer';
  return [
    { work, ours: many.seconds, unit: 's', peer: { name, value: times * one.seconds }, target },
    {
      work: `${work}: peak memory`,
      ours: many.megabytes,
      unit: 'MB',
      peer: { name, value: times * one.megabytes },
      target,
    },
  ];
}

export const benchmark: Benchmark = {
  needs: { JDK_CHECKOUT: realCheckout, JDK25_HOME: jdk25 },
  run: () => [...againstPeers(realCheckout!), ...atScale(realCheckout!)],
};
