import type { Checkout } from '../../checkout/checkout';
import { span } from '../../core/span';
import type { Description, Tag } from '../finder/description';
import type { FolderProperties } from '../suite/properties/folder';
import { maxTokens, parse, tooManyTokens, type Expression, type Parse } from './expression';
import { Properties } from './properties';
import { canHold } from './solver';
import { tokensOf, type Token } from './tokens';

export interface Clause {
  readonly tag: Tag;
  readonly tokens: readonly Token[];
  readonly parse: Parse;
}

/** All the `@requires` of a description. */
export class Requirement {
  readonly properties: Properties;
  readonly clauses: readonly Clause[];
  /** Those that could be parsed. */
  readonly conditions: readonly Expression[];
  private spelling: string | undefined;

  constructor(checkout: Checkout, folder: FolderProperties, description: Description) {
    this.properties = new Properties(checkout, folder);
    this.clauses = description
      .named('requires')
      .filter(({ words }) => words.length > 0)
      .map((tag) => {
        const tokens = tokensOf(tag.words);
        return { tag, tokens, parse: parse(tokens) };
      });
    if (this.clauses.reduce((sum, { tokens }) => sum + tokens.length, 0) > maxTokens) throw tooManyTokens();
    this.conditions = this.clauses.flatMap(({ parse }) => ('expression' in parse ? parse.expression : []));
  }

  /** Whether some clause names a property that fits the pattern. */
  names(pattern: RegExp): boolean {
    return this.clauses.some(({ tokens }) => tokens.some(({ text }) => pattern.test(text)));
  }

  /** Whether the test can run where these properties have these values. A half-typed condition may yet forbid it. */
  allows(values: Readonly<Record<string, string>>): boolean {
    if (this.conditions.length < this.clauses.length) return false;
    this.spelling ??= JSON.stringify(this.clauses.map(({ tokens }) => tokens.map(({ text }) => text)));
    return this.properties.solved(JSON.stringify(values) + this.spelling, () =>
      canHold([...this.conditions, ...assumptions(values)], this.properties),
    );
  }
}

export function assumptions(values: Readonly<Record<string, string>>): Expression[] {
  const nowhere = span(0);
  return Object.entries(values).map(([name, value]) => ({
    kind: 'binary',
    operator: '==',
    left: { kind: 'name', name, span: nowhere },
    right: { kind: 'literal', value, span: nowhere },
    span: nowhere,
  }));
}
