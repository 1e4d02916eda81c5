import path from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { UserError } from '../../../server/src/core/errors';
import { jvmDied } from '../../../server/src/protocol/debugging';
import { Relay } from '../../../server/src/run/debug/relay';
import { debugSettings, installedDebugTypes, runSession, type SessionOptions } from './sessions';

export const javaDebugType = 'jdk-lens';

export interface JvmSessionOptions extends SessionOptions {
  /** It is asked when a JVM connects. The folders hold sources, beside those of the checkout. */
  readonly describe: () => { readonly name: string; readonly folders: readonly string[] };
  /** The caller shows what the JVM prints. */
  readonly hidesOutput?: boolean;
  readonly warn: (message: string) => void;
  readonly onError: (error: unknown) => void;
}

/** While `work` runs, each JVM that connects to the port gets a session of the Java debugger. */
export async function withJvmSessions<T>(
  options: JvmSessionOptions,
  work: (port: number) => Promise<T>,
): Promise<{ result: T; sessions: number }> {
  const type = chosenDebugType();
  const over = new AbortController();
  let sessions = 0;
  const fail = (error: unknown): void => {
    if (over.signal.aborted) return;
    options.onError(error);
    options.onStop();
  };
  const attach = (port: number): void => {
    const { name, folders } = options.describe();
    const sourcePaths = [options.root, ...folders];
    // Of the other debuggers, one takes the port only as text.
    const configuration = {
      type,
      request: 'attach',
      name,
      hostName: '127.0.0.1',
      port: `${port}`,
      sourcePaths,
      showOutput: !options.hidesOutput,
    };
    sessions++;
    runSession(configuration, {
      ...options,
      signal: AbortSignal.any([options.signal, over.signal]),
      onStop: () => over.signal.aborted || options.onStop(),
      onEvent({ event, body }, session) {
        if (type !== javaDebugType) return;
        if (event === 'process') session.name = path.basename((body as Dap.ProcessEvent['body']).name);
        // After a stop, the death of a JVM is no news.
        const { data, output } = Object(body) as { data?: unknown; output: string };
        if (event === 'output' && data === jvmDied && !options.signal.aborted) options.warn(output.trim());
      },
    }).catch(fail);
  };

  const relay = new Relay();
  try {
    const result = await work(await relay.listen(attach, fail));
    return { result, sessions };
  } finally {
    over.abort();
    relay.close();
  }
}

function chosenDebugType(): string {
  const type = debugSettings().get<string>('javaDebugger') || javaDebugType;
  if (installedDebugTypes().includes(type)) return type;
  throw new UserError(
    `The setting jdkLens.debug.javaDebugger names the debug type ${type}, which no installed extension has. Install it, or clear the setting.`,
  );
}
