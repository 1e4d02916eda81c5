import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as vscode from 'vscode';
import { activated, eventually, open, openWithText, uriOf, workbench } from './support/editor';
import { childrenOf, controller, gutterIcons, itemOf, snapshot, treeOf, write } from './support/explorer';

async function shows(id: string, expected: string, depth?: number) {
  await eventually(async () => assert.equal(await treeOf(await itemOf(id), depth), expected));
}

suite('the test tree', () => {
  teardown(() => vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor'));

  test('an open file gets its gutter icons while its neighbours stay unloaded', async () => {
    await open('test/jdk/sample/Ids.java');
    await eventually(async () => assert.equal(await (await gutterIcons()).count(), 2));
    assert.equal((await itemOf('test/jdk/sample/junit')).children.size, 0);
  });

  test('shows each kind of test', async () => {
    await shows(
      '',
      'test/hotspot/jtreg\ntest/jdk\ntest/langtools\ngtest\nGroups\nMicrobenchmarks\nSpecial tests\n',
      1,
    );
    await shows(
      'test/jdk/sample/filtered',
      snapshot`
        Ignored.java:2 (ignored: 8000002 until the fix is in)
        Manual.java:2 (manual)
        ProblemListed.java:2 (problem-listed 8000001)
        Requires.java:2
        SkipsItself.java:2`,
    );
    await shows('test/jdk/sample/Ids.java', '#small:2\n#large:8\n');
    await shows('test/jdk/sample/junit/Arithmetic.java', 'adds:16\ndivides:21\nrounds:27\ndoubles:32\n');
    await shows('gtest:FullRing.', 'keeps_all_vm:60\n');
    await shows('group:tier2', 'test/jdk:tier2:8\ntest/langtools:tier2:3\n');
    await shows('micro:all', 'sample\n  Sums:14\n    sum:19\n    sumOfStream:28\n');
  });

  test('the filter finds tests by their tags', async () => {
    await vscode.commands.executeCommand('workbench.view.testing.focus');
    const page = await workbench();
    const rows = page.locator('.test-explorer .monaco-list-row .label');
    const requires = await itemOf('test/jdk/sample/filtered/Requires.java');
    await eventually(async () => {
      await vscode.commands.executeCommand('vscode.revealTestInExplorer', requires);
      assert.ok((await rows.allInnerTexts()).includes('Requires.java'));
    });
    await page.locator('.testing-filter-wrapper .monaco-editor').click();
    await page.keyboard.insertText('@jdkLens:manual ');
    const expected = ['sample-jdk', 'test/jdk', 'sample', 'filtered', 'Manual.javamanual'];
    await eventually(async () => assert.deepEqual(await rows.allInnerTexts(), expected), 30);
  });

  test('follows unsaved edits, keeps the items of tests that stay, and goes back on revert', async () => {
    const small = await itemOf('test/jdk/sample/Ids.java#small');
    await openWithText(
      'test/jdk/sample/Ids.java',
      '/* @test id=tiny */\n\n\n/* @test id=small */\nclass Ids {}',
    );
    await shows('test/jdk/sample/Ids.java', '#tiny:1\n#small:4\n');
    assert.equal(await itemOf('test/jdk/sample/Ids.java#small'), small);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await shows('test/jdk/sample/Ids.java', '#small:2\n#large:8\n');
  });

  test('follows an edited gtest', async () => {
    await openWithText('test/hotspot/gtest/utilities/test_ring.cpp', '\nTEST_VM(Fresh, one) {}\n');
    await shows('gtest:all', 'Fresh\n  one_vm:2\n');
  });

  test('follows a rename, a new folder and a changed problem list', async () => {
    await shows('test/jdk/sample/shell', 'Version.sh:3\n');
    const rename = new vscode.WorkspaceEdit();
    rename.renameFile(uriOf('test/jdk/sample/shell/Version.sh'), uriOf('test/jdk/sample/shell/Release.sh'));
    await vscode.workspace.applyEdit(rename);
    await shows('test/jdk/sample/shell', 'Release.sh:3\n');
    write('test/jdk/sample/shell/deep/er/New.java', '/* @test */');
    await shows('test/jdk/sample/shell', 'deep\n  er\n    New.java:1\nRelease.sh:3\n');
    write('test/jdk/ProblemList.txt', 'sample/shell/Release.sh 8000009 generic-all\n');
    await shows('test/jdk/sample/shell', 'deep\nRelease.sh:3 (problem-listed 8000009)\n', 1);
  });

  test('follows a branch switch of thousands of files', async () => {
    const git = (...args: string[]) =>
      execFileSync(
        'git',
        ['-c', 'user.name=a', '-c', 'user.email=a@example.org', '-c', 'gc.auto=0', ...args],
        { cwd: uriOf('test/langtools').fsPath },
      );
    git('init', '-qb', 'few');
    git('add', '.');
    git('commit', '-qm', 'few');
    const few = await treeOf(await itemOf('test/langtools'));
    git('checkout', '-qb', 'many');
    git('rm', '-qr', 'tools');
    for (let at = 0; at < 3000; at++) write(`test/langtools/d${at % 30}/T${at}.java`, '/* @test */');
    git('add', '.');
    git('commit', '-qm', 'many');
    const showsMany = async () =>
      assert.equal((await treeOf(await itemOf('test/langtools'))).match(/\.java:/g)?.length, 3000);
    await eventually(showsMany);
    git('checkout', '-q', 'few');
    await shows('test/langtools', few);
    git('checkout', '-q', 'many');
    await eventually(showsMany);
  });

  test('catches up with what changed while the server was dead', async () => {
    const crash = await itemOf('test/hotspot/jtreg/crash');
    await shows(crash.id, 'Crashes.java:2\n');
    (await activated()).lens.client._serverProcess.kill('SIGKILL');
    write('test/hotspot/jtreg/crash/Later.java', '/* @test */');
    await shows(crash.id, 'Crashes.java:2\nLater.java:1\n');
    assert.equal(await itemOf(crash.id), crash);
  });

  test('a file of another checkout adds that checkout', async () => {
    write('../other suite é/TEST.ROOT', '');
    write('../other suite é/a/One.java', '/* @test */');
    await open('../other suite é/a/One.java');
    await eventually(async () => assert.equal(await (await gutterIcons()).count(), 1));
    const tops = childrenOf((await controller()).items);
    assert.deepEqual(
      tops.map(({ label }) => label),
      ['sample-jdk', 'other suite é'],
    );
    assert.equal(await treeOf(tops[1]), 'a\n  One.java:1\n');
  });
});
