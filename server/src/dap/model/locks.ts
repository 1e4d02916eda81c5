import { put } from '../jdwp/data';
import { absentOn } from '../jdwp/errors';
import { reference, type Reference } from '../jdwp/values';
import type { Thread } from './thread';

export interface AwaitedLock {
  readonly lock: Reference;
  /** The JVM does not name a virtual thread that holds a monitor. */
  readonly owner: Thread | undefined;
}

const statusBlocked = 3;

/** Finds the monitor, or the lock of java.util.concurrent, that a suspended thread cannot get. */
export async function lockAwaitedBy(thread: Thread): Promise<AwaitedLock | undefined> {
  const { jvm } = thread;
  if ((await thread.ask('ThreadReference.Status')).int() === statusBlocked) {
    const lock = (
      await thread.ask('ThreadReference.CurrentContendedMonitor').catch(absentOn('notImplemented'))
    )?.object();
    if (!lock?.id) return undefined;
    const owner = (await jvm.send('ObjectReference.MonitorInfo', put.id(lock.id))).id();
    return { lock, owner: owner === 0n ? undefined : jvm.thread(owner) };
  }
  const lock = await jvm.heap.readObject(reference(thread.id), 'parkBlocker');
  const owner = await jvm.heap.readObject(lock, 'exclusiveOwnerThread');
  return lock && owner && { lock, owner: jvm.thread(owner.id) };
}
