// The methods of an earlier outline that an edit has left alone, and that need not be read again.
import type { Change } from '../../core/change';
import { span, type Span } from '../../core/span';
import type { Lexer } from './lexer';
import type { Declaration } from './declaration';

export class KeptMethods {
  /** They stand in the order of the text, and are asked for in that order. */
  private readonly methods: Declaration[] = [];
  private next = 0;

  constructor(
    declarations: readonly Declaration[],
    private readonly change: Change,
  ) {
    const collect = (each: Declaration): void => {
      const isMethod = each.kind === 'method' || each.kind === 'constructor';
      if (!isMethod) each.members.forEach(collect);
      // Its closing brace ends a method whatever follows. A body that is left open ends where the text does.
      else if (each.body && (each.end < change.start || each.start >= change.oldEnd)) this.methods.push(each);
    };
    declarations.forEach(collect);
    this.methods.sort((a, b) => a.start - b.start);
  }

  /** Gives the method that starts at the lexer's token, with the offsets of the new text. */
  at({ source, start, doc }: Lexer): Declaration | undefined {
    const { oldEnd, newEnd } = this.change;
    for (let method; (method = this.methods[this.next]); this.next++) {
      const shift = method.start >= oldEnd ? newEnd - oldEnd : 0;
      if (method.start + shift < start) continue;
      const isKept = method.start + shift === start && method.end + shift < source.length;
      return isKept ? moved(method, shift, source, doc) : undefined;
    }
    return undefined;
  }
}

/** Its strings are cut from the new text, since a slice of the earlier one would keep all of that alive. */
function moved(method: Declaration, shift: number, source: string, doc: Span | undefined): Declaration {
  const place = ({ start, end }: Span): Span => span(start + shift, end + shift);
  const cut = (start: number, { length }: string): string => source.slice(start, start + length);
  const headStart = method.headStart + shift;
  return {
    kind: method.kind,
    name: cut(method.nameSpan.start + shift, method.name),
    nameSpan: place(method.nameSpan),
    start: method.start + shift,
    end: method.end + shift,
    doc,
    annotations: method.annotations,
    modifiers: method.modifiers,
    head: cut(headStart, method.head),
    headStart,
    body: method.body && place(method.body),
    members: method.members,
    initialisers: method.initialisers,
  };
}
