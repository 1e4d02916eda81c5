import type { Reference } from '../jdwp/values';
import type { Heap } from './heap';
import { Thrown, type Thread } from './thread';

const maxCauses = 20;

/** The JVM writes the message of its own NullPointerException only when that is first asked for. */
export async function storedMessageOf(heap: Heap, throwable: Reference): Promise<Reference | undefined> {
  return (await heap.readObject(throwable, 'detailMessage')) ?? heap.readObject(throwable, 'extendedMessage');
}

/** A `getMessage` of the JDK's own classes is called. One of a test could have side effects, and is not. */
export async function throwableMessageOf(thread: Thread, throwable: Reference): Promise<string | undefined> {
  const { heap } = thread.jvm;
  const lineage = await (await heap.typeOf(throwable)).lineage();
  const method = (await Promise.all(lineage.map((type) => type.method('getMessage', '()')))).find(Boolean);
  const isCalled =
    method &&
    thread.atEvent &&
    method.owner.name.startsWith('java.') &&
    method.owner.name !== 'java.lang.Throwable';
  const called = isCalled ? await thread.call(method, throwable, []).catch(absentIfThrown) : undefined;
  const text = called?.tag === 'L' && called.id !== 0n ? called : await storedMessageOf(heap, throwable);
  return text && (await heap.textOf(text, 10_000)).text;
}

/** After a StackOverflowError there may be no room for a call. */
function absentIfThrown(error: unknown): undefined {
  if (error instanceof Thrown) return undefined;
  throw error;
}

/** This gives the throwable, and then its causes. One without a cause holds itself in that field. */
export async function withCauses(heap: Heap, throwable: Reference): Promise<Reference[]> {
  const chain: Reference[] = [];
  for (let next: Reference | undefined = throwable; next && chain.length < maxCauses;) {
    const { id } = next;
    if (chain.some((each) => each.id === id)) break;
    chain.push(next);
    next = (await heap.readObject(next, 'cause')) ?? (await wrappedIn(heap, next));
  }
  return chain;
}

/** InvocationTargetException is older than causes, and has a field of its own. */
async function wrappedIn(heap: Heap, throwable: Reference): Promise<Reference | undefined> {
  const { name } = await heap.typeOf(throwable);
  return name === 'java.lang.reflect.InvocationTargetException'
    ? heap.readObject(throwable, 'target')
    : undefined;
}
