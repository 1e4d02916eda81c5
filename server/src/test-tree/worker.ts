// The thread that holds the catalogs, so that reading 24,000 tests never delays the answer to a keystroke.
import path from 'node:path';
import { Checkout } from '../checkout/checkout';
import { Files, type FileChange } from '../checkout/files';
import { messageOf, UserError } from '../core/errors';
import { logToParent, serve, workInBackground } from '../core/threads';
import type { TestAnswer, TestQueries, TestQuery } from '../protocol/tests';
import { Catalog } from './catalog';
import { queriesOf } from './queries';
import type { SearchStep } from './word-index';

workInBackground();

const catalogs = new Map<string, { catalog: Catalog; queries: TestQueries }>();

/** A checkout cannot cross to another thread, so each call names it. */
type Place = Pick<Checkout, 'root' | 'kind'>;

const service = {
  changed: (place: Place, changes: readonly FileChange[]): void => open(place).catalog.changed(changes),
  changesSince: (place: Place, time: number): Promise<FileChange[]> =>
    open(place).catalog.checkout.files.changesSince(time),
  setBuffer: (place: Place, file: string, text: string | undefined): void =>
    open(place).catalog.setBuffer(file, text),
  search: (place: Place, word: string, withSources: boolean, from: number): SearchStep =>
    open(place).catalog.words.step(word, withSources, from),
  filesNamedLike: (place: Place, pattern: RegExp): string[] =>
    open(place)
      .catalog.words.files(true)
      .filter((file) => pattern.test(file.slice(file.lastIndexOf(path.sep) + 1))),
  ask: (place: Place, query: TestQuery): Promise<TestAnswer> => answer(open(place).queries, query),
};

export type CatalogService = typeof service;

serve(service);

function open({ root, kind }: Place): { catalog: Catalog; queries: TestQueries } {
  let known = catalogs.get(root);
  if (!known) {
    const catalog = new Catalog(new Checkout(root, kind, new Files()), (file, reason) =>
      logToParent(`The tests of ${file} are missing, because it cannot be read: ${reason}`),
    );
    catalogs.set(root, (known = { catalog, queries: queriesOf(catalog) }));
  }
  return known;
}

async function answer(queries: TestQueries, { name, args }: TestQuery): Promise<TestAnswer> {
  try {
    const query = queries[name].bind(queries) as (...args: unknown[]) => unknown;
    // JSON has no undefined: an argument that was left out arrives as null.
    return { value: await query(...args.map((argument) => argument ?? undefined)) } as TestAnswer;
  } catch (error) {
    if (!(error instanceof UserError)) logToParent((error instanceof Error && error.stack) || String(error));
    return { error: messageOf(error) };
  }
}
