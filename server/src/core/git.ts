import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { messageOf, UserError } from './errors';

const maxOutputBytes = 256 * 1024 * 1024;

/** Runs git in a folder, and gives what it prints. A failure is a `UserError` in git's own words. */
export async function gitBytes(folder: string, ...args: string[]): Promise<Buffer> {
  try {
    const options = { cwd: folder, maxBuffer: maxOutputBytes, encoding: 'buffer' } as const;
    return (await promisify(execFile)('git', args, options)).stdout;
  } catch (error) {
    const { code, stderr } = error as { code?: string | number; stderr?: Buffer };
    if (code === 'ENOENT') throw new UserError('git is not installed, or not on the PATH.');
    throw new UserError(stderr?.toString().trim() || messageOf(error), { cause: code });
  }
}

export async function git(folder: string, ...args: string[]): Promise<string> {
  return (await gitBytes(folder, ...args)).toString();
}

/** Gives the names that a command prints under `-z`. */
export async function gitNames(folder: string, ...args: string[]): Promise<string[]> {
  return (await git(folder, ...args)).split('\0').filter((name) => name !== '');
}
