// Builds the JDK, and starts one of its programs under the Java debugger, the native one, or both.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { UserError } from '../../../server/src/core/errors';
import { agentFor } from '../../../server/src/run/debug/agent';
import { buildFor } from '../../../server/src/run/debug/build';
import { withJvmOption, type RerunCommand } from '../../../server/src/run/debug/rerun';
import { missingSymbols } from '../../../server/src/run/debug/symbols';
import type { RunEvent } from '../../../server/src/run/events';
import { inTurn } from '../../../server/src/run/execute/queue';
import type { JdkBuild } from '../../../server/src/run/plan/jdk-build';
import { showError, showWarning, withCancellableProgress } from '../notify';
import { withJvmSessions } from './jvm-sessions';
import { debugNatively, nativeDebugger } from './native';

export type Debuggers = 'java' | 'native' | 'both';

export interface Program extends RerunCommand {
  readonly name: string;
}

export async function debugProgram(
  log: vscode.LogOutputChannel,
  build: Omit<JdkBuild, 'jdk'>,
  program: Program,
  debuggers: Debuggers,
): Promise<void> {
  const { root } = build.workplace;
  const native = debuggers === 'java' ? undefined : await nativeDebugger();
  const stopped = new AbortController();
  const context = { root, signal: stopped.signal, onStop: () => stopped.abort() };
  await buildJdk(log, build, stopped);
  if (stopped.signal.aborted) return;
  const warning =
    native && (await missingSymbols([path.resolve(program.program, '../../lib/server/libjvm.so')]));
  if (warning) showWarning(warning);

  const start = (command: Program): Promise<unknown> =>
    native
      ? debugNatively(
          native,
          { ...command, name: `${command.name} (native)`, sourceRoot: root, followsChild: false },
          context,
        )
      : runPlainly(command, stopped.signal);
  if (debuggers === 'native') return void (await start(program));
  const describe = (): { name: string; folders: string[] } => ({
    name: program.name,
    folders: [program.cwd],
  });
  await withJvmSessions(
    { ...context, describe, hidesOutput: !native, warn: showWarning, onError: showError },
    (port) => start(withJvmOption(program, agentFor(port))),
  );
}

async function buildJdk(
  log: vscode.LogOutputChannel,
  build: Omit<JdkBuild, 'jdk'>,
  stopped: AbortController,
): Promise<void> {
  const { signal } = stopped;
  const onEvent = (event: RunEvent): void => void (event.kind === 'output' && log.info(event.text.trimEnd()));
  const failure = await withCancellableProgress('Building the JDK', (reporter, token) => {
    token.onCancellationRequested(() => stopped.abort());
    const onWait = (): void => reporter.report({ message: 'waiting for another run to end' });
    return inTurn(build.workplace.outputFolder, { signal, onWait }, () =>
      buildFor(build.workplace, build, [], { onEvent, signal }),
    );
  });
  if (failure) throw new UserError(failure.message);
}

/** All that it prints goes to the Debug Console, also what HotSpot itself prints. */
async function runPlainly({ program, args, cwd, env, name }: Program, signal: AbortSignal): Promise<void> {
  await fs.access(cwd).catch(() => Promise.reject(new UserError(`The folder ${cwd} does not exist.`)));
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  signal.addEventListener('abort', () => child.kill('SIGKILL'));
  let last = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      vscode.debug.activeDebugConsole.append(text);
      last = (last + text).slice(-300);
    });
  }
  const [code] = (await once(child, 'close')) as [number | null];
  if (code && !signal.aborted) showWarning(`${name} ended with exit code ${code}. ${last.trim()}`);
}
