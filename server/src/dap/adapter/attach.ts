import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Files } from '../../checkout/files';
import { featureReleaseAt } from '../../checkout/release';
import { UserError } from '../../core/errors';
import { Execution, type ExecutionListener } from '../control/execution';
import { Connection } from '../jdwp/connection';
import { put } from '../jdwp/data';
import type { EventSet } from '../jdwp/events';
import { Jvm } from '../model/jvm';
import { systemProperties } from '../model/properties';
import { SourceFinder, sourceProperties } from '../model/source-finder';

export interface AttachArguments {
  readonly port?: unknown;
  readonly sourcePaths?: unknown;
  /** With `false`, what the program prints is not shown in the console. */
  readonly showOutput?: unknown;
}

export interface AttachListener extends ExecutionListener {
  /** `trouble` is absent if the JVM ended in the ordinary way. */
  onEnd(trouble: string | undefined): void;
}

export interface Attachment {
  readonly execution: Execution;
  /** The test's name under jtreg, else the main class. */
  readonly name: string;
  /** Lets a JVM that waits for its debugger start. */
  start(): void;
  /** Lets the JVM run on by itself, or ends it. */
  detach(kill: boolean): Promise<void>;
}

const vanished =
  'The JVM went away without saying so: it crashed or was killed. Its output tells more, and a crash leaves an hs_err file.';

export async function attach(args: AttachArguments, listener: AttachListener): Promise<Attachment> {
  const { port, sourcePaths } = checked(args);
  const connection = await Connection.open(port);
  const held: EventSet[] = [];
  let deliver = (events: EventSet): void => void held.push(events);
  let endExpected = false;
  connection.listen({
    onEvents(events) {
      endExpected ||= events.events.some(({ kind }) => kind === 'death');
      deliver(events);
    },
    onClose: (fault) => listener.onEnd(fault ?? (endExpected ? undefined : vanished)),
  });

  const jvm = new Jvm(connection);
  await jvm.checkIdSizes();
  const properties = await systemProperties(jvm, [...sourceProperties, 'test.name', 'sun.java.command']);
  const execution = new Execution(jvm, new SourceFinder(sourcePaths, properties), listener);
  if (args.showOutput !== false) await execution.output.start();
  const mismatch = releaseMismatch(await jvm.featureRelease(), execution.sources.checkouts);
  if (mismatch) listener.onOutput(mismatch);
  return {
    execution,
    name: properties.get('test.name') ?? properties.get('sun.java.command')?.split(' ')[0] ?? 'JVM',
    start() {
      deliver = (events) => execution.receive(events);
      held.splice(0).forEach(deliver);
    },
    async detach(kill) {
      endExpected = true;
      const farewell = kill
        ? jvm.send('VirtualMachine.Exit', put.int(1))
        : jvm.send('VirtualMachine.Dispose');
      await Promise.race([farewell.catch(() => undefined), setTimeout(2000, undefined, { ref: false })]);
      connection.close();
    },
  };
}

function checked({ port, sourcePaths = [] }: AttachArguments): { port: number; sourcePaths: string[] } {
  const number = typeof port === 'string' ? Number(port) : port;
  if (typeof number !== 'number' || !Number.isInteger(number) || number < 1 || number > 65535) {
    throw new UserError('attach needs "port": the number of the loopback port on which the JVM listens.');
  }
  if (!Array.isArray(sourcePaths) || !sourcePaths.every((folder) => typeof folder === 'string')) {
    throw new UserError('"sourcePaths" must be a list of folders.');
  }
  return { port: number, sourcePaths: sourcePaths.map((folder) => path.resolve(folder)) };
}

function releaseMismatch(running: number, [checkout]: readonly string[]): string | undefined {
  const release = checkout && featureReleaseAt(new Files(), checkout);
  if (!release || release === running) return undefined;
  return (
    `This JVM is a JDK ${running} and the checkout is JDK ${release}, so lines in the JDK's own sources may not match. ` +
    'Build the checkout to debug those.'
  );
}
