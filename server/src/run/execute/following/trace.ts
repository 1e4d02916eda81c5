import fs from 'node:fs/promises';
import path from 'node:path';
import type { Stage } from './follower';

const interval = 250;

/** Tells which tests have started. jtreg does not print that at make's verbosity, but it keeps a trace. */
export class Trace {
  private readonly timer = setInterval(() => void this.poll(), interval).unref();
  private offset = 0;
  private state: 'idle' | 'reading' | 'stopped' = 'idle';

  constructor(
    private readonly stage: Stage,
    private readonly onStart: (name: string) => void,
  ) {}

  stop(): void {
    this.state = 'stopped';
    clearInterval(this.timer);
  }

  private async poll(): Promise<void> {
    if (this.state !== 'idle') return;
    this.state = 'reading';
    const text = await this.readMore().catch(() => '');
    if ((this.state as string) === 'stopped') return;
    this.state = 'idle';
    for (const [, name = ''] of text.matchAll(/Starting: (.+)/g)) this.onStart(name);
  }

  private async readMore(): Promise<string> {
    const handle = await fs.open(path.join(this.stage.supportFolder, 'jtData/harness.trace'));
    try {
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(1 << 16), 0, 1 << 16, this.offset);
      const end = buffer.subarray(0, bytesRead).lastIndexOf('\n') + 1;
      this.offset += end;
      return buffer.toString('utf8', 0, end);
    } finally {
      await handle.close();
    }
  }
}
