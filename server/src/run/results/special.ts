import path from 'node:path';
import { abridged, readText } from '../disk';
import type { TestResult } from '../events';

/** A special test has only its exit code. */
export async function resultOfSpecial(
  id: string,
  folder: string,
  since: number = 0,
): Promise<TestResult | undefined> {
  const code = await exitCodeIn(folder, since);
  if (code === undefined) return undefined;
  const output = abridged((await readText(path.join(folder, 'test-output.txt'), since)) ?? '');
  const common = { id, output, summary: `Exit code ${code}`, files: { workFolder: folder } };
  if (code === 0) return { ...common, status: 'passed', failures: [] };
  const message = [common.summary, ...output.trimEnd().split('\n').slice(-12)].join('\n').trim();
  return { ...common, status: 'failed', failures: [{ message }] };
}

export async function exitCodeIn(folder: string, since: number): Promise<number | undefined> {
  const text = (await readText(path.join(folder, 'exitcode.txt'), since))?.trim();
  return text && /^\d+$/.test(text) ? Number(text) : undefined;
}
