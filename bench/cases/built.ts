// One test on a JDK that was really built, through `jdk-lens run` and through make in a terminal.
import fs from 'node:fs';
import path from 'node:path';
import { Edits } from '../../test/support/edits';
import { builtCheckout, realBuild, realCheckout } from '../../test/support/real';
import { mainTest } from '../../test/support/run';
import { projectRoot } from '../../test/support/tree';
import { percentile, seconds, type Benchmark } from '../measure';

const rounds = 3;
const file = 'test/jdk/lens/Trivial.java';

export const benchmark: Benchmark = {
  needs: builtCheckout,

  run() {
    const edits = new Edits(realCheckout);
    const options = { cwd: realCheckout, stdio: ['ignore', 'pipe', 'pipe'] };
    const edit = (remark: string) =>
      edits.write({ [file]: mainTest('Trivial', `System.out.println("${remark}");`) });
    const terminal = () => seconds('make', ['test', `TEST=${file}`, `CONF_NAME=${realBuild.name}`], options);
    const ours = () =>
      seconds(
        process.execPath,
        [path.join(projectRoot, 'dist/jdk-lens.js'), 'run', file, '--conf', realBuild.name],
        options,
      );
    const times = { terminal: [], first: [], again: [] };
    try {
      edit('start');
      // This brings the build up to date, and fills the system's file cache.
      terminal();
      for (let round = 0; round < rounds; round++) {
        times.terminal.push(terminal());
        fs.rmSync(path.join(realBuild.folder, 'make-support/jdk-lens/kept'), {
          recursive: true,
          force: true,
        });
        times.first.push(ours());
        edit(`round ${round}`);
        times.again.push(ours());
      }
    } finally {
      edits.undo();
    }
    const peer = { name: '`make test` in a terminal', value: percentile(times.terminal, 0.5) };
    return [
      {
        work: 'run one test on a debug build, the first time',
        ours: percentile(times.first, 0.5),
        unit: 's',
        peer,
        target: 'at most 5% more',
      },
      {
        work: 'run it again after an edit',
        ours: percentile(times.again, 0.5),
        unit: 's',
        peer,
        target: '2 times faster',
      },
    ];
  },
};
