#!/usr/bin/env node
// Takes the flags of desktop VS Code and runs its extension tests in the served one, shown in headless Chromium.
// So @vscode/test-electron drives both editors alike.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright-core';
import { startServedEditor } from './lib/served-editor.mjs';
import { browserPath } from './lib/tools.mjs';

const { values: flags, positionals } = parseArgs({ strict: false });
const data = flags['user-data-dir'];

// The served editor keeps its user settings in the browser; those of the remote machine are a file.
fs.cpSync(path.join(data, 'User/settings.json'), path.join(data, 'data/Machine/settings.json'));

const trust = process.env.EDITOR_TRUSTED === 'false' ? [] : ['--disable-workspace-trust'];
const passedOn = [`--extensions-dir=${flags['extensions-dir']}`, ...trust];
const { server, address } = await startServedEditor(data, passedOn, { detached: true });
process.on('exit', () => process.kill(-server.pid, 'SIGKILL'));

const browser = await chromium.launchPersistentContext(path.join(data, 'browser'), {
  executablePath: browserPath(),
  viewport: { width: 1280, height: 800 },
  permissions: ['clipboard-read', 'clipboard-write'],
  args: [
    `--remote-debugging-port=${flags['remote-debugging-port']}`,
    '--disable-gpu',
    '--disable-quic',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ],
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
setTimeout(() => {
  console.error('The window did not end within 20 minutes.');
  process.exit(1);
}, 20 * 60_000);

const [page] = browser.pages();
// Playwright would dismiss a dialog that a test, on its own connection, wants to answer.
page.on('dialog', () => undefined);
page.on('crash', () => {
  console.error('The browser crashed.');
  process.exit(1);
});
await page.exposeFunction(
  'codeAutomationLog',
  (type, args) => process.env.EDITOR_LOG && console.log(type, ...args),
);
await page.exposeFunction('codeAutomationExit', async (code) => {
  await browser.close();
  process.exit(code);
});
// Drawn without a GPU, one spinning icon takes a whole core from the tests that it waits for.
await page.addInitScript(`addEventListener('DOMContentLoaded', () => {
  document.head.insertAdjacentHTML('beforeend', '<style>* { animation: none !important }</style>');
})`);
const { extensionDevelopmentPath, extensionTestsPath } = flags;
await page.goto(address(positionals[0], { extensionDevelopmentPath, extensionTestsPath }), { timeout: 0 });
