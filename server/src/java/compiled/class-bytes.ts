import { UserError } from '../../core/errors';

/** The bytes that follow each tag of the constant pool (JVMS 4.4), but for the tag of a text, which has a length. */
const constantSizes = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];
const textTag = 1;

/** The base of the readers of class files. It throws a `UserError` where a file is damaged. */
export class ClassBytes {
  protected at = 0;
  /** Where each constant's data starts. */
  private readonly constants: number[] = [0];
  private readonly texts: (string | undefined)[] = [];

  constructor(private readonly bytes: Buffer) {}

  /** Reads from the start of the file to the end of the constant pool. */
  protected readConstants(): void {
    if (this.u4() !== 0xcafebabe) throw damagedClass();
    this.at += 4;
    this.readPool(this.u2());
  }

  protected readPool(count: number): void {
    while (this.constants.length < count) {
      const tag = this.u1();
      this.constants.push(this.at);
      const size = tag === textTag ? this.u2() : constantSizes[tag];
      if (tag !== textTag && !size) throw damagedClass();
      this.at += size ?? 0;
      // A long or a double takes two places.
      if (tag !== textTag && size === 8) this.constants.push(0);
    }
  }

  protected nameAt(index: number): string {
    return this.textAt(this.u2At(this.constantAt(index)));
  }

  /** Takes the index of a reference to a field or a method. */
  protected memberAt(index: number): { owner: string; name: string; descriptor: string } {
    const start = this.constantAt(index);
    const named = this.constantAt(this.u2At(start + 2));
    return {
      owner: this.nameAt(this.u2At(start)),
      name: this.textAt(this.u2At(named)),
      descriptor: this.textAt(this.u2At(named + 2)),
    };
  }

  protected textAt(index: number): string {
    const start = this.constantAt(index) + 2;
    return (this.texts[index] ??= this.bytes.toString('utf8', start, start + this.u2At(start - 2)));
  }

  private constantAt(index: number): number {
    const start = this.constants[index];
    if (!start) throw damagedClass();
    return start;
  }

  protected u1(): number {
    const byte = this.bytes[this.at++];
    if (byte === undefined) throw damagedClass();
    return byte;
  }

  protected u2(): number {
    return (this.u1() << 8) | this.u1();
  }

  protected u4(): number {
    return this.u2() * 0x10000 + this.u2();
  }

  private u2At(offset: number): number {
    return ((this.bytes[offset] ?? 0) << 8) | (this.bytes[offset + 1] ?? 0);
  }
}

export function damagedClass(): UserError {
  return new UserError('It is no valid class file.');
}
