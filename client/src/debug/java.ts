import path from 'node:path';
import { messageOf } from '../../../server/src/core/errors';
import { withAgent } from '../../../server/src/run/debug/agent';
import type { RunEvent, RunOptions, RunOutcome } from '../../../server/src/run/events';
import { executePlan } from '../../../server/src/run/execute/execute';
import { spellingOf } from '../../../server/src/run/host';
import type { RunPlan } from '../../../server/src/run/run-plan';
import { withJvmSessions, type JvmSessionOptions } from './jvm-sessions';
import { debugSettings } from './sessions';

/** Each action gets a JVM of its own, and the tests run one at a time. */
const jtregKeywords = { TEST_MODE: 'othervm', JOBS: '1' };

/** Runs a plan of jtreg tests through make, with one session for each JVM that connects. */
export async function debugJtreg(
  plan: RunPlan,
  actionTypes: readonly string[],
  { onEvent }: RunOptions,
  context: Omit<JvmSessionOptions, 'describe' | 'onError'>,
): Promise<RunOutcome> {
  const childJvms = debugSettings().get<boolean>('childJvms') === true;
  let running = plan.tests[0] ?? '';
  /** A test that failed may not have come as far as its JVM. */
  let hasPassed = false;
  const follow = (event: RunEvent): void => {
    if (event.kind === 'started') running = event.id;
    hasPassed ||= event.kind === 'result' && event.result.status === 'passed';
    onEvent(event);
  };
  const options: JvmSessionOptions = {
    ...context,
    // A JVM that a test starts does not know where the test's sources are.
    describe: () => ({
      name: path.basename(running),
      folders: [path.dirname(running), 'test/lib'].map((folder) => path.join(plan.root, folder)),
    }),
    onError: (error) => onEvent({ kind: 'notice', severity: 'error', message: messageOf(error) }),
  };
  const { result, sessions } = await withJvmSessions(options, (port) =>
    withAgent(
      {
        port,
        actionTypes,
        childJvms,
        folder: plan.argumentFolder,
        toMake: (file) => spellingOf(plan).toMake(file),
      },
      (jtregOptions) =>
        executePlan(plan, { onEvent: follow, signal: context.signal, jtregOptions, jtregKeywords }),
    ),
  );
  if (hasPassed && sessions === 0 && result.end === 'finished') context.warn(noJvm(childJvms));
  return result;
}

function noJvm(childJvms: boolean): string {
  const remedy = childJvms ? '' : ' To debug the JVMs that a shell test starts, set jdkLens.debug.childJvms.';
  return `No JVM connected to the debugger, so no breakpoint could be hit.${remedy}`;
}
