import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const figures = {};

/** The milliseconds that this thread has computed for. Unlike the clock, they do not grow on a busy machine. */
function cpuTime() {
  return process.platform === 'linux'
    ? parseInt(fs.readFileSync('/proc/thread-self/schedstat', 'utf8')) / 1e6
    : NaN;
}

/** Notes the longest time for which some work blocks the extension host in out/stalls.json, for the benchmark. */
export async function timingStalls<T>(name: string, work: () => Promise<T>): Promise<T> {
  const longest = { clock: 0, cpu: 0 };
  let last = { clock: performance.now(), cpu: cpuTime() };
  const timer = setInterval(() => {
    const now = { clock: performance.now(), cpu: cpuTime() };
    for (const kind of ['clock', 'cpu']) longest[kind] = Math.max(longest[kind], now[kind] - last[kind]);
    last = now;
  }, 1);
  try {
    return await work();
  } finally {
    // VS Code sends the last changes of the tree to the window after a pause.
    await delay(500);
    clearInterval(timer);
    figures[name] = longest;
    fs.writeFileSync(path.join(process.env.JDK_LENS_PROJECT!, 'out/stalls.json'), JSON.stringify(figures));
  }
}
