import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';

const heartbeat = 5000;
/** A lock that has not been touched for this long has no owner, whatever process has its number now. */
const abandonedAfter = 60_000;

/** A file that holds its owner's process number, host name and a token. */
export class RunLock {
  private readonly timer = setInterval(() => void this.touch(), heartbeat);

  private constructor(
    private readonly file: string,
    private readonly owner: string,
  ) {}

  static async tryToTake(file: string): Promise<RunLock | undefined> {
    await fs.mkdir(path.dirname(file), { recursive: true });
    const owner = `${process.pid} ${os.hostname()} ${randomUUID()}`;
    await clearIfAbandoned(file, owner);
    return (await create(file, owner)) ? new RunLock(file, owner) : undefined;
  }

  /** After a long sleep the file may be another run's, and then it stays. */
  async release(): Promise<void> {
    clearInterval(this.timer);
    if (await this.isOwn()) await fs.rm(this.file, { force: true });
  }

  private async touch(): Promise<void> {
    if (await this.isOwn()) await fs.utimes(this.file, new Date(), new Date()).catch(() => undefined);
  }

  private async isOwn(): Promise<boolean> {
    return (await fs.readFile(this.file, 'utf8').catch(() => '')) === this.owner;
  }
}

/**
 * Two waiters may both see an abandoned lock, and the slower would remove the one that the quicker has made since. So
 * only the holder of a second lock removes it, after another look. That second lock may be abandoned in its turn.
 */
async function clearIfAbandoned(file: string, owner: string): Promise<void> {
  if (!(await isAbandoned(file))) return;
  const guard = `${file}.clearing`;
  await clearIfAbandoned(guard, owner);
  if (!(await create(guard, owner))) return;
  try {
    if (await isAbandoned(file)) await fs.rm(file, { force: true });
  } finally {
    await fs.rm(guard, { force: true });
  }
}

async function create(file: string, owner: string): Promise<boolean> {
  try {
    await fs.writeFile(file, owner, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

async function isAbandoned(file: string): Promise<boolean> {
  try {
    const [pid, host] = (await fs.readFile(file, 'utf8')).split(' ');
    if ((await fs.stat(file)).mtimeMs < Date.now() - abandonedAfter) return true;
    if (host === os.hostname()) process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
