// One test on a JDK that was really built, through `jdk-lens run` and through make in a terminal.
import fs from 'node:fs';
import path from 'node:path';
import { Edits } from '../../test/support/edits';
import { builtCheckout, realBuild, realCheckout } from '../../test/support/real';
import { mainTest } from '../../test/support/run';
import { projectRoot } from '../../test/support/tree';
import { percentile, seconds, type Benchmark, type Figure } from '../measure';

const rounds = 3;
const file = 'test/jdk/lens/Trivial.java';

function figuresOf(what: string, edits: Edits, code: string, tags?: string): Figure[] {
  const options = { cwd: realCheckout, stdio: ['ignore', 'pipe', 'pipe'] };
  const edit = (remark: string) =>
    edits.write({ [file]: mainTest('Trivial', `${code} // ${remark}\n`, tags) });
  const terminal = () => seconds('make', ['test', `TEST=${file}`, `CONF_NAME=${realBuild.name}`], options);
  const ours = () =>
    seconds(
      process.execPath,
      [path.join(projectRoot, 'dist/jdk-lens.js'), 'run', file, '--conf', realBuild.name],
      options,
    );
  const times = { terminal: [], first: [], again: [] };
  edit('start');
  // This brings the build up to date, and fills the system's file cache.
  terminal();
  for (let round = 0; round < rounds; round++) {
    times.terminal.push(terminal());
    fs.rmSync(path.join(realBuild.folder, 'make-support/jdk-lens/kept'), { recursive: true, force: true });
    times.first.push(ours());
    edit(`round ${round}`);
    times.again.push(ours());
  }
  const peer = { name: '`make test` in a terminal', value: percentile(times.terminal, 0.5) };
  return [
    {
      work: `${what}, the first time`,
      ours: percentile(times.first, 0.5),
      unit: 's',
      peer,
      target: 'at most 5% more',
    },
    {
      work: `${what}, after an edit to it`,
      ours: percentile(times.again, 0.5),
      unit: 's',
      peer,
      target: '2 times faster',
    },
  ];
}

export const benchmark: Benchmark = {
  needs: builtCheckout,

  run() {
    const edits = new Edits(realCheckout);
    const usesLibrary =
      '@library /test/lib\n * @build jdk.test.lib.process.ProcessTools\n * @run main Trivial';
    try {
      return [
        ...figuresOf('a trivial test', edits, 'System.out.println();'),
        ...figuresOf(
          'a test that uses the library',
          edits,
          'jdk.test.lib.process.ProcessTools.getProcessId();',
          usesLibrary,
        ),
      ];
    } finally {
      edits.undo();
    }
  },
};
