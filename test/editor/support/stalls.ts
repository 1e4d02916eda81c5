import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const figures = {};

/** The clock, and the clock less the time in which this thread was ready to run and other programs had the cores. */
function times() {
  const clock = performance.now();
  if (process.platform !== 'linux') return { clock, own: clock };
  const [, waited] = fs.readFileSync('/proc/thread-self/schedstat', 'utf8').split(' ');
  return { clock, own: clock - Number(waited) / 1e6 };
}

/** Notes the longest time for which some work blocks the extension host in out/stalls.json, for the benchmark. */
export async function timingStalls<T>(name: string, work: () => Promise<T>): Promise<T> {
  const longest = { clock: 0, own: 0 };
  let last = times();
  const timer = setInterval(() => {
    const now = times();
    for (const kind of ['clock', 'own']) longest[kind] = Math.max(longest[kind], now[kind] - last[kind]);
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
