import { withCancellation } from '../model/cancellation';

/** A request that only reads gets this long to finish when the user wants the JVM to move. */
const graceMs = 50;

class Cancelled extends Error {
  constructor() {
    // The protocol has this word for it.
    super('cancelled');
  }
}

/** Requests take turns, since a thread cannot be read while it runs a call. A slow one can be made to give way. */
export class RequestQueue {
  private turn: Promise<unknown> = Promise.resolve();
  private readonly cancellable = new Map<number, AbortController>();

  /** `answer` is called before the next turn starts. A request without a number cannot be cancelled. */
  add(
    number: number | undefined,
    work: () => unknown,
    answer: (outcome: PromiseSettledResult<unknown>) => void,
  ): void {
    const controller = new AbortController();
    const { signal } = controller;
    let isAnswered = false;
    const finish = (outcome: PromiseSettledResult<unknown>): void => {
      if (number !== undefined) this.cancellable.delete(number);
      if (!isAnswered) answer(outcome);
      isAnswered = true;
    };
    if (number !== undefined) this.cancellable.set(number, controller);
    signal.addEventListener('abort', () => finish({ status: 'rejected', reason: new Cancelled() }));
    this.after(async () => {
      if (signal.aborted) return;
      const [outcome] = await Promise.allSettled([withCancellation(signal, async () => await work())]);
      finish(outcome);
    });
  }

  /** Does something after all that has been asked so far. */
  after(work: () => unknown): void {
    this.turn = this.turn.then(work);
  }

  cancel(number: number | undefined): void {
    if (number !== undefined) this.cancellable.get(number)?.abort(new Cancelled());
  }

  /** Cancels all that has been asked so far, and is not done in a moment. */
  makeWay(): void {
    const numbers = [...this.cancellable.keys()];
    if (numbers.length > 0)
      setTimeout(() => numbers.forEach((number) => this.cancel(number)), graceMs).unref();
  }
}
