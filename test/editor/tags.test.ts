import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import {
  eventually,
  findingsOf,
  open,
  openWithText,
  positionOf,
  screenshot,
  uriOf,
  workbench,
} from './support/editor';
import { completeTo } from './support/typing';

const file = 'test/jdk/sample/Passes.java';
const code = '\npublic class Passes {\n    public static void main(String[] args) {\n    }\n}\n';
const described = (...tags: string[]) =>
  ['/*', ' * @test', ...tags.map((tag) => ` * ${tag}`), ' */', code].join('\n');

async function suggests(...expected: string[]) {
  const labels = (await workbench()).locator('.suggest-widget.visible .monaco-list-row .label-name');
  await eventually(async () =>
    assert.deepEqual((await labels.allInnerTexts()).slice(0, expected.length), expected),
  );
}

/** The colour in which the editor shows each word of a file. */
async function coloursIn(name: string, text: string) {
  fs.writeFileSync(uriOf(name).fsPath, text);
  await open(name);
  const tokens = (await workbench()).locator(
    `.monaco-editor[data-uri$="${name}"] .view-line span[class^=mtk]`,
  );
  return (word: string) =>
    tokens
      .filter({ hasText: word })
      .first()
      .evaluate((token) => getComputedStyle(token).color);
}

suite('test descriptions', () => {
  teardown(() => vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor'));

  test('typing @run offers actions, then options, then classes', async () => {
    const tags = [
      '@bug 8000001',
      '@summary Sums up a list',
      '@library /test/lib',
      '@required os.family == "linux"',
      '‸',
    ];
    const { document } = await openWithText(file, described(...tags));
    await eventually(() => assert.deepEqual(findingsOf(document.uri), ['6 error jtreg/unknown-tag']));
    const { keyboard } = await workbench();
    await keyboard.type('@ru');
    await suggests('@run');
    await keyboard.type('n ');
    await suggests('main', 'junit', 'testng', 'driver');
    await vscode.commands.executeCommand('toggleSuggestionDetails');
    await (await workbench()).locator('.suggest-details').getByText('Builds a class').waitFor();
    await screenshot('tags');
    await keyboard.press('Tab');
    await keyboard.type('/');
    await suggests('othervm', 'timeout');
    await keyboard.press('Tab');
    await keyboard.type(' ');
    await suggests('Passes');
    await keyboard.press('Tab');
    await eventually(() => assert.equal(document.lineAt(6).text, ' * @run main/othervm Passes'));
  });

  test('prose in a comment stays as it is typed', async () => {
    const { document } = await openWithText(file, `${described('@summary names‸')}// names`);
    const { keyboard } = await workbench();
    await keyboard.type(' a name\n run\n', { delay: 200 });
    await vscode.commands.executeCommand('cursorBottom');
    await keyboard.type(' add a name\nend', { delay: 200 });
    await eventually(() => assert.match(document.getText(), /names a name\n[ *]+run\n[^]*add a name\nend/));
  });

  test('a flag completes right before the class, and a snippet is found by the word test', async () => {
    const { document } = await openWithText(file, described('@run main/othervm ‸Passes'));
    await completeTo('-XX:+UseSer', 'UseSerialGC');
    await eventually(() =>
      assert.equal(document.lineAt(2).text, ' * @run main/othervm -XX:+UseSerialGC Passes'),
    );
    await openWithText(file, '‸');
    await (await workbench()).keyboard.type('test', { delay: 30 });
    await (
      await workbench()
    )
      .locator('.suggest-widget.visible .label-name', { hasText: 'jtreg-junit' })
      .waitFor();
  });

  test('a quick fix mends a misspelt option', async () => {
    const { document } = await openWithText(file, described('@run main/othrevm Passes'));
    await eventually(() => assert.deepEqual(findingsOf(document.uri), ['3 error jtreg/unknown-option']));
    const at = positionOf(document, 'othrevm');
    const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      document.uri,
      new vscode.Range(at, at),
    );
    await vscode.workspace.applyEdit(actions.find(({ title }) => title === 'Change to othervm').edit);
    assert.equal(document.getText(), described('@run main/othervm Passes'));
    await eventually(() => assert.deepEqual(findingsOf(document.uri), []));
  });

  test('a class of a library leads to its source, and a bug to its page', async () => {
    const { document } = await openWithText(
      file,
      described('@bug 8000001', '@library /test/lib', '@build jdk.test.lib.Asserts', '@run main Passes'),
    );
    const ask = <T>(provider: string, ...args: unknown[]) =>
      vscode.commands.executeCommand<T[]>(`vscode.execute${provider}Provider`, document.uri, ...args);
    await eventually(async () => {
      const [definition] = await ask<vscode.Location>('Definition', positionOf(document, 'Asserts'));
      assert.equal(definition.uri.fsPath, uriOf('test/lib/jdk/test/lib/Asserts.java').fsPath);
    });
    const links = await ask<vscode.DocumentLink>('Link');
    assert.deepEqual(
      links.map(({ target }) => target.toString()),
      ['https://bugs.openjdk.org/browse/JDK-8000001'],
    );
  });

  test('tags are coloured in Java, Javadoc, shell and HTML comments', async () => {
    const files = {
      'Block.java': '/*\n * @test\n * @summary prose\n * @run main A\n */\nclass Block {}',
      'Doc.java': '/**\n * @test\n * @author prose\n * @run main A\n */\nclass Doc {}',
      'Line.java': '/* @test @summary prose @run main A */\nclass Line {}',
      'script.sh': '#!/bin/sh\n\n# @test\n# @summary prose\n# @run main A\n\nclass',
      'page.html': '<!--\n  @test\n  @summary prose\n  @run main A\n-->\n<p>class</p>',
    };
    for (const [name, text] of Object.entries(files)) {
      const colourOf = await coloursIn(`test/jdk/sample/${name}`, text);
      await eventually(async () => {
        const [prose, tag, action, code] = await Promise.all(
          ['prose', '@run', 'main', 'class'].map(colourOf),
        );
        assert.equal(new Set([prose, tag, action]).size, 3, name);
        assert.notEqual(code, prose, name);
      });
    }
  });
});
