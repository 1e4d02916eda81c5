import { detach } from '../../../text/decode';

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
const longestPiece = 1 << 20;

/** Reads JCov's XML in chunks. The XML libraries at hand need a whole document in memory. */
export class JcovReader {
  state: 'unknown' | 'started' | 'complete' = 'unknown';
  private rest = '';
  private packageTag = '';
  private classTag = '';
  private methodTag = '';
  private entries = 0;
  private counters: Counter[] = [];

  constructor(private readonly onMethod: (method: CoveredMethod) => void) {}

  read(chunk: string): void {
    const pieces = (this.rest + chunk).split('<');
    this.rest = pieces.pop() ?? '';
    if (this.rest.length > longestPiece)
      throw new Error(`It has an element beyond the limit of ${longestPiece} characters.`);
    for (const piece of pieces) this.readTag(piece);
    if (this.state === 'started' && this.rest.startsWith('/coverage>')) this.state = 'complete';
  }

  private readTag(tag: string): void {
    const name = /^\/?\w*/.exec(tag)?.[0];
    if (name === 'coverage' && tag.includes('jcov')) this.state = 'started';
    else if (name === '/coverage' && this.state === 'started') this.state = 'complete';
    else if (name === 'package') this.packageTag = tag;
    else if (name === 'class') this.classTag = tag;
    else if (name === 'meth') [this.methodTag, this.entries, this.counters] = [tag, 0, []];
    else if (name === 'lt') this.endMethod(tag);
    else if (tag.includes(' count=')) {
      const [start = 0, end = 0, count = 0] = ['s', 'e', 'count'].map(
        (key) => Number(attribute(tag, key)) || 0,
      );
      if (name === 'methenter') this.entries = count;
      if (count > 0) this.counters.push({ start, end, count });
    }
  }

  /** The line table comes last, and maps bytecode offsets to lines: `0=5;4=6;`. */
  private endMethod(table: string): void {
    const lines = [...table.matchAll(/(\d{1,9})=(\d{1,9})/g)].map(([, offset, line]) => ({
      line: Math.max(0, Number(line) - 1),
      count: this.countAt(Number(offset)),
    }));
    const className = attribute(this.classTag, 'name');
    const file = attribute(this.classTag, 'source') || `${className.split('$', 1)[0]}.java`;
    const folders = attribute(this.packageTag, 'name').split(/[./]/).filter(Boolean);
    const method = attribute(this.methodTag, 'name').replace('&lt;', '<').replace('&gt;', '>');
    this.onMethod({
      module: attribute(this.packageTag, 'moduleName'),
      source: detach([...folders, file].join('/')),
      name: detach(`${className}.${method}`),
      signature: detach(attribute(this.methodTag, 'vmsig')),
      isSynthetic: attribute(this.methodTag, 'flags').includes('synthetic'),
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

function attribute(tag: string, name: string): string {
  const at = tag.indexOf(` ${name}=`) + name.length + 2;
  return at < name.length + 2 ? '' : tag.slice(at + 1, tag.indexOf(tag.charAt(at), at + 1));
}
