// The thread that holds the catalogs, so that reading 24,000 tests never delays the answer to a keystroke.
import { parentPort } from 'node:worker_threads';
import { Checkout } from '../checkout/checkout';
import { Files } from '../checkout/files';
import { messageOf, UserError } from '../core/errors';
import { workInBackground } from '../core/priority';
import type { TestAnswer, TestQueries, TestQuery } from '../protocol/tests';
import { Catalog } from './catalog';
import { queriesOf } from './queries';
import type { FromWorker, ToWorker } from './thread';

workInBackground();

const catalogs = new Map<string, { catalog: Catalog; queries: TestQueries }>();

parentPort?.on('message', (message: ToWorker) => {
  const { root, kind } = message.checkout;
  let known = catalogs.get(root);
  if (!known) {
    const catalog = new Catalog(new Checkout(root, kind, new Files()), (file, reason) =>
      send({ log: `The tests of ${file} are missing, because it cannot be read: ${reason}` }),
    );
    catalogs.set(root, (known = { catalog, queries: queriesOf(catalog) }));
  }
  if ('changes' in message) known.catalog.changed(message.changes);
  else if ('file' in message) known.catalog.setBuffer(message.file, message.text);
  else
    void answer(known.queries, message.query).then((answered) =>
      send({ serial: message.serial, answer: answered }),
    );
});

async function answer(queries: TestQueries, { name, args }: TestQuery): Promise<TestAnswer> {
  try {
    const query = queries[name].bind(queries) as (...args: unknown[]) => unknown;
    // JSON has no undefined: an argument that was left out arrives as null.
    return { value: await query(...args.map((argument) => argument ?? undefined)) } as TestAnswer;
  } catch (error) {
    if (!(error instanceof UserError))
      send({ log: (error instanceof Error && error.stack) || String(error) });
    return { error: messageOf(error) };
  }
}

function send(message: FromWorker): void {
  parentPort?.postMessage(message);
}
