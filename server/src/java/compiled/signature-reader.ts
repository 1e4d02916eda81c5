import { damagedClass } from './class-bytes';
import { primitiveDescriptors } from './descriptors';

export function sourceNameOf(binaryName: string): string {
  return binaryName.replace(/\/|(?<=\w)\$(?=\w)/g, '.');
}

/** This tells how the names in a signature are written in Java. */
export interface Spelling {
  ofClass(binaryName: string): string;
  ofVariable(name: string): string;
  /** With this, `Outer<A>.Inner<B>` becomes `Inner<B, A>`, as the model has it. Without it, A is left out. */
  readonly hasOuterArguments?: boolean;
}

const asInSource: Spelling = { ofClass: sourceNameOf, ofVariable: (name) => name };

const primitives = new Map([...primitiveDescriptors].map(([name, letter]) => [letter, name]));

/** Reads descriptors and generic signatures (JVMS 4.7.9.1), and spells them as Java. */
export class SignatureReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly spelling: Spelling = asInSource,
  ) {}

  take(mark: string): boolean {
    const isThere = mark === '' ? this.at >= this.text.length : this.text[this.at] === mark;
    if (isThere) this.at++;
    return isThere;
  }

  typeParameters(): string {
    if (!this.take('<')) return '';
    const variables: string[] = [];
    while (!this.take('>')) {
      const name = this.spelling.ofVariable(this.name());
      const bounds: string[] = [];
      while (this.take(':')) if (this.text[this.at] !== ':') bounds.push(this.type());
      variables.push(bounds.join() === 'java.lang.Object' ? name : `${name} extends ${bounds.join(' & ')}`);
    }
    return `<${variables.join(', ')}>`;
  }

  /** An empty mark stands for the end of the text. */
  typesUntil(mark: string, depth: number = 0): string[] {
    const types: string[] = [];
    while (!this.take(mark)) types.push(this.type(depth));
    return types;
  }

  type(depth: number = 0): string {
    if (depth > 300) throw damagedClass();
    const mark = this.text[this.at++] ?? '';
    if (mark === '[') return `${this.type(depth + 1)}[]`;
    if (mark === '*') return '?';
    if (mark === '+' || mark === '-')
      return `? ${mark === '+' ? 'extends' : 'super'} ${this.type(depth + 1)}`;
    const primitive = primitives.get(mark);
    if (primitive) return primitive;
    if (mark !== 'L' && mark !== 'T') throw damagedClass();
    const parts: string[] = [];
    let args: string[] = [];
    do {
      parts.push(this.name());
      args = [
        ...(this.take('<') ? this.typesUntil('>', depth + 1) : []),
        ...(this.spelling.hasOuterArguments ? args : []),
      ];
    } while (this.take('.'));
    this.take(';');
    const name = parts.join('$');
    return (
      (mark === 'T' ? this.spelling.ofVariable(name) : this.spelling.ofClass(name)) +
      (args.length > 0 ? `<${args.join(', ')}>` : '')
    );
  }

  private name(): string {
    const start = this.at;
    while (this.at < this.text.length && !':;<>.'.includes(this.text.charAt(this.at))) this.at++;
    if (this.at === start) throw damagedClass();
    return this.text.slice(start, this.at);
  }
}
