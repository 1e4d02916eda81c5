import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { root } from './system.mjs';

export function testFiles(folder) {
  const names = fs.readdirSync(path.join(root, folder), { recursive: true });
  return names
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => path.join(folder, name))
    .sort();
}

/** A test starts other programs than Node either itself, or through one of these helpers. */
const startsPrograms =
  /'node:child_process'|support\/(?:crashes|debuggee|jtreg-finder|jtreg-groups|modules|run|since-peer)'|\b(?:javaHome|jtregHome)\b|^\/\/ It needs /m;

export function needsTools(file) {
  return startsPrograms.test(fs.readFileSync(path.join(root, file), 'utf8'));
}

/** Runs files with Node's test runner, and counts their tests. A runner that dies counts as a failure. */
export function runNodeTests(
  files,
  env = {},
  { concurrency = os.availableParallelism(), minutes = 30 } = {},
) {
  const report = path.join(root, 'out/node-tests.tap');
  fs.mkdirSync(path.dirname(report), { recursive: true });
  fs.writeFileSync(report, '');
  const reporters = Object.entries({ spec: 'stdout', tap: report }).flatMap(([name, destination]) => [
    `--test-reporter=${name}`,
    `--test-reporter-destination=${destination}`,
  ]);
  const limits = [`--test-concurrency=${concurrency}`, `--test-timeout=${minutes * 60_000}`];
  const { status } = spawnSync(
    process.execPath,
    ['--import', 'tsx', '--test', ...limits, ...reporters, ...files],
    {
      cwd: root,
      stdio: 'inherit',
      env: { ...process.env, ...env },
    },
  );
  const text = fs.readFileSync(report, 'utf8');
  const count = (name) => Number(new RegExp(`^# ${name} (\\d+)$`, 'm').exec(text)?.[1] ?? 0);
  const failed = Math.max(count('fail') + count('cancelled'), status === 0 ? 0 : 1);
  return { passed: count('pass'), failed, skipped: count('skipped') };
}
