import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { runProcess } from '../../../server/src/run/execute/process';
import { inTurn } from '../../../server/src/run/execute/queue';
import { processesWith, run, until } from '../../support/run';
import { copySampleJdk, projectRoot, writeTree } from '../../support/tree';

const [quick, hangs, later] = ['A.sh', 'B.sh', 'C.sh'].map((name) => `test/jdk/stop/${name}`);
const request = { include: ['test/jdk/stop'], variables: { JTREG: 'TIMEOUT_FACTOR=100' } };

/** A sample whose second test ignores the request to end. Each of its processes has the root in its command line. */
function hangingSample() {
  const root = copySampleJdk();
  const mark = path.join(root, 'hanging');
  writeTree(
    {
      [quick]: '# @test\n',
      [hangs]: `# @test\ntrap '' TERM\ntouch ${mark}\nwhile :; do sleep 1; done\n`,
      [later]: '# @test\n',
    },
    root,
  );
  return { root, hanging: () => until(() => fs.existsSync(mark)) };
}

/** Starts the run, and calls `interrupt` once the first test has its result and the second hangs. */
async function interrupted(interrupt: (root: string, stop: AbortController) => void) {
  const { root, hanging } = hangingSample();
  const stop = new AbortController();
  let hasResult = false;
  const running = run(root, request, {
    signal: stop.signal,
    onEvent: ({ kind }) => (hasResult ||= kind === 'result'),
  });
  await Promise.race([running, hanging().then(() => until(() => hasResult))]);
  interrupt(root, stop);
  const outcome = await running;
  await until(() => processesWith(root).length === 0);
  return outcome;
}

test('a cancel keeps the results so far, fails nothing, and leaves no process', async () => {
  const { end, statuses } = await interrupted((_, stop) => stop.abort());
  assert.equal(end, 'cancelled');
  assert.deepEqual(statuses, {
    [quick]: 'passed',
    [hangs]: 'skipped: not-reached',
    [later]: 'skipped: not-reached',
  });
});

test('a killed make is reported, and leaves no process', async () => {
  const { end, statuses, notices } = await interrupted((root) => {
    // The watchdog has the root in its command line, and make for its parent.
    const watchdog = processesWith(root).find(({ command }) => command.startsWith('/bin/sh -c cd'))!;
    process.kill(watchdog.parent, 'SIGKILL');
  });
  assert.equal(end, 'broken');
  assert.deepEqual(notices, ['make was killed by SIGKILL.']);
  assert.deepEqual(statuses, {
    [quick]: 'passed',
    [hangs]: 'errored: not-reached',
    [later]: 'errored: not-reached',
  });
});

test('a killed editor leaves no process, and no lock that stops the next run', async () => {
  const { root, hanging } = hangingSample();
  const program = `require('./test/support/run').run(process.env.ROOT, ${JSON.stringify(request)})`;
  const editor = spawn(process.execPath, ['--import', 'tsx', '--require', 'tsx/cjs', '-e', program], {
    cwd: projectRoot,
    env: { ...process.env, ROOT: root },
    stdio: 'inherit',
  });
  await hanging();
  editor.kill('SIGKILL');
  await until(() => processesWith(root).length === 0);
  const { statuses, notices } = await run(root, { include: ['make-keywords'] });
  assert.deepEqual([statuses, notices], [{ 'special:make:keywords': 'passed' }, []]);
});

test('a cancel also ends a process that has left the group', async () => {
  const root = writeTree();
  const stop = new AbortController();
  const leaver = `require('child_process').spawn(process.execPath, ['-e', 'console.log("up"); setInterval(() => {}, 1000)', process.argv[1]], { detached: true, stdio: 'inherit' })`;
  await runProcess({ root, launcher: [] }, [process.execPath, '-e', leaver, root], {
    signal: stop.signal,
    onOutput: () => stop.abort(),
  });
  assert.ok(stop.signal.aborted);
  await until(() => processesWith(root).length === 0);
});

test('runs on one configuration wait for each other, and a waiting one can be cancelled', async () => {
  const root = copySampleJdk();
  const order: string[] = [];
  const stop = new AbortController();
  const start = (name: string, signal?: AbortSignal) =>
    run(
      root,
      { include: ['make-keywords'] },
      { signal, onEvent: ({ kind }) => kind === 'output' && order.at(-1) !== name && order.push(name) },
    );
  const runs = [start('first'), start('cancelled', stop.signal), start('last')];
  stop.abort();
  const [first, cancelled, last] = await Promise.all(runs);
  assert.deepEqual(order, ['first', 'last']);
  assert.deepEqual([first.end, cancelled.end, last.end], ['finished', 'cancelled', 'finished']);
  assert.deepEqual(first.notices, []);
  assert.match(last.notices.join(), /^Waiting for another run/);
});

test('a run waits for the lock of another window', async () => {
  const folder = writeTree({ '.jdk-lens.lock': '1 another-machine' });
  const steps: string[] = [];
  const onWait = () => {
    steps.push('waits');
    fs.rmSync(path.join(folder, '.jdk-lens.lock'));
  };
  await inTurn(folder, { onWait }, async () => steps.push('works'));
  assert.deepEqual(steps, ['waits', 'works']);
  assert.deepEqual(fs.readdirSync(folder), []);
});
