import { UserError } from '../../text/errors';
import { type ClassShape, isApiMember, isVisibleClass, type MemberShape, previewAnnotation } from './source';

export interface ClassFile extends ClassShape {
  /** Of a module-info: the packages that it exports to everyone. */
  readonly exports: readonly string[];
}

/** The bytes that follow each tag of the constant pool (JVMS 4.4), but for the tag of a text, which has a length. */
const constantSizes = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];
const textTag = 1;
const maxAnnotationDepth = 100;

/** Reads the API of a class file. Throws `UserError` if it is damaged. */
export function readClassFile(bytes: Buffer): ClassFile {
  return new ClassReader(bytes).read();
}

class ClassReader {
  private at = 0;
  /** Where each constant's data starts. */
  private readonly constants: number[] = [0];
  private readonly texts: (string | undefined)[] = [];
  private readonly exports: string[] = [];

  constructor(private readonly bytes: Buffer) {}

  read(): ClassFile {
    if (this.u4() !== 0xcafebabe) throw damaged();
    this.at += 4;
    this.readConstants();
    const visible = isVisibleClass(this.u2());
    this.at += 2;
    const superclass = this.u2();
    const supertypes = superclass === 0 ? [] : [this.nameAt(superclass)];
    for (let count = this.u2(); count > 0; count--) supertypes.push(this.nameAt(this.u2()));
    const members = [...this.readMembers(), ...this.readMembers()];
    return { visible, supertypes, members, preview: this.readAttributes(), exports: this.exports };
  }

  private readConstants(): void {
    for (const count = this.u2(); this.constants.length < count;) {
      const tag = this.u1();
      this.constants.push(this.at);
      const size = tag === textTag ? this.u2() : constantSizes[tag];
      if (tag !== textTag && !size) throw damaged();
      this.at += size ?? 0;
      // A long or a double takes two places.
      if (tag !== textTag && size === 8) this.constants.push(0);
    }
  }

  private readMembers(): MemberShape[] {
    const members: MemberShape[] = [];
    for (let count = this.u2(); count > 0; count--) {
      const flags = this.u2();
      const name = this.textAt(this.u2());
      const descriptor = this.textAt(this.u2());
      const preview = this.readAttributes();
      if (isApiMember(flags, descriptor)) members.push({ name, descriptor, preview });
    }
    return members;
  }

  /** Whether they mark a preview. */
  private readAttributes(): boolean {
    let preview = false;
    for (let count = this.u2(); count > 0; count--) {
      const name = this.textAt(this.u2());
      const length = this.u4();
      const end = this.at + length;
      if (name === 'Module') this.readModule();
      if (name === 'RuntimeInvisibleAnnotations' || name === 'RuntimeVisibleAnnotations') {
        for (let left = this.u2(); left > 0; left--)
          preview = previewAnnotation.test(this.readAnnotation(0)) || preview;
      }
      this.at = end;
    }
    return preview;
  }

  /** Returns the descriptor of its type. */
  private readAnnotation(depth: number): string {
    const type = this.textAt(this.u2());
    for (let count = this.u2(); count > 0; count--) {
      this.at += 2;
      this.skipValue(depth + 1);
    }
    return type;
  }

  private skipValue(depth: number): void {
    if (depth > maxAnnotationDepth) throw damaged();
    const tag = String.fromCharCode(this.u1());
    if (tag === '@') this.readAnnotation(depth);
    else if (tag === '[') for (let count = this.u2(); count > 0; count--) this.skipValue(depth + 1);
    else this.at += tag === 'e' ? 4 : 2;
  }

  private readModule(): void {
    this.at += 6;
    const requires = this.u2();
    this.at += requires * 6;
    for (let count = this.u2(); count > 0; count--) {
      const name = this.nameAt(this.u2());
      this.at += 2;
      const targets = this.u2();
      this.at += targets * 2;
      if (targets === 0) this.exports.push(name);
    }
  }

  private nameAt(index: number): string {
    return this.textAt(this.u2At(this.constantAt(index)));
  }

  private textAt(index: number): string {
    const start = this.constantAt(index) + 2;
    return (this.texts[index] ??= this.bytes.toString('utf8', start, start + this.u2At(start - 2)));
  }

  private constantAt(index: number): number {
    const start = this.constants[index];
    if (!start) throw damaged();
    return start;
  }

  private u1(): number {
    const byte = this.bytes[this.at++];
    if (byte === undefined) throw damaged();
    return byte;
  }

  private u2(): number {
    return (this.u1() << 8) | this.u1();
  }

  private u4(): number {
    return this.u2() * 0x10000 + this.u2();
  }

  private u2At(offset: number): number {
    return ((this.bytes[offset] ?? 0) << 8) | (this.bytes[offset + 1] ?? 0);
  }
}

function damaged(): UserError {
  return new UserError('It is no valid class file.');
}
