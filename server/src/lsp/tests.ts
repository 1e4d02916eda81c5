import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import type { FileChange } from '../checkout/files';
import { messageOf } from '../core/errors';
import { maxFileBytes } from '../core/read-file';
import { WorkerThread } from '../core/threads';
import {
  testMethods,
  type TestAnswer,
  type TestQuery,
  type TestRoot,
  type TestsChanged,
} from '../protocol/tests';
import type { CatalogService } from '../test-tree/worker';
import type { Services } from './services';

/** Typing and branch switches come in bursts. */
const settleMilliseconds = 150;

/** Past this many changed files, it is cheaper to look at the whole tree again. */
const maxNamedPaths = 200;

export interface Catalogs {
  /** Starts the catalogs' thread if it does not run. */
  readonly thread: () => WorkerThread<CatalogService>;
  /** This is `Files.changesSince` for what a catalog has read. */
  readonly changesSince: (checkout: Checkout, time: number) => Promise<FileChange[]>;
}

/** Serves the test tree. An editor that never asks for it pays nothing. */
export function serveTests(services: Services): Catalogs {
  const { connection } = services;
  const open = new Set<string>();
  const unsent = new Set<string>();
  const changed = new Map<Checkout, Set<string>>();
  let thread: WorkerThread<CatalogService> | undefined;
  let timer: NodeJS.Timeout | undefined;

  const logFailure = (error: unknown): void =>
    services.log(`The test catalog missed a change: ${messageOf(error)}`);
  const withTests = (): Checkout[] => services.checkouts().filter(({ kind }) => kind !== 'sources');

  const currentThread = (): WorkerThread<CatalogService> => {
    if (!thread?.isAlive) {
      thread = new WorkerThread('catalog-worker', {
        log: (message) => services.log(message),
        // Left alone, V8 lets the garbage of one pass over all tests grow to several times the catalog.
        resourceLimits: { maxYoungGenerationSizeMb: 8 },
      });
      for (const file of open) unsent.add(file);
    }
    for (const file of unsent) {
      const [checkout, text] = [services.checkoutOf(file), services.openDocument(file)?.text];
      const taken = (text?.length ?? 0) > maxFileBytes ? undefined : text;
      if (checkout) thread.call('setBuffer', placeOf(checkout), file, taken).catch(logFailure);
    }
    unsent.clear();
    return thread;
  };

  const announce = (): void => {
    for (const [checkout, files] of changed) {
      const known = files.size <= maxNamedPaths && ![...files].some(concernsWholeSuite);
      const paths = known ? [...files].map((file) => checkout.relative(file)) : undefined;
      void connection.sendNotification(testMethods.changed, {
        root: checkout.root,
        paths,
      } satisfies TestsChanged);
    }
    changed.clear();
  };

  const note = (checkout: Checkout | undefined, files: readonly string[]): void => {
    if (!checkout || !thread) return;
    const noted = changed.get(checkout) ?? new Set();
    for (const file of files) noted.add(file);
    changed.set(checkout, noted);
    clearTimeout(timer);
    timer = setTimeout(announce, settleMilliseconds);
  };

  const reset = (): void => {
    thread?.retire();
    thread = undefined;
  };

  connection.onRequest(testMethods.roots, (): TestRoot[] =>
    withTests().map(({ root, kind }) => ({ root, isJdk: kind === 'jdk' })),
  );
  connection.onNotification(testMethods.reset, reset);
  connection.onRequest(testMethods.query, async (query: TestQuery): Promise<TestAnswer> => {
    const checkout = withTests().find(({ root }) => root === query.root);
    if (!checkout) return { error: `${query.root} is no longer open.` };
    const error = 'The test catalog stopped. Try again; JDK Lens: Show Log has the cause.';
    return currentThread()
      .call('ask', placeOf(checkout), query)
      .catch(() => ({ error }));
  });

  let known: readonly Checkout[] = [];
  services.onCheckoutsChanged(() => {
    // Nobody watches a checkout that was closed, so what was read of it cannot be kept.
    if (known.some((checkout) => !services.checkouts().includes(checkout))) reset();
    known = services.checkouts();
    void connection.sendNotification(testMethods.rootsChanged);
  });
  services.onBufferChanged((file) => {
    if (services.openDocument(file)) open.add(file);
    else open.delete(file);
    unsent.add(file);
    if (!concernsWholeSuite(file)) note(services.checkoutOf(file), [file]);
  });
  services.onFilesChanged((checkout, changes) => {
    thread?.call('changed', placeOf(checkout), changes).catch(logFailure);
    note(
      checkout,
      changes.map((change) => change.path),
    );
  });
  return {
    thread: currentThread,
    changesSince: async (checkout, time) =>
      thread?.isAlive ? thread.call('changesSince', placeOf(checkout), time) : [],
  };
}

export function placeOf({ root, kind }: Checkout): Pick<Checkout, 'root' | 'kind'> {
  return { root, kind };
}

/** These count as they are on disk, where jtreg reads them. */
function concernsWholeSuite(file: string): boolean {
  return /^(TEST\.(ROOT|properties)|ProblemList.*\.txt|FindTests\.gmk)$|groups$/.test(path.basename(file));
}
