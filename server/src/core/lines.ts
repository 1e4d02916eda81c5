import type { Span } from './span';

/** Both numbers count from 0. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** Converts between offsets and positions. A line ends at LF, CRLF or a lone CR, as in LSP. */
export class Lines {
  /** Of the lines read so far. Tags stand at the top of a file, so most of a large one is never asked for. */
  private readonly starts: number[] = [0];
  private readonly lineEnd = /\r\n?|\n/g;
  private isWhole = false;

  constructor(private readonly text: string) {}

  get count(): number {
    while (this.readLine());
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    const inside = Math.max(0, Math.min(offset, this.text.length));
    while (this.lineEnd.lastIndex <= inside && this.readLine());
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= inside) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: inside - this.startOf(low) };
  }

  offsetAt(position: Position): number {
    const { start, end } = this.spanOf(position.line);
    return Math.min(start + position.character, end);
  }

  rangeOf(span: Span): Range {
    return { start: this.positionAt(span.start), end: this.positionAt(span.end) };
  }

  /** Where a line starts; the end of the text for a line past the last. */
  startOf(line: number): number {
    while (this.starts.length <= line && this.readLine());
    return this.starts[line] ?? this.text.length;
  }

  /** A line without its line end. */
  spanOf(line: number): Span {
    const start = this.startOf(line);
    let end = this.startOf(line + 1);
    if (end > start && this.text[end - 1] === '\n') end--;
    if (end > start && this.text[end - 1] === '\r') end--;
    return { start, end };
  }

  /** Gives whether there was one more. */
  private readLine(): boolean {
    this.isWhole ||= !this.lineEnd.test(this.text);
    if (!this.isWhole) this.starts.push(this.lineEnd.lastIndex);
    return !this.isWhole;
  }
}

/** The line end that an edit should write into this text. */
export function lineEndOf(text: string): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? '\n';
}
