// Runs a command on a folder that holds one link to each suite, and on one that holds ten, so that nothing need be copied.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { projectRoot, writeTree } from '../test/support/tree';
import type { Figure } from './measure';

const times = 10;

function costOf(suites: readonly string[], copies: number, args: readonly string[]) {
  const folder = writeTree({
    'TEST.ROOT': '',
    'memory.cjs': `process.on('exit', () => console.error(process.resourceUsage().maxRSS));`,
  });
  suites.forEach((suite, at) => {
    for (let copy = 0; copy < copies; copy++) fs.symlinkSync(suite, path.join(folder, `copy${copy}-${at}`));
  });
  const start = performance.now();
  const command = ['--require', './memory.cjs', path.join(projectRoot, 'dist/jdk-lens.js'), ...args];
  const { stdout, stderr } = spawnSync(process.execPath, command, {
    cwd: folder,
    env: { ...process.env, JDK_LENS_CACHE: writeTree() },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return {
    seconds: (performance.now() - start) / 1000,
    // Each thread prints the figure of the whole process.
    megabytes: Math.max(...stderr.trim().split('\n').map(Number)) / 1024,
    lines: stdout.match(/^copy/gm)?.length ?? 0,
  };
}

export function atScale(what: string, suites: readonly string[], args: readonly string[]): Figure[] {
  const [one, many] = [costOf(suites, 1, args), costOf(suites, times, args)];
  if (one.lines === 0 || many.lines !== times * one.lines)
    throw new Error(`It printed ${one.lines} and ${many.lines} lines.`);
  const work = `${what}, ${times} times over, no cache`;
  const name = `${times} times the figure for one`;
  const target = 'no more than the peer';
  return [
    { work, ours: many.seconds, unit: 's', peer: { name, value: times * one.seconds }, target },
    {
      work: `${work}: peak memory`,
      ours: many.megabytes,
      unit: 'MB',
      peer: { name, value: times * one.megabytes },
      target,
    },
  ];
}
