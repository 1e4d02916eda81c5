import { textOf, type Directive } from './tokens';

/** Decided, or the text of a condition that only a build can decide. */
type Truth = boolean | string;

interface Level {
  /** The conditions of the earlier branches of this `#if`. */
  readonly earlier: Truth[];
  current: Truth;
}

const maxNesting = 200;

/** Follows `#if` and its kin through a file. */
export class Conditions {
  /** What must hold for the current line to be compiled; undefined if no build compiles it. */
  current: readonly string[] | undefined = [];
  private readonly levels: Level[] = [];
  private tooDeep = 0;

  /** `isDefined` knows the macros that the sources themselves define in every build. */
  constructor(private readonly isDefined: (name: string) => boolean) {}

  /** `next` tells an include guard, which is no condition, from other uses of `#ifndef`. */
  follow(directive: Directive, next: Directive | undefined): void {
    const level = this.levels.at(-1);
    if (/^if(n?def)?$/.test(directive.name)) {
      if (this.levels.length === maxNesting) this.tooDeep++;
      else this.levels.push({ earlier: [], current: this.truthOf(directive, next) });
    } else if (directive.name === 'endif') {
      if (this.tooDeep > 0) this.tooDeep--;
      else this.levels.pop();
    } else if (level && /^el(if|se)$/.test(directive.name) && level.earlier.length < maxNesting) {
      level.earlier.push(level.current);
      level.current = directive.name === 'else' || this.truthOf(directive, next);
    } else {
      return;
    }
    const all = this.levels.flatMap(({ earlier, current }) => [...earlier.map(negation), current]);
    this.current = all.includes(false) ? undefined : all.filter((truth) => typeof truth === 'string');
  }

  private truthOf({ name, tokens }: Directive, next: Directive | undefined): Truth {
    const text = textOf(tokens);
    if (name === 'ifdef') return this.isDefined(text) || `defined(${text})`;
    if (name !== 'ifndef') return /^(\d+|true|false)$/.test(text) ? !/^(0+|false)$/.test(text) : text;
    if (this.isDefined(text)) return false;
    return (next?.name === 'define' && next.tokens[0]?.text === text) || `!defined(${text})`;
  }
}

function negation(truth: Truth): Truth {
  if (typeof truth === 'boolean') return !truth;
  if (!/^!?(defined\(\w+\)|\w+)$/.test(truth)) return `!(${truth})`;
  return truth.startsWith('!') ? truth.slice(1) : `!${truth}`;
}

export function conjunction(conditions: readonly string[]): string | undefined {
  const distinct = [...new Set(conditions)];
  const grouped = distinct.map((each) => (distinct.length > 1 && each.includes('||') ? `(${each})` : each));
  return grouped.join(' && ') || undefined;
}
