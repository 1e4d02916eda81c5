import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { coarsestTimeStampMs } from '../../../server/src/checkout/files';
import { nodeFlagsForServer } from '../../../server/src/protocol/node-flags';
import { startServer } from '../../support/lsp';
import { writeTree } from '../../support/tree';

const typo =
  '/* @test\n * @required os.family == "linux"\n */\npublic class A { public static void main(String[] args) {} }\n';
const buildsHelper =
  '/* @test\n * @build Helper\n * @run main A\n */\npublic class A { public static void main(String[] args) {} }\n';
const watching = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
const rules = (findings) => findings.map(({ code }) => code);
const at = (line, character) => ({ line, character });

async function serve(t, files, options?) {
  const root = writeTree({ 'TEST.ROOT': '', ...files });
  const server = await startServer(root, options);
  t.after(server.stop);
  return { ...server, root };
}

test('checks the unsaved text, and fixes it', async (t) => {
  const server = await serve(t, { 'A.java': '' });
  const [finding] = await server.open('A.java', typo);
  assert.deepEqual([finding.code, finding.range], ['jtreg/unknown-tag', { start: at(1, 3), end: at(1, 12) }]);

  const [fix] = await server.ask('codeAction', 'A.java', {
    range: finding.range,
    context: { diagnostics: [] },
  });
  const [{ newText, range }] = fix.edit.changes[server.uriOf('A.java')];
  assert.deepEqual(await server.edit('A.java', newText, range), []);
});

test('a new file on disk ends the finding that missed it', async (t) => {
  const server = await serve(t, { 'A.java': buildsHelper }, { capabilities: watching });
  assert.equal((await server.open('A.java')).length, 1);
  writeTree({ 'Helper.java': 'class Helper {}' }, server.root);
  const changes = [{ uri: server.uriOf('Helper.java'), type: 1 }];
  assert.deepEqual(
    await server.findingsAfter('A.java', () => server.notify('workspace/didChangeWatchedFiles', { changes })),
    [],
  );
});

test('a file that the watchers have missed is known once it is opened', async (t) => {
  const server = await serve(t, { 'A.java': buildsHelper }, { capabilities: watching });
  assert.notDeepEqual(await server.open('A.java', buildsHelper), []);
  writeTree({ 'Helper.java': 'class Helper {}' }, server.root);
  await server.open('Helper.java', 'class Helper {}');
  assert.deepEqual(await server.edit('A.java', `${buildsHelper} `), []);
});

test('what the watchers missed while they started is found, in findings and in the test tree', async (t) => {
  const aTest = '/* @test */ class T {}';
  const files = { 'A.java': buildsHelper, 'b/Gone.java': aTest, 'b/Edited.java': '', 'b/Heard.java': '' };
  const root = writeTree({ 'TEST.ROOT': '', ...files });
  // Younger files would count as changed too.
  await delay(coarsestTimeStampMs);
  const server = await startServer(root, { capabilities: watching });
  t.after(server.stop);
  const testsInB = async () => {
    const query = { root, name: 'children', args: [['b/']] };
    const { value } = await server.connection.sendRequest('jdkLens/testQuery', query);
    return value[0].children.map(({ id }) => id);
  };
  const nextChange = () =>
    new Promise((resolve) => server.connection.onNotification('jdkLens/testsChanged', resolve));
  assert.equal((await server.open('A.java')).length, 1);
  assert.deepEqual(await testsInB(), ['b/Gone.java']);

  fs.rmSync(path.join(root, 'b/Gone.java'));
  const written = { 'b/Edited.java': aTest, 'b/Heard.java': aTest, 'b/New.java': aTest };
  writeTree({ ...written, 'Helper.java': 'class Helper {}' }, root);
  const changes = [{ uri: server.uriOf('b/Heard.java'), type: 2 }];
  await Promise.all([nextChange(), server.notify('workspace/didChangeWatchedFiles', { changes })]);

  const [{ paths }, findings] = await Promise.all([nextChange(), server.findingsAfter('A.java', () => {})]);
  assert.deepEqual(findings, []);
  assert.deepEqual(await testsInB(), Object.keys(written));
  assert.deepEqual(paths.sort(), ['Helper.java', 'b/Edited.java', 'b/Gone.java', 'b/New.java']);
});

test('with no file watchers, saving finds what changed on disk', async (t) => {
  const server = await serve(t, { 'A.java': buildsHelper });
  assert.equal((await server.open('A.java')).length, 1);
  writeTree({ 'Helper.java': 'class Helper {}' }, server.root);
  const textDocument = { uri: server.uriOf('A.java') };
  assert.deepEqual(
    await server.findingsAfter('A.java', () => server.notify('textDocument/didSave', { textDocument })),
    [],
  );
});

test("V8's helper threads leave a core free, and a large machine keeps Node's default", () => {
  assert.deepEqual(
    [1, 2, 4, 5, 64].map((cores) => nodeFlagsForServer(cores).join()),
    ['--v8-pool-size=1', '--v8-pool-size=1', '--v8-pool-size=3', '', ''],
  );
});

test('follows the settings, and names a wrong one once', async (t) => {
  const settings = { rules: { 'jtreg/unknown-tag': 'hint', 'jtreg/unknwon-tag': 'off' } };
  const server = await serve(t, { 'A.java': typo }, { settings });
  assert.equal((await server.open('A.java'))[0].severity, 4);
  const jdkLens = { rules: { ...settings.rules, 'jtreg/unknown-tag': 'off' } };
  assert.deepEqual(
    await server.findingsAfter('A.java', () =>
      server.notify('workspace/didChangeConfiguration', { settings: { jdkLens } }),
    ),
    [],
  );
  assert.deepEqual(server.messages, [
    "jdkLens.rules: There is no rule 'jtreg/unknwon-tag'. Did you mean jtreg/unknown-tag?",
  ]);
});

test('says nothing of a file in no checkout', async (t) => {
  const server = await startServer(writeTree({ 'A.java': typo }));
  t.after(server.stop);
  assert.deepEqual(await server.open('A.java'), []);
  assert.equal(await server.ask('completion', 'A.java', { position: at(1, 4) }), null);
});

test('the findings of a checked folder last until the file is mended or deleted', async (t) => {
  const server = await serve(t, { 'A.java': typo }, { capabilities: watching });
  let result;
  const check = () =>
    (result = server.connection.sendRequest('jdkLens/checkPaths', { paths: [server.root] }));
  assert.deepEqual(rules(await server.findingsAfter('A.java', check)), ['jtreg/unknown-tag']);
  assert.deepEqual(await result, { files: 2, errors: 1, others: 0 });

  assert.deepEqual(await server.open('A.java', 'class A {}'), []);
  const textDocument = { uri: server.uriOf('A.java') };
  const closed = await server.findingsAfter('A.java', () =>
    server.notify('textDocument/didClose', { textDocument }),
  );
  assert.deepEqual(rules(closed), ['jtreg/unknown-tag']);

  fs.rmSync(path.join(server.root, 'A.java'));
  const changes = [{ ...textDocument, type: 3 }];
  assert.deepEqual(
    await server.findingsAfter('A.java', () => server.notify('workspace/didChangeWatchedFiles', { changes })),
    [],
  );
});

test('a move updates saved files, and leaves alone one with unsaved changes', async (t) => {
  const server = await serve(t, {
    'TEST.ROOT': 'groups=TEST.groups\n',
    'TEST.groups': 'tier1 = a/A.java\n',
    'ProblemList.txt': 'a/A.java 8000001 generic-all\n',
    'a/A.java': '/* @test */ class A {}',
  });
  await server.open('ProblemList.txt', '# unsaved\na/A.java 8000001 generic-all\n');
  const files = [{ oldUri: server.uriOf('a'), newUri: server.uriOf('b') }];
  const { changes } = await server.connection.sendRequest('workspace/willRenameFiles', { files });
  assert.deepEqual(Object.keys(changes), [server.uriOf('TEST.groups')]);
  assert.match(server.messages.join(), /unsaved changes: .*ProblemList.txt/);
});

test('ends when its editor goes away', async (t) => {
  const server = await serve(t, { 'A.java': typo });
  await server.open('A.java');
  server.child.stdin.end();
  assert.deepEqual(await once(server.child, 'exit'), [1, null]);
});
