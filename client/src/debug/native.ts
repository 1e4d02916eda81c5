import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { messageOf } from '../../../server/src/core/errors';
import {
  canFollowChild,
  findNativeDebugger,
  launchConfiguration,
  nativeDebugType,
  type LaunchConfiguration,
  type NativeDebugger,
} from '../../../server/src/run/debug/debuggers';
import type { NativeEnd, NativeProgram } from '../../../server/src/run/debug/program';
import { showWarning } from '../notify';
import { debugSettings, installedDebugTypes, runSession, type SessionOptions } from './sessions';

export function registerNativeAdapter(): vscode.Disposable {
  return vscode.debug.registerDebugAdapterDescriptorFactory(nativeDebugType, {
    createDebugAdapterDescriptor({ configuration }) {
      const [program, ...args] = (configuration as LaunchConfiguration).adapter ?? [];
      return program === undefined ? undefined : new vscode.DebugAdapterExecutable(program, args);
    },
  });
}

/** Throws a `UserError` that says how to get one. */
export function nativeDebugger(): Promise<NativeDebugger> {
  return findNativeDebugger(debugSettings().get<string>('nativeDebuggerPath') ?? '', installedDebugTypes());
}

/** For Check Setup. */
export async function probeDebuggers(): Promise<{ name: string; found: boolean; detail: string }[]> {
  const name = 'Native debugger';
  if (!vscode.workspace.isTrusted)
    return [{ name, found: false, detail: 'Not looked for: the workspace is not trusted.' }];
  try {
    return [{ name, found: true, detail: (await nativeDebugger()).label }];
  } catch (error) {
    return [{ name, found: false, detail: messageOf(error) }];
  }
}

/** Runs a program under a debugger. When it ends, so has all that the program started. */
export async function debugNatively(
  chosen: NativeDebugger,
  program: NativeProgram,
  context: SessionOptions,
): Promise<NativeEnd> {
  const followsChild = program.followsChild && canFollowChild;
  if (program.followsChild && !followsChild) {
    showWarning(
      `${program.name} runs in a child process, which a debugger follows only on Linux. Breakpoints in it will not be hit.`,
    );
  }
  let pid: number | undefined;
  let exitCode: number | undefined;
  const onEvent = ({ event, body }: Dap.Event): void => {
    if (event === 'process') pid = (body as Dap.ProcessEvent['body']).systemProcessId;
    if (event === 'exited') ({ exitCode } = body as Dap.ExitedEvent['body']);
  };
  try {
    await runSession(launchConfiguration(chosen, { ...program, followsChild }), { ...context, onEvent });
    // The parent has left the debugger, and still has to write the result.
    for (
      let tries = 0;
      followsChild && tries < 300 && !context.signal.aborted && signalGroup(pid, 0);
      tries++
    )
      await delay(100);
    return { exitCode };
  } finally {
    signalGroup(pid, 'SIGKILL');
  }
}

/** A debugger gives its program a process group of its own. False if that is gone. */
function signalGroup(leader: number | undefined, signal: NodeJS.Signals | 0): boolean {
  try {
    return (
      leader !== undefined && leader > 1 && process.platform !== 'win32' && process.kill(-leader, signal)
    );
  } catch {
    return false;
  }
}
