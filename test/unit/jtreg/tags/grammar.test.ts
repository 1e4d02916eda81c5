import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import { tagTable } from '../../../../server/src/jtreg/tags/table';
import { projectRoot } from '../../../support/tree';

const read = (file: string) => JSON.parse(fs.readFileSync(path.join(projectRoot, file), 'utf8'));
const injections = read('package.json').contributes.grammars.filter(({ injectTo }) => injectTo);

/** Just the comments of each host. The editor test uses VS Code's own grammars. */
const hosts = {
  'source.java': { name: 'comment.block.java', begin: '/\\*', end: '\\*/' },
  'text.html.basic': { name: 'comment.block.html', begin: '<!--', end: '-->' },
  'source.shell': { name: 'comment.line.shell', match: '#.*' },
};

const registry = new Registry({
  onigLib: loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).then(() => ({
    createOnigScanner,
    createOnigString,
  })),
  getInjections: (scope) =>
    injections.filter(({ injectTo }) => injectTo.includes(scope)).map(({ scopeName }) => scopeName),
  loadGrammar: async (scope) =>
    scope in hosts
      ? { scopeName: scope, patterns: [hosts[scope]] }
      : read(injections.find(({ scopeName }) => scopeName === scope).path),
});

async function colours(host: keyof typeof hosts, text: string) {
  const grammar = await registry.loadGrammar(host);
  let state = INITIAL;
  const coloured = text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => /^(?!meta).*\.jtreg$/.test(scopes.at(-1)))
      .map(
        ({ startIndex, endIndex, scopes }) =>
          `${scopes.at(-1).split('.')[0]}(${line.slice(startIndex, endIndex)})`,
      );
  });
  assert.equal(state.depth, 1, 'the description ends with its comment');
  return coloured.join(' ');
}

test('colours an action over several lines', async () => {
  assert.equal(
    await colours(
      'source.java',
      '/*\n * @test id=a\n * @run main/timeout=9 -Dx=${test.src}\n *      -XX:+A p.C\n */ @run',
    ),
    'keyword(@test) entity(id) entity(a) keyword(@run) support(main) entity(timeout) string(9) ' +
      'variable(-Dx) string(=) variable(${test.src}) variable(-XX:+A) entity(p.C)',
  );
});

test('colours a condition, and stops at a comment end that touches it', async () => {
  assert.equal(
    await colours('source.java', '/* @test @requires os.family == "mac" & os.maxMemory > 2g*/ int a;'),
    'keyword(@test) keyword(@requires) variable(os.family) keyword(==) string("mac") keyword(&) variable(os.maxMemory) keyword(>) constant(2g)',
  );
  assert.equal(
    await colours('source.java', '/* @test @build p.* A*/'),
    'keyword(@test) keyword(@build) entity(p.*) entity(A)',
  );
});

test('colours every tag of the table', async () => {
  for (const name of tagTable.keys())
    assert.equal(await colours('source.java', `/* @test @${name} */`), `keyword(@test) keyword(@${name})`);
});

test('leaves other comments, prose and code alone', async () => {
  assert.equal(
    await colours('source.java', '/** @author a @run main\n * see the @test tag */ "@test @bug 1"'),
    '',
  );
  assert.equal(
    await colours('source.java', '/* @test @summary a@run b 12 */'),
    'keyword(@test) keyword(@summary)',
  );
});

test('colours shell and HTML descriptions', async () => {
  assert.equal(
    await colours(
      'source.shell',
      '#!/bin/sh\n# @test\n# @bug 8000001\n# @run shell a.sh\necho @test @run b\n# @bug 1',
    ),
    'keyword(@test) keyword(@bug) constant(8000001) keyword(@run) support(shell) entity(a.sh)',
  );
  assert.equal(
    await colours('text.html.basic', '<!--\n  @test\n  @run applet/manual a.html-->'),
    'keyword(@test) keyword(@run) support(applet) entity(manual) entity(a.html)',
  );
});
