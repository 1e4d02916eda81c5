import fs from 'node:fs';
import path from 'node:path';
import { jdk25, realCheckout } from '../../test/support/real';
import { projectRoot } from '../../test/support/tree';
import { seconds, type Benchmark, type Figure } from '../measure';

/** The editor tests on the real checkout note how long each of their steps blocked the extension host. */
export const benchmark: Benchmark = {
  needs: { JDK_CHECKOUT: realCheckout, JDK25_HOME: jdk25 },
  run() {
    seconds(process.execPath, ['scripts/editor-tests.mjs', 'real-jdk'], { cwd: projectRoot });
    const stalls = JSON.parse(fs.readFileSync(path.join(projectRoot, 'out/stalls.json'), 'utf8'));
    return Object.keys(stalls).flatMap((step): Figure[] => {
      const work = `longest block of the extension host: ${step}`;
      return [
        { work: `${work}, by the clock`, ours: stalls[step].clock, unit: 'ms', target: 'under 100 ms' },
        {
          work: `${work}, less waiting for a core`,
          ours: stalls[step].own,
          unit: 'ms',
          target: 'under 100 ms',
        },
      ];
    });
  },
};
