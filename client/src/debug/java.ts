import path from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { messageOf, UserError } from '../../../server/src/core/errors';
import { withAgent } from '../../../server/src/run/debug/agent';
import { Relay } from '../../../server/src/run/debug/relay';
import type { RunEvent, RunOptions, RunOutcome } from '../../../server/src/run/events';
import { executePlan } from '../../../server/src/run/execute/execute';
import { spellingOf } from '../../../server/src/run/host';
import type { RunPlan } from '../../../server/src/run/run-plan';
import { debugSettings, installedDebugTypes, runSession, type SessionOptions } from './sessions';

const ownType = 'jdk-lens';

/** Each action gets a JVM of its own, and the tests run one at a time. */
const jtregKeywords = { TEST_MODE: 'othervm', JOBS: '1' };

/** Runs a plan of jtreg tests through make, with one session for each JVM that connects. */
export async function debugJtreg(
  plan: RunPlan,
  actionTypes: readonly string[],
  { onEvent }: RunOptions,
  context: SessionOptions & { readonly warn: (message: string) => void },
): Promise<RunOutcome> {
  const type = javaDebugType();
  const childJvms = debugSettings().get<boolean>('childJvms') === true;
  const sessions: Promise<void>[] = [];
  const over = new AbortController();
  let running = plan.tests[0] ?? '';
  /** A test that failed may not have come as far as its JVM. */
  let hasPassed = false;

  const fail = (error: unknown): void => {
    if (over.signal.aborted) return;
    onEvent({ kind: 'notice', severity: 'error', message: messageOf(error) });
    context.onStop();
  };
  const attach = (port: number): void => {
    // A JVM that a test starts does not know where the test's sources are.
    const sourcePaths = ['', path.dirname(running), 'test/lib'].map((folder) => path.join(plan.root, folder));
    // Of the other debuggers, one takes the port only as text.
    const configuration = {
      type,
      request: 'attach',
      name: path.basename(running),
      hostName: '127.0.0.1',
      port: `${port}`,
      sourcePaths,
    };
    const session = runSession(configuration, {
      ...context,
      signal: AbortSignal.any([context.signal, over.signal]),
      onStop: () => over.signal.aborted || context.onStop(),
      onEvent({ event, body }, session) {
        if (type !== ownType) return;
        if (event === 'process') session.name = path.basename((body as Dap.ProcessEvent['body']).name);
        // The adapter has nothing else for stderr than a JVM's death, which after a stop is no news.
        const { category, output } = Object(body) as Dap.OutputEvent['body'];
        if (event === 'output' && category === 'stderr' && !context.signal.aborted)
          context.warn(output.trim());
      },
    });
    sessions.push(session.catch(fail));
  };
  const follow = (event: RunEvent): void => {
    if (event.kind === 'started') running = event.id;
    hasPassed ||= event.kind === 'result' && event.result.status === 'passed';
    onEvent(event);
  };

  const relay = new Relay();
  try {
    const port = await relay.listen(attach, fail);
    const outcome = await withAgent(
      {
        port,
        actionTypes,
        childJvms,
        folder: plan.argumentFolder,
        toMake: (file) => spellingOf(plan).toMake(file),
      },
      (jtregOptions) =>
        executePlan(plan, { onEvent: follow, signal: context.signal, jtregOptions, jtregKeywords }),
    );
    if (hasPassed && sessions.length === 0 && outcome.end === 'finished') context.warn(noJvm(childJvms));
    return outcome;
  } finally {
    over.abort();
    relay.close();
  }
}

function noJvm(childJvms: boolean): string {
  const remedy = childJvms ? '' : ' To debug the JVMs that a shell test starts, set jdkLens.debug.childJvms.';
  return `No JVM connected to the debugger, so no breakpoint could be hit.${remedy}`;
}

function javaDebugType(): string {
  const type = debugSettings().get<string>('javaDebugger') || ownType;
  if (installedDebugTypes().includes(type)) return type;
  throw new UserError(
    `The setting jdkLens.debug.javaDebugger names the debug type ${type}, which no installed extension has. Install it, or clear the setting.`,
  );
}
