import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Checkout } from '../checkout/checkout';
import type { FileChange } from '../checkout/files';
import type { TestAnswer, TestQuery } from '../protocol/tests';

type Message =
  | { readonly serial: number; readonly query: TestQuery }
  | { readonly changes: readonly FileChange[] }
  | { readonly file: string; readonly text: string | undefined };

export type ToWorker = Message & { readonly checkout: Pick<Checkout, 'root' | 'kind'> };

export type FromWorker = { readonly serial: number; readonly answer: TestAnswer } | { readonly log: string };

/** The server's end of the worker that holds the catalogs. */
export class CatalogThread {
  private readonly worker = new Worker(path.join(__dirname, 'catalog-worker.js'), {
    // Left alone, V8 lets the garbage of one pass over all tests grow to several times the catalog.
    resourceLimits: { maxYoungGenerationSizeMb: 8 },
  });
  private readonly waiting = new Map<number, (answer: TestAnswer) => void>();
  private serial = 0;
  private retired = false;
  alive = true;

  constructor(log: (message: string) => void) {
    this.worker.unref();
    this.worker.on('message', (message: FromWorker) => {
      if ('log' in message) return log(message.log);
      this.waiting.get(message.serial)?.(message.answer);
      this.waiting.delete(message.serial);
      if (this.retired) this.retire();
    });
    this.worker.on('error', (error) => log(`The test catalog failed: ${error.stack}`));
    this.worker.on('exit', () => {
      this.alive = false;
      const error = 'The test catalog stopped. Try again; JDK Lens: Show Log has the cause.';
      for (const resolve of this.waiting.values()) resolve({ error });
    });
  }

  post({ root, kind }: Checkout, message: Message): void {
    this.worker.postMessage({ ...message, checkout: { root, kind } } satisfies ToWorker);
  }

  ask(checkout: Checkout, query: TestQuery): Promise<TestAnswer> {
    return new Promise((resolve) => {
      this.waiting.set(++this.serial, resolve);
      this.post(checkout, { serial: this.serial, query });
    });
  }

  /** Ends the thread once it has given the answers that it owes. */
  retire(): void {
    this.retired = true;
    if (this.waiting.size === 0) void this.worker.terminate();
  }
}
