// The one way in which work goes to another thread: the worker serves an object, and its parent calls that object's methods.
import os from 'node:os';
import path from 'node:path';
import { parentPort, Worker, type WorkerOptions } from 'node:worker_threads';
import { messageOf } from './errors';

type Methods<Service> = Record<keyof Service, (...args: never[]) => unknown>;

interface Call {
  readonly serial: number;
  readonly name: string;
  readonly args: readonly unknown[];
}

type Reply =
  | { readonly serial: number; readonly value: unknown }
  | { readonly serial: number; readonly error: string }
  | { readonly log: string };

export interface ThreadOptions extends Pick<WorkerOptions, 'workerData' | 'resourceLimits'> {
  /** It gets what the worker logs, and the error with which it dies. */
  readonly log?: (message: string) => void;
}

/** The parent's end of a worker. It keeps the process alive only while a call is open. */
export class WorkerThread<Service extends Methods<Service>> {
  isAlive = true;
  private readonly worker: Worker;
  private readonly open = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private serial = 0;
  private isRetired = false;

  /** `bundle` is the name of the worker's file beside this one in dist/. */
  constructor(bundle: string, { log, ...options }: ThreadOptions = {}) {
    let cause = new Error('The thread has ended.');
    this.worker = new Worker(path.join(__dirname, `${bundle}.js`), options);
    this.worker.on('message', (reply: Reply) => ('log' in reply ? log?.(reply.log) : this.settle(reply)));
    this.worker.on('error', (error) => {
      cause = error;
      log?.(`The thread ${bundle} failed: ${error.stack}`);
    });
    this.worker.on('exit', () => {
      this.isAlive = false;
      for (const call of this.open.values()) call.reject(cause);
    });
    this.worker.unref();
  }

  /** Calls arrive in order. One rejects if its method throws, or if the thread ends first. */
  call<Name extends keyof Service & string>(
    name: Name,
    ...args: Parameters<Service[Name]>
  ): Promise<Awaited<ReturnType<Service[Name]>>> {
    return new Promise((resolve, reject) => {
      if (!this.isAlive) throw new Error('The thread has ended.');
      this.open.set(++this.serial, { resolve, reject });
      this.worker.ref();
      this.worker.postMessage({ serial: this.serial, name, args } satisfies Call);
    });
  }

  /** Ends the thread once it has given the answers that it owes. */
  retire(): void {
    this.isRetired = true;
    if (this.open.size === 0) void this.worker.terminate();
  }

  private settle(reply: Exclude<Reply, { log: string }>): void {
    const call = this.open.get(reply.serial);
    this.open.delete(reply.serial);
    if ('error' in reply) call?.reject(new Error(reply.error));
    else call?.resolve(reply.value);
    if (this.open.size === 0) this.worker.unref();
    if (this.isRetired) this.retire();
  }
}

/** Answers the calls of the parent's `WorkerThread`. */
export function serve<Service extends Methods<Service>>(service: Service): void {
  parentPort?.on('message', ({ serial, name, args }: Call) => {
    new Promise((resolve) => resolve(service[name as keyof Service](...(args as never[])))).then(
      (value) => reply({ serial, value }),
      (error: unknown) => reply({ serial, error: messageOf(error) }),
    );
  });
}

export function logToParent(message: string): void {
  reply({ log: message });
}

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}

/** Lets the calling worker thread give way to keystrokes. Only on Linux has a thread a priority of its own. */
export function workInBackground(): void {
  if (process.platform !== 'linux') return;
  const lower = os.constants.priority.PRIORITY_BELOW_NORMAL;
  if (os.getPriority() < lower) os.setPriority(lower);
}
