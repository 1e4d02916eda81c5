import type { RunOptions } from '../events';
import { lineOf, makeCommand } from '../execute/command';
import { BuildLog, type Breakdown } from '../execute/following/build';
import { runProcess } from '../execute/process';
import type { Launch, Workplace } from '../run-plan';

/** Builds the JDK that a launch would test, and `others`. Targets such as test-only build nothing. */
export async function buildFor(
  plan: Workplace,
  { target, variables }: Pick<Launch, 'target' | 'variables'>,
  others: readonly string[],
  { onEvent, signal }: RunOptions,
): Promise<Breakdown | undefined> {
  const jdk = isExploded(target) ? 'exploded-image' : /^(run-)?test$/.test(target) ? 'jdk-image' : undefined;
  if (jdk === undefined) return undefined;
  const command = makeCommand(plan, [jdk, ...others], variables);
  const log = new BuildLog();
  const onOutput = (text: string): void => {
    onEvent({ kind: 'output', text });
    for (const line of text.split('\n')) log.read(line);
  };
  onEvent({ kind: 'output', text: `$ ${lineOf(command)}\n` });
  const exit = await runProcess(plan, command, { onOutput, signal });
  return exit.code === 0 || signal?.aborted ? undefined : log.breakdown(plan, exit);
}

export function isExploded(target: string): boolean {
  return target.startsWith('exploded-');
}
