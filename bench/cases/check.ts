import path from 'node:path';
import { jdk25, realCheckout } from '../../test/support/real';
import { projectRoot, writeTree } from '../../test/support/tree';
import { jtregList } from '../jtreg-list';
import { medianOf, seconds, type Benchmark } from '../measure';

const checkTests = () =>
  seconds(
    process.execPath,
    [path.join(projectRoot, 'dist/jdk-lens.js'), 'check', 'test'],
    { cwd: realCheckout, env: { ...process.env, JDK_LENS_CACHE: writeTree() } },
    [0, 1],
  );

export const benchmark: Benchmark = {
  needs: { JDK_CHECKOUT: realCheckout, JDK25_HOME: jdk25 },
  run: () => [
    {
      work: 'check all of `test/`, no cache',
      ours: medianOf(3, checkTests),
      unit: 's',
      peer: jtregList(realCheckout!, jdk25!),
      target: '2 times faster',
    },
  ],
};
