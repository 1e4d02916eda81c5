import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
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
import { eventually, notifications, screenshot, uriOf, workbench } from './support/editor';
import { ended, itemOf } from './support/explorer';

const ring = 'test/hotspot/gtest/utilities/test_ring.cpp';
const signals = 'test/hotspot/gtest/test_signals.cpp';

/** With GDB_WITH_DAP the same tests run under that gdb. */
suite(`debugging under ${process.env.GDB_WITH_DAP ? 'gdb' : 'lldb-dap'}`, () => {
  setup(() => setDebugSetting('nativeDebuggerPath', process.env.GDB_WITH_DAP));
  teardown(resetDebugging);

  test('a gtest builds, stops, shows a local, steps, evaluates, continues and shows its result', async () => {
    await breakAt(ring, 'ring.add(value)');
    const log = await debug('gtest:Ring.wraps');
    const first = await stopped(log);
    assert.deepEqual([first.session.name, first.file, await first.local('count')], ['Ring.wraps', ring, '5']);
    vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
    const inside = await step('stepInto', log);
    assert.equal(inside.file, 'src/hotspot/share/utilities/ring.cpp');
    assert.match(await inside.evaluate('value + 41'), /\b42$/);
    await screenshot('debug-native');
    await resume();
    assert.equal((await ended(log)).text, 'passed gtest:Ring.wraps\n');
    assert.deepEqual(await notifications(), []);
  });

  test('a failure is shown at its line, and a SIGSEGV that is handled does not stop', async () => {
    assert.equal(
      (await ended(await debug('gtest:Ring.grows'))).text,
      'failed gtest:Ring.grows at test_ring.cpp:27\n',
    );
    assert.equal(
      (await ended(await debug('gtest:Signals.handles_its_own'))).text,
      'passed gtest:Signals.handles_its_own\n',
    );
  });

  test('follows a test into the process that it forks', async () => {
    await breakAt(signals, 'EXPECT_EQ(42');
    const log = await debug('gtest:Signals.forked_other_vm');
    assert.equal(await (await stopped(log)).local('answer'), '42');
    await resume();
    assert.equal((await ended(log)).text, 'passed gtest:Signals.forked_other_vm\n');
  });

  test('says that the launcher ended early', async () => {
    const log = await ended(await debug('gtest:Signals.exits'));
    assert.match(log.text, /^errored/);
    assert.match(
      `${log.messageOf('gtest:Signals.exits').message}`,
      /ended with exit code 3 before it wrote its results/,
    );
  });

  test('stopping ends the run, and leaves neither parent nor child', async () => {
    await breakAt(signals, 'EXPECT_EQ(42');
    const log = await debug('gtest:Signals.forked_other_vm');
    await stopped(log);
    await command('workbench.action.debug.stop');
    assert.match((await ended(log)).text, /^skipped/);
    await nothingIsLeft();
  });

  test('names a debugger that is missing, and a build that fails', async () => {
    await setDebugSetting('nativeDebuggerPath', uriOf('no-lldb-dap').fsPath);
    assert.match((await ended(await debug('gtest:Ring.wraps'))).output, /no-lldb-dap, which is no program/);
    await setDebugSetting('nativeDebuggerPath', undefined);

    const broken = uriOf('src/hotspot/broken.cpp').fsPath;
    fs.writeFileSync(broken, 'int broken = ;\n');
    const log = await ended(await debug('gtest:Ring.wraps'));
    fs.rmSync(broken);
    assert.match(log.text, /^errored/);
    assert.match(log.output, /The build failed: .*broken.cpp:1/);
  });

  test("Debug JVM Natively runs the chosen action in HotSpot, past the JVM's own SIGSEGVs", async () => {
    const page = await workbench();
    const round = uriOf('test/hotspot/jtreg/runtime/round.txt').fsPath;
    const events: string[] = [];
    const tracker = vscode.debug.registerDebugAdapterTrackerFactory('*', {
      createDebugAdapterTracker: () => ({
        onDidSendMessage: ({ event, body }) =>
          void (/stopped|exited/.test(event) && events.push(body.reason ?? `exit ${body.exitCode}`)),
      }),
    });
    vscode.debug.addBreakpoints([new vscode.FunctionBreakpoint('JNI_CreateJavaVM')]);
    const done = command('jdkLens.debugJvmNatively', await itemOf('test/hotspot/jtreg/runtime/Nulls.java'));
    await page.locator('.quick-input-list-entry', { hasText: '-Dround=first' }).click({ timeout: 280_000 });
    await eventually(() => assert.ok(vscode.debug.activeStackItem instanceof vscode.DebugStackFrame));
    assert.equal(fs.readFileSync(round, 'utf8'), 'second');
    await resume();
    await done;
    tracker.dispose();
    // 95 is how jtreg's wrapper says that the test passed.
    assert.deepEqual(events, ['breakpoint', 'exit 95']);
    assert.equal(fs.readFileSync(round, 'utf8'), 'first');
  });
});
