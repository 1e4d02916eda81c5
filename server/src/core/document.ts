import { changeBetween, type Change } from './change';
import type { Encoding } from './decode';
import { Lines } from './lines';

/** What was computed for another state of the same buffer, and how the text has changed since. */
export interface Earlier<T> {
  readonly result: T;
  readonly change: Change;
}

/** A key may hold a name that is being typed, so a buffer keeps only the results that were used last. */
const maxHistory = 100;

/** One state of one file: the editor's buffer, or what is on disk. It never changes. */
export class Document {
  private lineIndex: Lines | undefined;
  /** The states of one buffer share this. It has the last result under each key, with the text that gave it. */
  private history: Map<unknown, { readonly text: string; readonly result: unknown }> | undefined;
  private changes: Map<string, Change> | undefined;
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

  /** Gives the first state of an editor's buffer. */
  static opened(path: string, text: string, encoding?: Encoding): Document {
    const document = new Document(path, text, encoding);
    document.history = new Map();
    return document;
  }

  /** Gives another state of the same file. */
  edited(text: string, encoding: Encoding = this.encoding): Document {
    const document = new Document(this.path, text, encoding);
    document.history = this.history;
    return document;
  }

  get isBuffer(): boolean {
    return this.history !== undefined;
  }

  /**
   * Computes once for this document and key. In a buffer, `compute` also gets the last result of another state, and
   * may take from it what the change left alone. Its answer must not depend on that.
   */
  acrossEdits<T>(key: unknown, compute: (earlier: Earlier<T> | undefined) => T): T {
    if (this.results.has(key)) return this.results.get(key) as T;
    const last = this.history?.get(key);
    const result = compute(last && { result: last.result as T, change: this.changeSince(last.text) });
    this.results.set(key, result);
    this.remember(key, result);
    return result;
  }

  private remember(key: unknown, result: unknown): void {
    const { history, text } = this;
    if (!history) return;
    history.delete(key);
    history.set(key, { text, result });
    if (history.size > maxHistory) history.delete(history.keys().next().value);
  }

  private changeSince(text: string): Change {
    this.changes ??= new Map();
    const change = this.changes.get(text) ?? changeBetween(text, this.text);
    this.changes.set(text, change);
    return change;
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
