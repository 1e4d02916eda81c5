import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { crashingTest } from '../support/crashes';
import { Edits } from '../support/edits';
import { featureTests, testDebuggerFeatures } from './support/debugger-features';
import { breakAt, debug, resetDebugging, resume, step, stopped } from './support/debugging';
import { eventually, findingsOf, open, openWithText, screenshot, uriOf, workbench } from './support/editor';
import { ended, run } from './support/explorer';
import { completeTo } from './support/typing';

suite('a built JDK', function () {
  this.timeout(30 * 60_000);
  const edits = new Edits(uriOf('.').fsPath);
  suiteSetup(() => edits.write(featureTests));
  teardown(resetDebugging);
  suiteTeardown(() => edits.undo());

  test('a crash shows at its line, with a stack whose frames open their sources', async () => {
    const file = 'test/jdk/lens/Pokes.java';
    edits.write({ [file]: crashingTest });
    await open(file);
    assert.equal((await run([file])).text, `failed ${file} (crashed) at Pokes.java:16\n`);
    await vscode.commands.executeCommand('workbench.action.closeSidebar');
    await vscode.commands.executeCommand('testing.openOutputPeek');
    const page = await workbench();
    await page.getByText('unsafe.cpp').first().waitFor();
    await vscode.commands.executeCommand('testing.collapsePeekStack');
    await page.getByText('DirectMethodHandleAccessor.java').first().waitFor();
    await screenshot('crash');
  });

  test('a HotSpot test that starts a JVM is written by completion alone, and passes', async () => {
    const file = 'test/hotspot/jtreg/runtime/lens/Child.java';
    edits.write({ [file]: '' });
    const { document } = await openWithText(
      file,
      '/*\n * @test\n * @run driver Child\n */\n\npublic class Child {\n    public static void main(String[] args) throws Exception {\n        ‸\n    }\n}\n',
    );
    // VS Code drops a list of suggestions that comes after the typing has ended, as the first one may on a busy machine.
    await vscode.commands.executeCommand(
      'vscode.executeCompletionItemProvider',
      document.uri,
      new vscode.Position(7, 8),
    );
    const { keyboard } = await workbench();
    await keyboard.type('new ');
    await completeTo('OutputAnalyz', 'OutputAnalyzer');
    await eventually(() => assert.match(document.getText(), /import jdk.test.lib.process.OutputAnalyzer;/));
    await completeTo('(ProcessTool', 'ProcessTools');
    await eventually(() => assert.match(document.getText(), /import jdk.test.lib.process.ProcessTools;/));
    await completeTo('.createLimitedTestJavaP', 'createLimitedTestJavaProcessBuilder');
    await completeTo('("-XX:+PrintCommandLineF', 'PrintCommandLineFlags');
    await keyboard.type('", "-version")', { delay: 30 });
    await completeTo('.sta', 'start');
    await keyboard.type('())', { delay: 30 });
    await completeTo('.shouldHaveExitV', 'shouldHaveExitValue');
    await keyboard.type('(0);', { delay: 30 });
    await eventually(() => assert.match(document.getText(), /shouldHaveExitValue\(0\);\n/));
    await document.save();
    assert.deepEqual(
      findingsOf(document.uri).filter((each) => /error|warning/.test(each)),
      [],
    );
    await screenshot('written-by-completion');
    assert.equal((await run([file], { profile: 'make test-only' })).text, `passed ${file}\n`);
  });

  test("a Java test stops, and a step opens the checkout's source", async () => {
    const file = 'test/jdk/java/util/ArrayList/AddAll.java';
    await breakAt(file, 'new ArrayList().addAll');
    const log = await debug(file);
    assert.equal(await (await stopped(log)).local('j'), '0');
    assert.equal((await step('stepInto', log)).file, 'src/java.base/share/classes/java/util/ArrayList.java');
    vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
    await resume();
    assert.equal((await ended(log)).text, `passed ${file}\n`);
  });

  testDebuggerFeatures(process.env.GDB_WITH_DAP);

  test('a gtest stops in the native debugger', async () => {
    const file = 'test/hotspot/gtest/utilities/test_align.cpp';
    await breakAt(file, 'test_alignments<int64_t, uint8_t>();');
    const log = await debug('gtest:Align.alignments');
    assert.equal((await stopped(log)).file, file);
    vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
    await resume();
    assert.equal((await ended(log)).text, 'passed gtest:Align.alignments\n');
  });
});
