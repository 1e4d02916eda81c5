import { ClassBytes, damagedClass } from '../../java/compiled/class-bytes';
import { isApiMember, isVisibleClass, previewAnnotation, type ClassShape, type MemberShape } from './source';

export interface ClassFile extends ClassShape {
  /** Of a module-info: the packages that it exports to everyone. */
  readonly exports: readonly string[];
}

const maxAnnotationDepth = 100;

/** Reads the API of a class file. Throws `UserError` if it is damaged. */
export function readClassFile(bytes: Buffer): ClassFile {
  return new ClassReader(bytes).read();
}

class ClassReader extends ClassBytes {
  private readonly exports: string[] = [];

  read(): ClassFile {
    this.readConstants();
    const visible = isVisibleClass(this.u2());
    this.at += 2;
    const superclass = this.u2();
    const supertypes = superclass === 0 ? [] : [this.nameAt(superclass)];
    for (let count = this.u2(); count > 0; count--) supertypes.push(this.nameAt(this.u2()));
    const members = [...this.readMembers(), ...this.readMembers()];
    return { visible, supertypes, members, preview: this.readAttributes(), exports: this.exports };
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
    if (depth > maxAnnotationDepth) throw damagedClass();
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
}
