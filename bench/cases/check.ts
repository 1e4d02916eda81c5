import fs from 'node:fs';
import path from 'node:path';
import { Edits } from '../../test/support/edits';
import { jdk25, realCheckout } from '../../test/support/real';
import { projectRoot, writeTree } from '../../test/support/tree';
import { jtregList } from '../jtreg-list';
import { medianOf, seconds, type Benchmark } from '../measure';
import { atScale } from '../scale';

const edited = 'test/jdk/java/util/ArrayList/AddAll.java';

const check = (cache: string, ...args: string[]) =>
  seconds(
    process.execPath,
    [path.join(projectRoot, 'dist/jdk-lens.js'), 'check', ...args],
    { cwd: realCheckout, env: { ...process.env, JDK_LENS_CACHE: cache } },
    [0, 1],
  );

export const benchmark: Benchmark = {
  needs: { JDK_CHECKOUT: realCheckout, JDK25_HOME: jdk25 },

  run() {
    const edits = new Edits(realCheckout);
    const original = fs.readFileSync(path.join(realCheckout!, edited), 'utf8');
    let cache = '';
    const afterEdit = (...args: string[]) => {
      edits.write({ [edited]: `${original}// ${performance.now()}\n` });
      return check(cache, ...args);
    };
    try {
      const times = [
        ['check all of `test/`, no cache', '2.5', medianOf(3, () => check((cache = writeTree()), 'test'))],
        ['the same again, after one test has changed', '10', medianOf(5, () => afterEdit('test'))],
        [
          '`check --changed HEAD`, with one test edited',
          '15',
          medianOf(5, () => afterEdit('--changed', 'HEAD')),
        ],
      ] as const;
      const peer = jtregList(realCheckout!, jdk25!);
      return [
        ...times.map(([work, ratio, ours]) => ({
          work,
          ours,
          unit: 's',
          peer,
          target: `${ratio} times faster`,
        })),
        ...atScale('check `test/langtools`', [path.join(realCheckout!, 'test/langtools')], ['check']),
      ];
    } finally {
      edits.undo();
    }
  },
};
