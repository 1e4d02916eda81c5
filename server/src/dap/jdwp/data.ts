import { UserError } from '../../core/errors';
import { reference, type Id, type Location, type Reference, type Value } from './values';

/** Bytes that are not JDWP. */
export class MalformedPacket extends UserError {
  constructor(cause: string) {
    super(`The JVM sent a packet that is not valid JDWP: ${cause}.`);
  }
}

const referenceTags = new Set('L[stglc');

/** Reads the body of a packet. */
export class Reader {
  private at = 0;

  constructor(private readonly bytes: Buffer) {}

  byte(): number {
    return this.take(1).readUInt8();
  }

  int(): number {
    return this.take(4).readInt32BE();
  }

  long(): bigint {
    return this.take(8).readBigInt64BE();
  }

  id(): Id {
    return this.take(8).readBigUInt64BE();
  }

  string(): string {
    return this.counted().toString('utf8');
  }

  /** A length, and then that many bytes. */
  counted(): Buffer {
    return this.take(this.int());
  }

  /** Reads a tagged id, which is how an object is sent. */
  object(): Reference {
    this.byte();
    return reference(this.id());
  }

  location(): Location {
    return { typeTag: this.byte(), type: this.id(), method: this.id(), index: this.long() };
  }

  /** A count, and then that many items. */
  list<T>(item: () => T): T[] {
    const count = this.int();
    if (count < 0 || count > this.bytes.length - this.at)
      throw new MalformedPacket(`a list of ${count} items`);
    return Array.from({ length: count }, item);
  }

  value(tag = this.tag()): Value {
    switch (tag) {
      case 'V':
        return { tag };
      case 'Z':
        return { tag, value: this.byte() !== 0 };
      case 'B':
        return { tag, value: this.take(1).readInt8() };
      case 'S':
        return { tag, value: this.take(2).readInt16BE() };
      case 'C':
        return { tag, value: this.take(2).readUInt16BE() };
      case 'I':
        return { tag, value: this.int() };
      case 'J':
        return { tag, value: this.long() };
      case 'F':
        return { tag, value: this.take(4).readFloatBE() };
      case 'D':
        return { tag, value: this.take(8).readDoubleBE() };
      default:
        if (!referenceTags.has(tag)) throw new MalformedPacket(`the value tag ${tag.charCodeAt(0)}`);
        return reference(this.id());
    }
  }

  /** Elements of an array: references carry a tag each, primitives share one. */
  region(): Value[] {
    const tag = this.tag();
    return this.list(() => (referenceTags.has(tag) ? this.value() : this.value(tag)));
  }

  private tag(): string {
    return String.fromCharCode(this.byte());
  }

  private take(length: number): Buffer {
    if (length < 0 || this.at + length > this.bytes.length) throw new MalformedPacket('it ends too early');
    return this.bytes.subarray(this.at, (this.at += length));
  }
}

function sized(length: number, write: (bytes: Buffer) => void): Buffer {
  const bytes = Buffer.alloc(length);
  write(bytes);
  return bytes;
}

/** The pieces of a command's body. */
export const put = {
  byte: (value: number): Buffer => Buffer.of(value),
  int: (value: number): Buffer => sized(4, (bytes) => bytes.writeInt32BE(value)),
  long: (value: bigint): Buffer => sized(8, (bytes) => bytes.writeBigInt64BE(value)),
  id: (value: Id): Buffer => sized(8, (bytes) => bytes.writeBigUInt64BE(value)),

  string(text: string): Buffer {
    return put.counted(Buffer.from(text, 'utf8'));
  },

  counted: (bytes: Buffer): Buffer => Buffer.concat([put.int(bytes.length), bytes]),

  location({ typeTag, type, method, index }: Location): Buffer {
    return Buffer.concat([put.byte(typeTag), put.id(type), put.id(method), put.long(index)]);
  },

  list(items: readonly Buffer[]): Buffer {
    return Buffer.concat([put.int(items.length), ...items]);
  },

  value(value: Value): Buffer {
    return Buffer.concat([Buffer.from(value.tag), put.untagged(value)]);
  },

  untagged(value: Value): Buffer {
    switch (value.tag) {
      case 'V':
        return Buffer.alloc(0);
      case 'Z':
      case 'B':
        return put.byte(Number(value.value));
      case 'S':
      case 'C':
        return sized(2, (bytes) => bytes.writeUInt16BE(value.value & 0xffff));
      case 'I':
        return put.int(value.value);
      case 'J':
        return put.long(value.value);
      case 'F':
        return sized(4, (bytes) => bytes.writeFloatBE(value.value));
      case 'D':
        return sized(8, (bytes) => bytes.writeDoubleBE(value.value));
      case 'L':
        return put.id(value.id);
    }
  },
};
