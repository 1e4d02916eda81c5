import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { startServer } from '../../support/lsp';
import { writeTree } from '../../support/tree';
import { files } from '../navigation/fixture';

const tools = 'test/lib/jdk/test/lib/Tools.java';
const described = '/* @test @library /test/lib */\n';
const root = writeTree({
  ...files,
  'test/jdk/a/One.java': `${described}import jdk.test.lib.Tools;\nclass One { String s = Tools.run(); /* Tools */ }`,
  'test/jdk/a/Two.java': `${described}import jdk.test.lib.*;\nclass Two extends Tools { String s = run("Tools"); }`,
  'test/jdk/a/Own.java': `${described}class Own { class Tools { void run() {} } void m(Tools t) { t.run(); } }`,
  'test/jdk/a/Lacks.java': '/* @test */\nimport jdk.test.lib.Tools;',
});

async function open(t, options = {}) {
  const server = await startServer(root, options);
  t.after(() => server.stop());
  await server.open(tools);
  return server;
}

const places = (locations) =>
  locations.map(({ uri, range }) => `${uri.replace(/.*\//, '')}:${range.start.line + 1}`).sort();
const at = (line: number, character: number, includeDeclaration = false) => ({
  position: { line, character },
  context: { includeDeclaration },
});

test('references to a class and to a method leave out namesakes, and count unsaved text', async (t) => {
  const server = await open(t);
  assert.deepEqual(places(await server.ask('references', tools, at(1, 14))), [
    'One.java:2',
    'One.java:3',
    'Two.java:3',
  ]);
  assert.deepEqual(places(await server.ask('references', tools, at(2, 24, true))), [
    'One.java:3',
    'Tools.java:3',
    'Two.java:3',
  ]);
  await server.open('test/jdk/a/One.java', '');
  await server.open('test/jdk/a/A.java', `${described}class A { Object o = jdk.test.lib.Tools.run(); }`);
  assert.deepEqual(places(await server.ask('references', tools, at(2, 24))), ['A.java:2', 'Two.java:3']);
});

test('a search reports its progress, and can be cancelled', async (t) => {
  const server = await open(t);
  const kinds = [];
  server.connection.onUnhandledProgress(({ value }) => kinds.push(value.kind));
  const params = { textDocument: { uri: server.uriOf(tools) }, ...at(1, 14) };
  await server.connection.sendRequest('textDocument/references', { ...params, workDoneToken: 'search' });
  assert.deepEqual(kinds, ['begin', 'report', 'end']);
  const source = new CancellationTokenSource();
  const fresh = await open(t);
  const search = fresh.connection.sendRequest('textDocument/references', params, source.token);
  source.cancel();
  await assert.rejects(search, /cancelled/);
});

test('the line above a library class counts its tests, also after a change on disk', async (t) => {
  const server = await open(t);
  const title = async () => {
    const [lens] = await server.ask('codeLens', tools);
    return (await server.connection.sendRequest('codeLens/resolve', lens)).command.title;
  };
  assert.equal(await title(), 'Run the 2 tests that use this class');
  writeTree({ 'test/jdk/a/Three.java': `${described}import static jdk.test.lib.Tools.run;` }, root);
  t.after(() => writeTree({ 'test/jdk/a/Three.java': '' }, root));
  await server.notify('workspace/didChangeWatchedFiles', {
    changes: [{ uri: server.uriOf('test/jdk/a/Three.java'), type: 1 }],
  });
  assert.equal(await title(), 'Run the 3 tests that use this class');
});

test('workspace symbols are classes, and after a dot their members', async (t) => {
  const server = await open(t);
  const names = async (query: string) =>
    (await server.connection.sendRequest('workspace/symbol', { query })).map(({ name }) => name);
  assert.deepEqual(await names('tools'), ['Tools']);
  assert.deepEqual(await names('String.rep'), ['String.repeat', 'String.repeat']);
});

test('what a class needs comes with its completion, or later if the editor can ask', async (t) => {
  const lazy = {
    textDocument: {
      completion: { completionItem: { resolveSupport: { properties: ['additionalTextEdits'] } } },
    },
  };
  for (const capabilities of [{}, lazy]) {
    const server = await open(t, { capabilities });
    await server.open('test/jdk/a/A.java', '/* @test */\nclass A { Tool }');
    const { items } = await server.ask('completion', 'test/jdk/a/A.java', {
      position: { line: 1, character: 14 },
    });
    const item = items.find(({ label }) => label === 'Tools');
    assert.equal(item.additionalTextEdits === undefined, capabilities === lazy);
    const { additionalTextEdits } = await server.connection.sendRequest('completionItem/resolve', item);
    assert.match(additionalTextEdits[0].newText, /@library \/test\/lib.*import jdk.test.lib.Tools;/s);
  }
});

test("a finding links to its rule's section", async (t) => {
  const server = await open(t);
  const [{ codeDescription }] = await server.open('test/jdk/a/A.java', '/* @test @bug x */');
  const [, file, line] = /^(.*)#L(\d+)$/.exec(codeDescription.href);
  assert.equal(fs.readFileSync(new URL(file), 'utf8').split('\n')[line - 1], '### jtreg/bad-bug');
});
