import { detach } from '../../core/decode';
import { XmlReader, type Attributes } from '../../core/xml';

export interface CoveredMethod {
  readonly module: string;
  /** Such as `java/util/ArrayList.java`. */
  readonly source: string;
  /** With its class. */
  readonly name: string;
  readonly signature: string;
  readonly isSynthetic: boolean;
  readonly count: number;
  /** In the order of the bytecode, and counting from 0. A line may come several times. */
  readonly lines: readonly { readonly line: number; readonly count: number }[];
}

/** How often a range of bytecode was entered in one way. */
interface Counter {
  readonly start: number;
  readonly end: number;
  readonly count: number;
}

/** A line table has at most 65,535 entries. */
const longestElement = 1 << 20;

/** Reads JCov's XML in chunks. */
export class JcovReader {
  state: 'unknown' | 'started' | 'complete' = 'unknown';
  private readonly xml = new XmlReader({
    open: (name, attributes) => this.open(name, attributes),
    close: (name) => this.close(name),
    text: (text) => (this.text = text),
  });
  private packageTag: Attributes = {};
  private classTag: Attributes = {};
  private methodTag: Attributes = {};
  private text = '';
  private entries = 0;
  private counters: Counter[] = [];
  /** This counts the characters since the last tag. */
  private pending = 0;
  private hasText = false;
  private isForeign = false;

  constructor(private readonly onMethod: (method: CoveredMethod) => void) {}

  read(chunk: string): void {
    // An editor may have left blank lines before the declaration.
    const text = this.hasText ? chunk : chunk.trimStart();
    this.hasText ||= text !== '';
    this.pending += chunk.length;
    try {
      if (!this.isForeign) this.xml.read(text);
    } catch (error) {
      if (this.state === 'started') throw error;
      this.isForeign = true;
    }
    if (this.pending > longestElement && !this.isForeign)
      throw new Error(`It has an element beyond the limit of ${longestElement} characters.`);
  }

  private open(name: string, attributes: Attributes): void {
    this.pending = 0;
    this.text = '';
    if (name === 'coverage' && Object.values(attributes).join().includes('jcov')) this.state = 'started';
    else if (name === 'package') this.packageTag = attributes;
    else if (name === 'class') this.classTag = attributes;
    if (name === 'meth') {
      this.methodTag = attributes;
      this.entries = 0;
      this.counters = [];
    }
    if (attributes.count === undefined) return;
    const [start = 0, end = 0, count = 0] = ['s', 'e', 'count'].map((key) => Number(attributes[key]) || 0);
    if (name === 'methenter') this.entries = count;
    if (count > 0) this.counters.push({ start, end, count });
  }

  private close(name: string): void {
    if (name === 'coverage' && this.state === 'started') this.state = 'complete';
    if (name === 'lt') this.endMethod(this.text);
  }

  /** The line table comes last, and maps bytecode offsets to lines: `0=5;4=6;`. */
  private endMethod(table: string): void {
    const lines = [...table.matchAll(/(\d{1,9})=(\d{1,9})/g)].map(([, offset, line]) => ({
      line: Math.max(0, Number(line) - 1),
      count: this.countAt(Number(offset)),
    }));
    const className = this.classTag.name ?? '';
    const file = this.classTag.source || `${className.split('$', 1)[0]}.java`;
    const folders = (this.packageTag.name ?? '').split(/[./]/).filter(Boolean);
    const method = this.methodTag.name ?? '';
    this.onMethod({
      module: this.packageTag.moduleName ?? '',
      source: detach([...folders, file].join('/')),
      name: detach(`${className}.${method}`),
      signature: detach(this.methodTag.vmsig ?? ''),
      isSynthetic: (this.methodTag.flags ?? '').includes('synthetic'),
      count: this.entries,
      lines,
    });
  }

  private countAt(offset: number): number {
    return this.counters.reduce(
      (sum, { start, end, count }) => (start <= offset && offset <= end ? sum + count : sum),
      0,
    );
  }
}
