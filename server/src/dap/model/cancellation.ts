// A request's cancellation reaches all the work that is done for it, without being passed from call to call.
import { AsyncLocalStorage } from 'node:async_hooks';

const signals = new AsyncLocalStorage<AbortSignal>();

export function withCancellation<T>(signal: AbortSignal, work: () => T): T {
  return signals.run(signal, work);
}

/** Work that no request waits for has none. */
export function currentSignal(): AbortSignal | undefined {
  return signals.getStore();
}

/** Work that a request only sets off, and that outlasts it, runs in here. */
export function withoutCancellation<T>(work: () => T): T {
  return signals.run(new AbortController().signal, work);
}
