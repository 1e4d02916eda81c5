import assert from 'node:assert/strict';
import {
  breakAt,
  command,
  debug,
  nothingIsLeft,
  resetDebugging,
  resume,
  setDebugSetting,
  step,
  stopped,
} from './support/debugging';
import { eventually, notifications, screenshot, workbench } from './support/editor';
import { ended, started, type RunLog } from './support/explorer';

const sample = 'test/jdk/sample';

async function finish(log: RunLog) {
  await resume();
  await ended(log);
  await nothingIsLeft();
  return log.text;
}

suite('debugging a jtreg test', () => {
  teardown(resetDebugging);

  test('stops at a breakpoint, reads a local, steps, evaluates, continues and shows the result', async () => {
    await breakAt(`${sample}/Passes.java`, 'int size');
    const log = await debug(`${sample}/Passes.java`);
    const first = await stopped(log);
    assert.deepEqual([first.session.name, first.text], ['Passes.java', 'int size = names.size();']);
    assert.equal(await first.local('names'), 'ArrayList(1) {"duke"}');
    const second = await step('stepOver', log);
    assert.equal(second.text, 'if (size != 1) {');
    assert.equal(await second.evaluate('names.get(size - 1).toUpperCase()'), '"DUKE"');
    await (await workbench()).locator('.debug-variables .value', { hasText: '{"duke"}' }).waitFor();
    await command('workbench.action.closePanel');
    await screenshot('debug');
    assert.equal(await finish(log), `passed ${sample}/Passes.java\n`);
  });

  test('opens one session for each of two othervm actions', async () => {
    await breakAt(`${sample}/TwoActions.java`, 'String round');
    const log = await debug(`${sample}/TwoActions.java`);
    const sessions = new Set<string>();
    for (const round of ['first', 'second']) {
      sessions.add((await (sessions.size === 0 ? stopped(log) : step('continue', log))).session.id);
      const next = await step('stepOver', log);
      assert.equal(await next.local('round'), `"${round}"`);
      assert.equal(await next.evaluate('round.length()'), `${round.length}`);
    }
    assert.equal(sessions.size, 2);
    assert.equal(await finish(log), `passed ${sample}/TwoActions.java\n`);
  });

  test('debugs one JUnit method and no other', async () => {
    const file = 'test/jdk/methods/Methods.java';
    for (const text of ['"other"', 'int doubled']) await breakAt(file, text);
    const log = await debug(`${file}?chosen`);
    assert.equal(await (await stopped(log)).local('value'), '21');
    const next = await step('stepOver', log);
    assert.deepEqual([next.text, await next.evaluate('doubled + 1')], ['}', '43']);
    assert.equal(await finish(log), `passed ${file}?chosen\n`);
  });

  test('debugs one TestNG method', async () => {
    const file = `${sample}/testng/Strings.java`;
    await breakAt(file, 'String.join');
    const log = await debug(`${file}?joins`);
    assert.match(await (await stopped(log)).evaluate('this'), /^Strings@/);
    assert.match(await finish(log), /^passed \S+Strings.java\?joins$/m);
  });

  test('steps into a @library class, and shows the failure', async () => {
    await breakAt(`${sample}/Fails.java`, 'Asserts.assertEquals');
    const log = await debug(`${sample}/Fails.java`);
    let stop = await stopped(log);
    while (!stop.file.startsWith('test/lib'))
      stop = await step(stop.file.startsWith('src') ? 'stepOut' : 'stepInto', log);
    assert.equal(stop.file, 'test/lib/jdk/test/lib/Asserts.java');
    assert.equal(await finish(log), `failed ${sample}/Fails.java at Fails.java:13\n`);
  });

  for (const name of ['Drives', 'Compiles']) {
    test(`debugs the driver ${name}, with no timeout, and leaves its child alone`, async () => {
      const file = `test/jdk/drivers/${name}.java`;
      await breakAt(file, 'println');
      const log = await debug(file);
      const stop = await stopped(log);
      assert.equal(await stop.local('role'), '"parent"');
      if (name === 'Drives') await stop.evaluate('Thread.sleep(5000)');
      assert.equal(await finish(log), `passed ${file}\n`);
    });
  }

  test('a setting extends it to the JVMs that a test starts', async () => {
    const file = 'test/jdk/drivers/Drives.java';
    await setDebugSetting('childJvms', true);
    await breakAt(file, 'println');
    const log = await debug(file);
    assert.equal(await (await stopped(log)).local('role'), '"parent"');
    const child = await step('continue', log);
    assert.deepEqual([child.session.name, await child.local('role')], ['Drives', '"child"']);
    assert.equal(await finish(log), `passed ${file}\n`);
  });

  test('says that a shell test has no JVM of its own', async () => {
    const log = await ended(await debug(`${sample}/shell/Version.sh`));
    assert.match(log.output, /No JVM connected.*set jdkLens.debug.childJvms/);
  });

  test('a setting hands the JVM to another debugger, and names one that is missing', async () => {
    await setDebugSetting('javaDebugger', 'other-java');
    await breakAt(`${sample}/Passes.java`, 'int size');
    const log = await debug(`${sample}/Passes.java`);
    assert.equal((await stopped(log)).session.type, 'other-java');
    assert.equal(await finish(log), `passed ${sample}/Passes.java\n`);

    await setDebugSetting('javaDebugger', 'absent');
    assert.match((await ended(await debug(`${sample}/Passes.java`))).text, /^errored/);
    await eventually(async () =>
      assert.match(`${await notifications()}`, /debug type absent, which no installed/),
    );
  });

  for (const action of [
    'workbench.action.debug.stop',
    'workbench.action.debug.disconnect',
    'testing.cancelRun',
  ]) {
    test(`${action} ends the whole run, and leaves nothing`, async () => {
      await breakAt(`${sample}/TwoActions.java`, 'println');
      const log = await debug(`${sample}/TwoActions.java`);
      await stopped(log);
      await command(action);
      assert.match((await ended(log)).text, /^skipped \S+TwoActions.java/);
      await nothingIsLeft();
      assert.deepEqual(await notifications(), []);
    });
  }

  test('Restart runs the test again', async () => {
    await breakAt(`${sample}/Passes.java`, 'int size');
    const log = await debug(`${sample}/Passes.java`);
    await stopped(log);
    const again = await started(() => command('workbench.action.debug.restart'));
    assert.equal((await stopped(again)).text, 'int size = names.size();');
    assert.equal(await finish(again), `passed ${sample}/Passes.java\n`);
  });

  test('says that the JVM has died, and shows the failure', async () => {
    await breakAt(`${sample}/Passes.java`, 'int size');
    const log = await debug(`${sample}/Passes.java`);
    process.kill(Number(await (await stopped(log)).evaluate('ProcessHandle.current().pid()')), 'SIGKILL');
    await eventually(async () => assert.match(`${await notifications()}`, /crashed or was killed/));
    assert.match((await ended(log)).text, /^failed/);
  });
});
