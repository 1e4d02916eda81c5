import { UserError } from '../../core/errors';
import { span, type Span } from '../../core/span';
import type { Token } from './tokens';

export interface Name {
  readonly kind: 'name';
  readonly name: string;
  readonly span: Span;
}

/** jtreg has only text: `4k` is `4096`, and `null` is `"null"`. */
export interface Literal {
  readonly kind: 'literal';
  readonly value: string;
  readonly span: Span;
}

export interface Binary {
  readonly kind: 'binary';
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
  readonly span: Span;
}

export type Expression =
  Name | Literal | Binary | { readonly kind: 'not'; readonly operand: Expression; readonly span: Span };

export interface SyntaxFault {
  readonly span: Span;
  readonly problem: string;
  /** The text that belongs in `span`, if that is known. */
  readonly repair?: string;
}

export type Parse = { readonly expression: Expression } | { readonly fault: SyntaxFault };

/** Weakest first. */
const precedence = [['|'], ['&'], ['==', '!=', '~='], ['<', '<=', '>', '>='], ['+', '-'], ['*', '/', '%']];

/** The longest condition of JDK 21 has under 100. It also bounds the depth of every recursion over one. */
export const maxTokens = 1000;

export function tooManyTokens(): UserError {
  return new UserError(
    `The @requires of a test have more than the limit of ${maxTokens} names and operators.`,
  );
}

export function parse(tokens: readonly Token[]): Parse {
  if (tokens.length > maxTokens) throw tooManyTokens();
  try {
    return { expression: new Parser(tokens).whole() };
  } catch (error) {
    if (error instanceof Stop) return { fault: error.fault };
    throw error;
  }
}

class Stop extends Error {
  constructor(readonly fault: SyntaxFault) {
    super(fault.problem);
  }
}

const foreignOperators = new Map([
  ['&&', '&'],
  ['||', '|'],
  ['=', '=='],
  ['~', '~='],
  ['and', '&'],
  ['or', '|'],
]);
const escapes = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));

class Parser {
  private at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Expression {
    const expression = this.binary(0);
    const extra = this.tokens[this.at];
    if (extra) throw new Stop(noOperator(extra));
    return expression;
  }

  private binary(weakest: number): Expression {
    let left = this.term();
    for (;;) {
      const operator = this.tokens[this.at]?.text ?? '';
      const level = precedence.findIndex((operators) => operators.includes(operator));
      if (level < weakest) return left;
      this.at++;
      const right = this.binary(level + 1);
      left = { kind: 'binary', operator, left, right, span: span(left.span.start, right.span.end) };
    }
  }

  private term(): Expression {
    const token = this.tokens[this.at++];
    if (!token) {
      const last = this.tokens.at(-1);
      throw new Stop({ span: last?.span ?? span(0), problem: `A value must follow ${last?.text}` });
    }
    const { kind, text } = token;
    if (kind === 'string') return { kind: 'literal', value: stringValue(token), span: token.span };
    if (kind === 'number') return { kind: 'literal', value: numberValue(text), span: token.span };
    if (kind === 'name') {
      return /^(?:true|false)$/i.test(text) || text === 'null'
        ? { kind: 'literal', value: text, span: token.span }
        : { kind: 'name', name: text, span: token.span };
    }
    if (text === '(') return this.parenthesized(token);
    if (text !== '!') throw new Stop(noValue(token));
    const operand = this.term();
    return { kind: 'not', operand, span: span(token.span.start, operand.span.end) };
  }

  private parenthesized(open: Token): Expression {
    const inner = this.binary(0);
    const close = this.tokens[this.at++];
    if (close?.text === ')') {
      // The span of a name or a value stays exact, for the fixes that replace it.
      return inner.kind === 'binary' ? { ...inner, span: span(open.span.start, close.span.end) } : inner;
    }
    if (close) throw new Stop(noOperator(close));
    const last = this.tokens.at(-1) ?? open;
    throw new Stop({ span: last.span, problem: 'A ( is still open here', repair: `${last.text})` });
  }
}

function noOperator({ text, span }: Token): SyntaxFault {
  const repair = foreignOperators.get(text.toLowerCase());
  if (repair) return { span, problem: `@requires has no operator ${text}`, repair };
  if (text === ')') return { span, problem: 'This ) closes nothing', repair: '' };
  return { span, problem: `An operator is missing before ${text}` };
}

function noValue({ kind, text, span }: Token): SyntaxFault {
  if (kind === 'open string')
    return {
      span,
      problem: 'This string is not closed',
      repair: /^"\w+$/.test(text) ? `${text}"` : undefined,
    };
  if (/^'.*'$/.test(text))
    return { span, problem: 'A string needs double quotes', repair: `"${text.slice(1, -1)}"` };
  return { span, problem: `A property or a value must stand where ${text} does` };
}

function stringValue({ text, span }: Token): string {
  const isKnown = (character: string): boolean => escapes.has(character) || `\\'"`.includes(character);
  return text.slice(1, -1).replace(/\\(.)/gs, (escape, character: string) => {
    if (isKnown(character)) return escapes.get(character) ?? character;
    const repair = text.replace(/\\(.)/gs, (each, next: string) => (isKnown(next) ? each : `\\${each}`));
    throw new Stop({ span, problem: `A string cannot hold the escape ${escape}`, repair });
  });
}

function numberValue(text: string): string {
  const power = 'kmg'.indexOf(text.slice(-1).toLowerCase()) + 1;
  return power === 0 ? text : String(BigInt(text.slice(0, -1)) * 1024n ** BigInt(power));
}

/** An expression and all that it is made of, outermost first. */
export function partsOf(expression: Expression, parts: Expression[] = []): Expression[] {
  parts.push(expression);
  if (expression.kind === 'not') partsOf(expression.operand, parts);
  if (expression.kind === 'binary')
    [expression.left, expression.right].forEach((side) => partsOf(side, parts));
  return parts;
}

/** The operands of a chain such as `a | b | c`. Anything else is its own only operand. */
export function operandsOf(expression: Expression, operator: string): Expression[] {
  return expression.kind === 'binary' && expression.operator === operator
    ? [...operandsOf(expression.left, operator), ...operandsOf(expression.right, operator)]
    : [expression];
}

export interface Comparison {
  readonly property: Name;
  readonly operator: string;
  readonly literal: Literal;
}

const mirrored = new Map(
  Object.entries({ '==': '==', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' }),
);

/** A property against a value, whichever is written first. */
export function comparisonOf(expression: Expression): Comparison | undefined {
  if (expression.kind !== 'binary') return undefined;
  const { left, operator, right } = expression;
  const mirror = mirrored.get(operator);
  if (left.kind === 'name' && right.kind === 'literal' && (mirror || operator === '~='))
    return { property: left, operator, literal: right };
  return left.kind === 'literal' && right.kind === 'name' && mirror
    ? { property: right, operator: mirror, literal: left }
    : undefined;
}
