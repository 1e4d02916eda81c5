// Runs each test/editor/*.test.ts, or those whose names are given, in a window of its own.
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { desktopExecutable } from './lib/desktop-editor.mjs';
import { freePort, installServedEditor } from './lib/served-editor.mjs';
import { fail, installAndBuild, root } from './lib/system.mjs';
import { installPackages, servedEditorPackages } from './lib/tools.mjs';

const folder = path.join(root, 'test/editor');

const quietSettings = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.tips.enabled': false,
  'editor.minimap.enabled': false,
  'workbench.reduceMotion': 'on',
  'editor.cursorBlinking': 'solid',
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'remote.autoForwardPorts': false,
  'files.autoSave': 'off',
  'window.title': '${activeEditorShort}${separator}${rootName}',
};

function servedEditor() {
  if (!installPackages([...servedEditorPackages, 'chromium'])) process.exit(1);
  installServedEditor();
  return path.join(root, 'scripts/editor-launcher.mjs');
}

/** What NAME.window.mjs asks for; see test/editor/README.md. */
async function windowOf(name, scratch) {
  const sample = path.join(scratch, 'sample-jdk');
  fs.cpSync(path.join(root, 'test/sample-jdk'), sample, { recursive: true });
  const extensions = path.join(scratch, 'extensions');
  const file = path.join(folder, `${name}.window.mjs`);
  const prepare = fs.existsSync(file) ? (await import(pathToFileURL(file))).default : () => ({});
  const usual = { open: process.env.EDITOR_WORKSPACE ?? sample, trusted: true, extension: root, extensions };
  return { ...usual, ...(await prepare({ sample, scratch, extensions })) };
}

/** Gives one result for each test, and one failure more if the window did not see its tests to their end. */
async function runWindow(name, editor) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'jdk-lens-editor-')));
  const resultsFile = path.join(scratch, 'results.jsonl');
  let trouble = 'The window closed before its tests had ended.';
  try {
    const window = await windowOf(name, scratch);
    // runTests turns workspace trust off, which only our own launcher can undo.
    if (!window.trusted) editor = servedEditor();
    if (window.skip) {
      fs.rmSync(scratch, { recursive: true });
      return [{ title: window.skip, state: 'skipped' }];
    }
    const data = path.join(scratch, 'user');
    fs.mkdirSync(path.join(data, 'User'), { recursive: true });
    fs.writeFileSync(
      path.join(data, 'User/settings.json'),
      JSON.stringify({ ...quietSettings, ...window.settings }),
    );
    const port = await freePort();
    await launch(
      editor,
      window,
      [`--user-data-dir=${data}`, `--extensions-dir=${window.extensions}`, `--remote-debugging-port=${port}`],
      {
        JDK_LENS_PROJECT: root,
        JDK_LENS_CACHE: path.join(scratch, 'cache'),
        EDITOR_TEST_FILE: path.join(root, 'out/editor', `${name}.test.js`),
        EDITOR_RESULTS: resultsFile,
        EDITOR_PORT: String(port),
        ...window.env,
      },
    );
  } catch (error) {
    trouble += ` ${error}`;
  }
  const lines = fs.existsSync(resultsFile) ? fs.readFileSync(resultsFile, 'utf8').trim().split('\n') : [];
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  const results = lines.map((line) => JSON.parse(line));
  if (results.at(-1)?.state !== 'ended')
    return [...results, { title: name, state: 'failed', error: trouble }];
  return results.length > 1
    ? results.slice(0, -1)
    : [{ title: name, state: 'failed', error: 'It ran no test.' }];
}

function launch(editor, window, flags, env) {
  const paths = {
    extensionDevelopmentPath: window.extension,
    extensionTestsPath: path.join(root, 'out/editor/support/main.js'),
  };
  return runTests({
    vscodeExecutablePath: editor,
    ...paths,
    launchArgs: [window.open, ...flags],
    extensionTestsEnv: { ...env, EDITOR_TRUSTED: String(window.trusted) },
  });
}

const filters = process.argv.slice(2);
const names = fs
  .readdirSync(folder)
  .flatMap((file) => /^(.*)\.test\.ts$/.exec(file)?.[1] ?? [])
  .filter((name) => filters.length === 0 || filters.includes(name));
if (names.length === 0) fail(`No file in test/editor matches ${filters.join(' ')}.`);

installAndBuild();
const editor = desktopExecutable() ?? servedEditor();
await build({
  entryPoints: ['support/main.ts', ...names.map((name) => `${name}.test.ts`)].map((file) =>
    path.join(folder, file),
  ),
  outbase: folder,
  outdir: path.join(root, 'out/editor'),
  bundle: true,
  platform: 'node',
  packages: 'external',
  sourcemap: 'inline',
});

function print({ title, state, error }) {
  console.log(`  ${{ passed: '✔', failed: '✖', skipped: '-' }[state]} ${title}`);
  if (error) console.log(error.replace(/^/gm, '      '));
}

const counts = { passed: 0, failed: 0, skipped: 0 };
for (const name of names) {
  console.log(`\neditor/${name}`);
  const results = await runWindow(name, editor);
  results.forEach(print);
  for (const { state } of results) counts[state]++;
}
fs.writeFileSync(path.join(root, 'out/editor-counts.json'), JSON.stringify(counts));
console.log('');
console.log(`editor: ${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
process.exitCode = counts.failed > 0 ? 1 : 0;
