import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { UserError } from '../../../server/src/core/errors';

export interface SessionOptions {
  /** The checkout. */
  readonly root: string;
  readonly testRun?: vscode.TestRun;
  /** Ends the session. */
  readonly signal: AbortSignal;
  /** The user ends the session. It is called before the debugger lets go of the program. */
  readonly onStop: () => void;
  readonly onEvent?: (event: Dap.Event, session: vscode.DebugSession) => void;
}

/** Runs one session of any debugger to its end. Throws a `UserError` if it does not start. */
export async function runSession(
  configuration: vscode.DebugConfiguration,
  { root, testRun, signal, onStop, onEvent }: SessionOptions,
): Promise<void> {
  const key = randomUUID();
  const isOurs = (each: vscode.DebugSession): boolean => each.configuration.jdkLensKey === key;
  let session: vscode.DebugSession | undefined;
  /** The program or the debugger has ended, or has been told to. */
  let isOver = false;
  let failure: string | undefined;

  const fail = (cause: string = 'It gave no reason.'): void => {
    if (!isOver) failure = cause;
    isOver = true;
  };
  const track = (tracked: vscode.DebugSession): vscode.DebugAdapterTracker => ({
    onWillReceiveMessage({ command }: Dap.Request) {
      if (isOver || (command !== 'disconnect' && command !== 'terminate')) return;
      isOver = true;
      onStop();
    },
    onDidSendMessage(message: Dap.Event & Dap.Response) {
      if (message.type === 'event') onEvent?.(message, tracked);
      if (message.event === 'exited' || message.event === 'terminated') isOver = true;
      if (message.command === configuration.request && !message.success) fail(message.message);
    },
    onError: ({ message }) => fail(message),
    onExit: (code) => fail(`It ended with exit code ${code}.`),
  });
  const stop = (): void => void (session && !isOver && vscode.debug.stopDebugging(session));
  let onEnd = (): void => undefined;
  const ended = new Promise<void>((resolve) => (onEnd = resolve));
  const listeners = vscode.Disposable.from(
    vscode.debug.registerDebugAdapterTrackerFactory('*', {
      createDebugAdapterTracker: (each) => (isOurs(each) ? track((session = each)) : undefined),
    }),
    vscode.debug.onDidTerminateDebugSession((each) => isOurs(each) && onEnd()),
  );
  try {
    const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(root));
    const options = { testRun, suppressSaveBeforeStart: true };
    if (signal.aborted) return;
    signal.addEventListener('abort', stop);
    if (await vscode.debug.startDebugging(folder, { ...configuration, jdkLensKey: key }, options)) {
      if (signal.aborted) stop();
      await ended;
    } else {
      fail();
    }
    if (failure !== undefined && !signal.aborted)
      throw new UserError(`The debugger failed on ${configuration.name}. ${failure}`);
  } finally {
    session = undefined;
    signal.removeEventListener('abort', stop);
    listeners.dispose();
  }
}

interface Manifest {
  readonly contributes?: { readonly debuggers?: readonly { readonly type: string }[] };
}

export function installedDebugTypes(): string[] {
  return vscode.extensions.all.flatMap(
    ({ packageJSON }) => (packageJSON as Manifest).contributes?.debuggers?.map(({ type }) => type) ?? [],
  );
}

export function debugSettings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration('jdkLens.debug');
}
