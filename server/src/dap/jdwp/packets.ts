import type { CommandCode } from './commands';
import { MalformedPacket, put } from './data';

export type Packet =
  | { readonly kind: 'reply'; readonly id: number; readonly error: number; readonly body: Buffer }
  | { readonly kind: 'command'; readonly code: CommandCode; readonly body: Buffer };

const headerBytes = 11;
const replyFlag = 0x80;
const maxPacketBytes = 256 * 1024 * 1024;

export function commandPacket(id: number, code: CommandCode, body: Buffer): Buffer {
  return Buffer.concat([put.int(headerBytes + body.length), put.int(id), Buffer.of(0, ...code), body]);
}

/** Cuts a stream of bytes into packets. */
export class PacketSplitter {
  private chunks: Buffer[] = [];
  private buffered = 0;
  private needed = headerBytes;

  /** The packets that `chunk` completes. */
  push(chunk: Buffer): Packet[] {
    this.chunks.push(chunk);
    this.buffered += chunk.length;
    if (this.buffered < this.needed) return [];

    const packets: Packet[] = [];
    let bytes = Buffer.concat(this.chunks);
    while (bytes.length >= (this.needed = lengthOfFirst(bytes))) {
      packets.push(packetOf(bytes.subarray(0, this.needed)));
      bytes = bytes.subarray(this.needed);
    }
    this.chunks = [bytes];
    this.buffered = bytes.length;
    return packets;
  }
}

function lengthOfFirst(bytes: Buffer): number {
  if (bytes.length < headerBytes) return headerBytes;
  const length = bytes.readUInt32BE();
  if (length < headerBytes) throw new MalformedPacket(`a length of ${length} bytes`);
  if (length > maxPacketBytes) throw new MalformedPacket('it is larger than the limit of 256 MiB');
  return length;
}

function packetOf(bytes: Buffer): Packet {
  const body = bytes.subarray(headerBytes);
  return bytes.readUInt8(8) & replyFlag
    ? { kind: 'reply', id: bytes.readInt32BE(4), error: bytes.readUInt16BE(9), body }
    : { kind: 'command', code: [bytes.readUInt8(9), bytes.readUInt8(10)], body };
}
