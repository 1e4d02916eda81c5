// Finds the instructions of a method that call a method or write a static field (JVMS 6.5).
import { ClassBytes, damagedClass } from './class-bytes';

export interface MemberUse {
  readonly kind: 'call' | 'putstatic';
  /** This is the place of the instruction in its method. */
  readonly index: number;
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
}

const opcodes = {
  iinc: 0x84,
  tableswitch: 0xaa,
  lookupswitch: 0xab,
  putstatic: 0xb3,
  firstInvoke: 0xb6,
  lastInvoke: 0xb9,
  wide: 0xc4,
};

/** Each entry has the first and the last opcode of a range, and the length of these instructions. The others take one byte. */
const lengths = [
  [0x10, 0x10, 2],
  [0x11, 0x11, 3],
  [0x12, 0x12, 2],
  [0x13, 0x14, 3],
  [0x15, 0x19, 2],
  [0x36, 0x3a, 2],
  [0x84, 0x84, 3],
  [0x99, 0xa8, 3],
  [0xa9, 0xa9, 2],
  [0xb2, 0xb8, 3],
  [0xb9, 0xba, 5],
  [0xbb, 0xbb, 3],
  [0xbc, 0xbc, 2],
  [0xbd, 0xbd, 3],
  [0xc0, 0xc1, 3],
  [0xc5, 0xc5, 4],
  [0xc6, 0xc7, 3],
  [0xc8, 0xc9, 5],
] as const;

/** It throws a `UserError` where the pool or the code is damaged. Its work grows with their lengths alone. */
export class ConstantPool extends ClassBytes {
  constructor(count: number, bytes: Buffer) {
    super(bytes);
    this.readPool(count);
  }

  usesIn(code: Buffer): MemberUse[] {
    const uses: MemberUse[] = [];
    for (let index = 0; index < code.length; index += lengthAt(code, index)) {
      const opcode = code.readUInt8(index);
      const isCall = opcodes.firstInvoke <= opcode && opcode <= opcodes.lastInvoke;
      if (!isCall && opcode !== opcodes.putstatic) continue;
      if (index + 3 > code.length) throw damagedClass();
      uses.push({
        kind: isCall ? 'call' : 'putstatic',
        index,
        ...this.memberAt(code.readUInt16BE(index + 1)),
      });
    }
    return uses;
  }
}

function lengthAt(code: Buffer, index: number): number {
  const opcode = code.readUInt8(index);
  if (opcode === opcodes.wide) return code[index + 1] === opcodes.iinc ? 6 : 4;
  if (opcode !== opcodes.tableswitch && opcode !== opcodes.lookupswitch)
    return lengths.find(([first, last]) => first <= opcode && opcode <= last)?.[2] ?? 1;
  // The words of a switch start at a multiple of four.
  const start = (index + 4) & ~3;
  const word = (at: number): number =>
    start + 4 * at + 4 <= code.length ? code.readInt32BE(start + 4 * at) : -1;
  const words = opcode === opcodes.tableswitch ? 4 + word(2) - word(1) : 2 + 2 * word(1);
  if (words < 2) throw damagedClass();
  return start + 4 * words - index;
}
