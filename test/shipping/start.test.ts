// What a newcomer does first: `npm start` in a clone that has never started, and its address in a browser.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { chromium, type Page } from 'playwright-core';
import { browserPath } from '../../scripts/lib/tools.mjs';
import { copyOfProject, runIn } from '../support/project';
import { projectRoot, writeTree } from '../support/tree';

const clone = copyOfProject();
const profile = writeTree({});

/** Runs `npm start`, shows its address to `use`, and ends it as Ctrl+C does. Gives the address. */
async function withEditor(use: (page: Page) => Promise<void>) {
  const env = { ...process.env, JDK_LENS_EDITOR: 'served', npm_config_prefer_offline: 'true' };
  const start = spawn('npm', ['start'], {
    cwd: clone,
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(start, 'close');
  try {
    let output = '';
    const address = await new Promise<string>((resolve, reject) => {
      start.stdout.on('data', (chunk) => {
        const found = /^(http:\/\/127\.0\.0\.1:\S+)\n/m.exec((output += chunk));
        if (found) resolve(found[1]);
      });
      void ended.then(() => reject(new Error(`npm start has ended:\n${output}`)));
    });
    const browser = await chromium.launchPersistentContext(profile, {
      executablePath: browserPath(),
      viewport: { width: 1280, height: 800 },
      reducedMotion: 'reduce',
      args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    const [page] = browser.pages();
    page.setDefaultTimeout(100_000);
    try {
      await page.goto(address);
      await use(page);
    } finally {
      await page.screenshot({ path: path.join(projectRoot, 'out/screenshots/start.png') });
      await browser.close();
    }
    return address;
  } finally {
    if (start.exitCode === null) process.kill(-start.pid!, 'SIGINT');
    await ended;
  }
}

async function command(page: Page, title: string) {
  await page.keyboard.press('F1');
  await page.locator('.quick-input-box input').fill(`>${title}`);
  await page.locator('.quick-input-list .label-name', { hasText: title }).first().click();
}

test('the first start shows the walkthrough and runs a test, and the second has its address and its trust', async () => {
  const first = await withEditor(async (page) => {
    await page.getByRole('button', { name: /Yes, I trust/ }).click();
    await page.locator('.gettingStartedSlideDetails', { hasText: 'Get Started with JDK Lens' }).waitFor();
    await page
      .getByLabel(/beaker\s+sample/)
      .first()
      .waitFor();
    assert.deepEqual(await page.locator('.notification-list-item .codicon-error').count(), 0);
    await page.screenshot({ path: path.join(projectRoot, 'out/screenshots/first-start.png') });

    await page.keyboard.press('Control+P');
    await page.locator('.quick-input-box input').fill('sample/Passes.java');
    await page.locator('.quick-input-list .label-name', { hasText: 'Passes.java' }).first().click();
    await page.locator('.testing-run-glyph').first().click();
    await page.locator('.statusbar', { hasText: /Waiting for (make|jtreg)/ }).waitFor();
    await page.locator('.testing-run-glyph.codicon-testing-passed-icon').waitFor();
  });
  fs.appendFileSync(path.join(clone, 'out/sample-jdk/test/jdk/sample/Passes.java'), '// An edit.\n');

  const second = await withEditor(async (page) => {
    await page
      .getByLabel(/beaker\s+sample/)
      .first()
      .waitFor();
    await command(page, 'JDK Lens: Check Setup');
    await page.locator('.view-line', { hasText: /✓\smake/ }).waitFor();
    assert.equal(await page.getByRole('button', { name: /Yes, I trust/ }).count(), 0);
  });
  assert.equal(second, first);
  assert.equal(runIn(clone, 'git', 'status', '--porcelain'), '');
  assert.match(
    runIn(path.join(clone, 'out/sample-jdk'), 'git', 'status', '--porcelain'),
    /^ M .*Passes\.java\n$/,
  );
});
