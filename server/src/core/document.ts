import type { Encoding } from './decode';
import { Lines } from './lines';

/** One state of one file: the editor's buffer, or what is on disk. It never changes. */
export class Document {
  private lineIndex: Lines | undefined;
  /** What `perDocument` has computed. WeakMaps over short-lived documents would slow the garbage collector. */
  readonly results = new Map<unknown, unknown>();

  constructor(
    /** Absolute, with the platform's separators. */
    readonly path: string,
    readonly text: string,
    /** How the file is stored on disk. `text` holds no byte-order mark. */
    readonly encoding: Encoding = 'utf-8',
  ) {}

  get lines(): Lines {
    return (this.lineIndex ??= new Lines(this.text));
  }
}

/** Computes once for each document, so that findings, hovers and completions share one parse. */
export function perDocument<T>(compute: (document: Document) => T): (document: Document) => T {
  return (document) => {
    const { results } = document;
    if (!results.has(compute)) results.set(compute, compute(document));
    return results.get(compute) as T;
  };
}
