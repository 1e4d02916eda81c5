import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import { maxFileBytes } from '../checkout/files';
import {
  testMethods,
  type TestAnswer,
  type TestQuery,
  type TestRoot,
  type TestsChanged,
} from '../protocol/tests';
import { CatalogThread } from '../test-tree/thread';
import type { Services } from './services';

/** Typing and branch switches come in bursts. */
const settleMilliseconds = 150;

/** Past this many changed files, it is cheaper to look at the whole tree again. */
const maxNamedPaths = 200;

/** Serves the test tree. An editor that never asks for it pays nothing. */
export function serveTests(services: Services): void {
  const { connection } = services;
  const open = new Set<string>();
  const unsent = new Set<string>();
  const changed = new Map<Checkout, Set<string>>();
  let thread: CatalogThread | undefined;
  let timer: NodeJS.Timeout | undefined;

  const withTests = (): Checkout[] => services.checkouts().filter(({ kind }) => kind !== 'sources');

  const currentThread = (): CatalogThread => {
    if (!thread?.alive) {
      thread = new CatalogThread((message) => services.log(message));
      for (const file of open) unsent.add(file);
    }
    for (const file of unsent) {
      const [checkout, text] = [services.checkoutOf(file), services.openDocument(file)?.text];
      if (checkout)
        thread.post(checkout, { file, text: (text?.length ?? 0) > maxFileBytes ? undefined : text });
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
    return checkout ? currentThread().ask(checkout, query) : { error: `${query.root} is no longer open.` };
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
    thread?.post(checkout, { changes });
    note(
      checkout,
      changes.map((change) => change.path),
    );
  });
}

/** These count as they are on disk, where jtreg reads them. */
function concernsWholeSuite(file: string): boolean {
  return /^(TEST\.(ROOT|properties)|ProblemList.*\.txt|FindTests\.gmk)$|groups$/.test(path.basename(file));
}
