// The debugger's features as a user meets them. They are tried on the sample, and on a JDK that was really built.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { breakAt, command, debug, nothingIsLeft, resume, setDebugSetting, step, stopped } from './debugging';
import { eventually, gesture, notifications, open, positionOf, screenshot, uriOf, workbench } from './editor';
import { answer, ended, itemOf, start, started } from './explorer';

const counts = 'test/jdk/lens/Counts.java';
const hangs = 'test/jdk/lens/Hangs.java';

export const featureTests = {
  [counts]: `/* @test
 * @run main/othervm Counts
 */
public class Counts {
    int total;

    static int twice(int number) {
        int result = 2 * number;
        return result;
    }

    static int half(int number) {
        return number / 2;
    }

    public static void main(String[] args) {
        Counts counts = new Counts();
        System.out.println("on its way");
        int sum = twice(half(8));
        counts.total = sum;
        System.gc();
        System.out.println("total " + counts.total);
    }
}
`,
  [hangs]: `/* @test */
public class Hangs {
    public static void main(String[] args) throws Exception {
        Thread.sleep(600_000);
    }
}
`,
};

async function consoleShows(text: string) {
  await command('workbench.panel.repl.view.focus');
  await (await workbench()).locator('.repl .value', { hasText: text }).first().waitFor();
}

/** A menu takes no click in its first moments. */
async function chooseFromMenu(openMenu: () => Promise<unknown>, label: string) {
  const item = (await workbench()).locator('.monaco-menu .action-label', { hasText: label });
  await gesture(openMenu, async () => assert.ok(await item.count()));
  await gesture(
    () => item.click({ delay: 300 }),
    async () => assert.equal(await item.count(), 0),
  );
}

/** `gdb` is one that speaks the Debug Adapter Protocol. */
export function testDebuggerFeatures(gdb: string | undefined) {
  test('F5 debugs the test, which shows its output, inline values, a returned value and completions', async () => {
    const page = await workbench();
    await breakAt(counts, 'int sum');
    await eventually(async () => assert.ok(await page.locator('.testing-run-glyph').count()));
    const log = await started(() => command('workbench.action.debug.start'));
    const { session } = await stopped(log);
    await consoleShows('on its way');
    await page.keyboard.type('counts.to', { delay: 50 });
    await page.locator('.suggest-widget.visible .label-name', { hasText: 'total' }).waitFor();
    for (const key of ['Escape', 'Control+A', 'Delete']) await page.keyboard.press(key);

    await open(counts);
    await chooseFromMenu(async () => command('editor.debug.action.stepIntoTargets'), 'Counts.twice(int)');
    assert.equal((await stopped(log)).text, 'int result = 2 * number;');
    await page.locator('.debug-inline-value', { hasText: /number\s=\s4/ }).waitFor();
    assert.equal(await (await step('stepOut', log)).local('twice() returned'), '8');
    await page.locator('.debug-variables .name', { hasText: 'twice() returned' }).waitFor();
    await screenshot('debug-features');
    assert.equal(session.type, 'jdk-lens');
    await resume();
    assert.equal((await ended(log)).text, `passed ${counts}\n`);
  });

  test('a method breakpoint stops, a saved edit is swapped in, the frame restarts, and a watchpoint sees the result', async () => {
    const page = await workbench();
    // The watcher of a whole JDK misses a file that is made while it starts, and to open the file makes it known.
    await open(counts);
    vscode.debug.addBreakpoints([new vscode.FunctionBreakpoint('Counts.twice')]);
    const log = await debug(counts);
    assert.equal((await stopped(log)).reason, 'function breakpoint');
    vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
    const editor = await open(counts);
    const at = positionOf(editor.document, '2 * number');
    await editor.edit((edit) => edit.replace(new vscode.Range(at, at.translate(0, 1)), '3'));
    await editor.document.save();
    await consoleShows('Counts.java is swapped in');
    const frame = page.locator('.debug-call-stack .stack-frame', { hasText: 'Counts.twice (old code)' });
    // The button shows only under the mouse, and a redraw of the row loses that.
    await frame.locator('[aria-label="Restart Frame"]').dispatchEvent('click');
    assert.equal((await stopped(log)).text, 'int result = 3 * number;');
    await step('stepOut', log);

    const row = (name: RegExp) => page.locator('.debug-variables .name', { hasText: name });
    await gesture(
      () => row(/^counts/).click(),
      async () => assert.ok(await row(/^total/).count()),
    );
    await chooseFromMenu(() => row(/^total/).click({ button: 'right' }), 'Break on Value Change');
    await page.locator('.debug-breakpoints .name', { hasText: '.total' }).waitFor();
    assert.equal((await step('continue', log)).reason, 'data breakpoint');
    await page.getByText('Counts.total is about to change from 0 to 12').first().waitFor();
    await resume();
    assert.equal((await ended(log)).text, `passed ${counts}\n`);
    assert.deepEqual(await notifications(), []);
    fs.writeFileSync(uriOf(counts).fsPath, featureTests[counts]);
    const { document } = await open(counts);
    await command('workbench.action.files.revert');
    await eventually(() => assert.equal(document.getText(), featureTests[counts]));
  });

  for (const [name, program] of [['lldb-dap', undefined], ...(gdb ? [['gdb', gdb]] : [])]) {
    test(`Java and HotSpot stop in one JVM, with ${name}`, async () => {
      await setDebugSetting('nativeDebuggerPath', program);
      await breakAt(counts, 'counts.total = sum');
      vscode.debug.addBreakpoints([new vscode.FunctionBreakpoint('JVM_GC')]);
      const done = command('jdkLens.debugJavaAndNative', await itemOf(counts));
      const inJava = await stopped();
      assert.deepEqual([inJava.session.type, await inJava.local('sum')], ['jdk-lens', '8']);
      await resume();
      // Without HotSpot's sources, VS Code shows the thread and no frame.
      await eventually(async () => {
        const { session, threadId } = vscode.debug.activeStackItem!;
        assert.equal(session.type, 'jdk-lens-native');
        const { stackFrames } = await session.customRequest('stackTrace', { threadId, levels: 5 });
        // In an optimised build, a function that was inlined into it may be on top.
        assert.match(stackFrames.map(({ name }) => name).join(), /JVM_GC/);
      });
      await screenshot(`debug-both-${name}`);
      vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
      await resume();
      await done;
      await nothingIsLeft();
    });
  }

  test('Debug Java Command runs a java line on the build', async () => {
    await breakAt(counts, 'counts.total = sum');
    const done = command('jdkLens.debugJavaCommand');
    await answer('cd test/jdk/lens && java -Dlens=here Counts.java');
    await (await workbench()).locator('.quick-input-list-entry', { hasText: "the JDK's Java code" }).click();
    const stop = await stopped();
    assert.equal(await stop.evaluate('System.getProperty("lens")'), '"here"');
    await resume();
    await done;
    await consoleShows('total 8');
  });

  test('a test that hangs gives a thread dump whose frames lead to their sources', async () => {
    const log = await started(() => start([hangs]));
    const item = await itemOf(hangs);
    const document = await eventually(async () => {
      await command('jdkLens.dumpThreads', item);
      const { document } = vscode.window.activeTextEditor!;
      assert.match(document.getText(), /at Hangs.main\(Hangs.java:4\)/);
      return document;
    }, 280);
    const links = await command<vscode.DocumentLink[]>('vscode.executeLinkProvider', document.uri);
    assert.ok(links.some(({ target }) => `${target?.path}#${target?.fragment}`.endsWith(`${hangs}#L4`)));
    await command('testing.cancelRun');
    await ended(log);
  });
}
