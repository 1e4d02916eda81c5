import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { projectRoot, writeTree } from '../support/tree';

const use = `
  vim.wait(120000, function() return #vim.diagnostic.get(0) > 0 end)
  local function ask(method, line, character)
    local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character }, context = { includeDeclaration = true } }
    return vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 120000)[1].result
  end
  io.stdout:write(vim.fn.json_encode({
    findings = vim.tbl_map(function(found) return found.code end, vim.diagnostic.get(0)),
    completions = vim.tbl_map(function(item) return item.label end, ask('completion', 2, 8)),
    hover = ask('hover', 2, 5).contents.value,
    definition = ask('definition', 5, 9)[1].uri,
    members = vim.tbl_map(function(item) return item.label end, ask('completion', 5, 9)),
    signature = ask('signatureHelp', 5, 14).signatures[1].label,
    references = #ask('references', 5, 9),
  }))
`;

test('Neovim, set up as the docs say, serves tags and Java code', () => {
  const [, configuration] = /```lua\n(.*?)```/s.exec(
    fs.readFileSync(path.join(projectRoot, 'docs/command-line.md'), 'utf8'),
  );
  const home = writeTree({ 'init.lua': configuration, 'use.lua': use });
  fs.symlinkSync(path.join(projectRoot, 'dist/jdk-lens.js'), path.join(home, 'jdk-lens'));
  const suite = writeTree({
    'TEST.ROOT': '',
    'A.java':
      '/* @test\n * @sumary x\n * @run main A\n */\npublic class A { public static void main(String[] args) {\n  Helper.help(1); } }\n',
    'Helper.java': 'class Helper { static void help(int times) {} }',
  });

  const output = execFileSync(
    'nvim',
    [
      '--headless',
      '-n',
      '-i',
      'NONE',
      '-u',
      `${home}/init.lua`,
      'A.java',
      `+luafile ${home}/use.lua`,
      '+qa!',
    ],
    {
      cwd: suite,
      encoding: 'utf8',
      env: {
        ...process.env,
        PATH: `${home}${path.delimiter}${process.env.PATH}`,
        XDG_CACHE_HOME: home,
        XDG_STATE_HOME: home,
      },
    },
  );
  const { findings, completions, hover, definition, members, signature, references } = JSON.parse(output);
  assert.deepEqual(findings, ['jtreg/unknown-tag']);
  assert.ok(completions.includes('junit'), completions.join());
  assert.match(hover, /@run/);
  assert.deepEqual(
    [path.basename(definition), members, signature, references],
    ['Helper.java', ['help', 'class'], 'void help(int times)', 2],
  );
});
