// Decides whether the events of one thread stop it. Several threads are decided at once.
import { Evaluator } from '../expression/evaluator';
import type { CodeEvent } from '../jdwp/events';
import { reference, type Reference } from '../jdwp/values';
import type { Thread } from '../model/thread';
import { throwableMessageOf } from '../model/throwables';
import type { Execution } from './execution';
import type { Returned, Step } from './step';
import type { Hit } from './triggers';

export interface Stop {
  readonly reason: Hit['reason'] | 'step' | 'restart' | 'exception' | 'pause';
  readonly thread: Thread;
  readonly description?: string;
  readonly breakpointIds?: number[];
  readonly exception?: {
    readonly object: Reference;
    readonly message: string | undefined;
    readonly uncaught: boolean;
  };
  readonly returned?: Returned;
}

export async function stopFor(
  execution: Execution,
  thread: Thread,
  events: readonly CodeEvent[],
  step: Step | undefined,
): Promise<Stop | undefined> {
  const hasArrived = await step?.follow(events);
  const returned = step?.returned;
  const hits = await fire(execution, thread, events);
  const [hit] = hits;
  if (hit)
    return {
      reason: hit.reason,
      thread,
      returned,
      breakpointIds: hits.map(({ id }) => id),
      description: await hit.describe?.(),
    };

  const thrown = events.find((event) => event.kind === 'exception');
  const filter = thrown && (await execution.exceptions.filterFor(thrown));
  if (thrown && filter) {
    const object = reference(thrown.exception);
    await step?.cancel();
    return {
      reason: 'exception',
      thread,
      exception: {
        object,
        message: await throwableMessageOf(thread, object),
        uncaught: filter === 'uncaught',
      },
    };
  }
  return hasArrived ? { reason: step?.isRestart ? 'restart' : 'step', thread, returned } : undefined;
}

/** This gives the breakpoints that stop the thread. */
async function fire(execution: Execution, thread: Thread, events: readonly CodeEvent[]): Promise<Hit[]> {
  const { breakpoints, methodBreakpoints, watchpoints, sources, listener } = execution;
  const location = events.find(({ kind }) => kind === 'breakpoint')?.location;
  const hits = [
    ...(location ? breakpoints.at(location) : []),
    ...events.flatMap((event) => [...methodBreakpoints.hitsOf(event), ...watchpoints.hitsOf(event)]),
  ];
  const [top] = hits.length > 0 ? await thread.frames() : [];
  const stopping: Hit[] = [];
  for (const hit of hits) {
    const reaction = top && (await hit.trigger.fire(new Evaluator(top, sources, 'run')));
    if (reaction?.output !== undefined) listener.onOutput(reaction.output);
    if (reaction?.stop) stopping.push(hit);
  }
  return stopping;
}
