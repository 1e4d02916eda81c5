import { ClassBytes } from './class-bytes';

/** A place in a method's bytecode. */
export interface CodePlace {
  readonly method: string;
  readonly descriptor: string;
  readonly index: number;
}

export interface RecordedSource {
  readonly fileName: string | undefined;
  /** It counts from 0. A native method has none, and neither has a class that was compiled with `-g:none`. */
  readonly line: number | undefined;
}

/** Reads where a class file says that some bytecode came from. It throws a `UserError` if the file is damaged. */
export function readSourceOf(bytes: Buffer, place: CodePlace): RecordedSource {
  return new LineReader(bytes).read(place);
}

class LineReader extends ClassBytes {
  read({ method, descriptor, index }: CodePlace): RecordedSource {
    this.readConstants();
    this.at += 6;
    this.skip(2 * this.u2());
    let line: number | undefined;
    let fileName: string | undefined;
    // The fields and then the methods have one layout.
    for (let lists = 2; lists > 0; lists--) {
      for (let count = this.u2(); count > 0; count--) {
        this.at += 2;
        const name = this.textAt(this.u2());
        const isWanted = this.textAt(this.u2()) === descriptor && name === method;
        this.visitAttributes((attribute) => {
          if (isWanted && attribute === 'Code') line = this.lineAt(index);
        });
      }
    }
    this.visitAttributes((attribute) => {
      if (attribute === 'SourceFile') fileName = this.textAt(this.u2());
    });
    return { fileName, line };
  }

  /** The entry that starts nearest before the index counts, in whatever order the entries stand. */
  private lineAt(index: number): number | undefined {
    this.at += 4;
    this.skip(this.u4());
    this.skip(8 * this.u2());
    let nearest = -1;
    let line: number | undefined;
    this.visitAttributes((attribute) => {
      for (let count = attribute === 'LineNumberTable' ? this.u2() : 0; count > 0; count--) {
        const start = this.u2();
        const number = this.u2();
        if (start > index || start <= nearest) continue;
        nearest = start;
        line = Math.max(0, number - 1);
      }
    });
    return line;
  }

  private visitAttributes(visit: (name: string) => void): void {
    for (let count = this.u2(); count > 0; count--) {
      const name = this.textAt(this.u2());
      const length = this.u4();
      const end = this.at + length;
      visit(name);
      this.at = end;
    }
  }

  private skip(bytes: number): void {
    this.at += bytes;
  }
}
