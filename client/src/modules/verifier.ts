import { fork } from 'node:child_process';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { UserError } from '../../../server/src/core/errors';
import type { VerifierMessage } from '../../../server/src/protocol/verdicts';
import { findJtreg, findPrebuiltJdk, type ToolSearch } from '../../../server/src/run/plan/tools';

export interface VerifierListener {
  readonly onOutput: (text: string) => void;
  readonly onMessage: (message: VerifierMessage) => void;
}

const wrongCall = 2;

/** Runs `jdk-lens verify-modules` on some test ids. Throws a `UserError` if it could not. */
export async function runVerifier(
  commandPath: string,
  around: ToolSearch,
  ids: readonly string[],
  { onOutput, onMessage }: VerifierListener,
  signal: AbortSignal,
): Promise<void> {
  const tools = ['--jdk', findPrebuiltJdk(around), '--jtreg', findJtreg(around)];
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'jdk-lens-selection-'));
  try {
    const selection = path.join(folder, 'tests');
    await fs.writeFile(selection, ids.map((id) => `"${id.replace(/["\\]/g, '\\$&')}"\n`).join(''));
    if (signal.aborted) return;
    const child = fork(commandPath, ['verify-modules', `@${selection}`, ...tools], {
      cwd: around.root,
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      execArgv: [],
      silent: true,
    });
    let errors = '';
    child.stdout?.setEncoding('utf8').on('data', onOutput);
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      errors = (errors + text).slice(-4000);
      onOutput(text);
    });
    child.on('message', (message) => onMessage(message as VerifierMessage));
    signal.addEventListener('abort', () => child.kill('SIGINT'));
    const code = await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
    if (signal.aborted || code === 0 || code === 1) return;
    const cause = code === wrongCall ? /^jdk-lens: (.*)/ms.exec(errors)?.[1]?.trim() : undefined;
    throw new UserError(cause ?? 'The verifier ended before it had verified all tests.');
  } finally {
    await fs.rm(folder, { recursive: true, force: true });
  }
}
