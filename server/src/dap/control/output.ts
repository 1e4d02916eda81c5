// jtreg keeps what a test prints until the test has ended. So it is read in the JVM, on its way out.
import { StringDecoder } from 'node:string_decoder';
import { put } from '../jdwp/data';
import { only, type CodeEvent } from '../jdwp/events';
import type { Reference, Value } from '../jdwp/values';
import type { Jvm } from '../model/jvm';
import type { Thread } from '../model/thread';

export type Stream = 'stdout' | 'stderr';

const streamFields = { stdout: 'out', stderr: 'err' } as const;
const maxWrappers = 5;

/** It keeps a breakpoint in the file streams behind System.out and System.err. */
export class OutputTap {
  private readonly taps = new Map<number, { readonly stream: Stream; readonly decoder: StringDecoder }>();

  constructor(
    private readonly jvm: Jvm,
    private readonly onText: (stream: Stream, text: string) => void,
  ) {}

  async start(): Promise<void> {
    const { heap } = this.jvm;
    const [system] = await this.jvm.typesOf('Ljava/lang/System;');
    for (const stream of ['stdout', 'stderr'] as const) {
      const field = await system?.field(streamFields[stream]);
      let inner: Value | undefined = field && (await heap.field(field).get());
      for (let count = 0; count < maxWrappers; count++)
        inner = (await heap.readObject(inner, 'out')) ?? inner;
      if (inner?.tag !== 'L' || inner.id === 0n) continue;
      const owner = (await (await heap.typeOf(inner)).lineage()).find(
        ({ name }) => name === 'java.io.FileOutputStream',
      );
      const write = await owner?.method('write', '([BII)');
      const request =
        write &&
        (await this.jvm.request('breakpoint', only.at(write.locationAt(0n)), only.ofObject(inner.id)));
      if (request) this.taps.set(request.id, { stream, decoder: new StringDecoder() });
    }
  }

  owns({ kind, request }: CodeEvent): boolean {
    return kind === 'breakpoint' && this.taps.has(request);
  }

  async read(thread: Thread, { request }: CodeEvent): Promise<void> {
    const tap = this.taps.get(request);
    const frame = await thread.topFrameId();
    if (!tap || frame === undefined) return;
    const slots = [...'LII'].map((tag, at) => Buffer.concat([put.int(at + 1), Buffer.from(tag)]));
    const data = await this.jvm.send(
      'StackFrame.GetValues',
      put.id(thread.id),
      put.id(frame),
      put.list(slots),
    );
    const [array, start, count] = data.list(() => data.value());
    const numberIn = (value: Value | undefined): number =>
      value && 'value' in value ? Number(value.value) : 0;
    const bytes = await this.jvm.heap.slice(array as Reference, numberIn(start), numberIn(count));
    const text = tap.decoder.write(Buffer.from(bytes.map(numberIn)));
    if (text !== '') this.onText(tap.stream, text);
  }
}
