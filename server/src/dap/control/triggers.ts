import { messageOf, UserError } from '../../core/errors';
import { stringOf } from '../expression/conversions';
import { Evaluator } from '../expression/evaluate';
import { parseExpression, type Expression } from '../expression/parse';
import type { Scope } from '../expression/scope';

/** What a breakpoint may have beside its line. */
export interface TriggerText {
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

export interface Reaction {
  readonly stop: boolean;
  readonly output?: string;
}

/** Decides what happens when a thread reaches a breakpoint. */
export class Trigger {
  private hits = 0;

  /** Throws a `UserError` that names the part that cannot be read. */
  static async parse({ condition, hitCondition, logMessage }: TriggerText): Promise<Trigger> {
    const pieces = logMessage ? logMessage.split(/\{([^{}]+)\}/) : undefined;
    return new Trigger(
      condition?.trim() ? await parseExpression(condition) : undefined,
      hitCondition?.trim() ? parseHitCondition(hitCondition) : () => true,
      pieces &&
        (await Promise.all(pieces.map(async (piece, at) => (at % 2 ? parseExpression(piece) : piece)))),
    );
  }

  private constructor(
    private readonly condition: Expression | undefined,
    private readonly isDue: (hits: number) => boolean,
    private readonly message: readonly (string | Expression)[] | undefined,
  ) {}

  /** Only passes on which the condition holds count as hits. */
  async fire(scope: Scope): Promise<Reaction> {
    const evaluator = new Evaluator(scope);
    try {
      if (this.condition && !(await evaluator.isTrue(this.condition))) return { stop: false };
    } catch (error) {
      return {
        stop: true,
        output: `Stopped, because the breakpoint's condition failed: ${messageOf(error)}`,
      };
    }
    if (!this.isDue(++this.hits)) return { stop: false };
    if (!this.message) return { stop: true };
    let output = '';
    for (const piece of this.message) {
      try {
        output +=
          typeof piece === 'string' ? piece : await stringOf(scope.thread, await evaluator.value(piece));
      } catch (error) {
        output += `<${messageOf(error)}>`;
      }
    }
    return { stop: false, output };
  }
}

function parseHitCondition(text: string): (hits: number) => boolean {
  const [, operator, digits] = /^(==?|[<>]=?|%|)\s*(\d+)$/.exec(text.trim()) ?? [];
  const count = Number(digits);
  if (operator === undefined || (count === 0 && !operator.startsWith('>')))
    throw new UserError(`'${text}' is not a hit count. Hits count from 1: write 5, >= 5, < 5 or % 5.`);
  if (operator === '%') return (hits) => hits % count === 0;
  return (hits) =>
    hits === count
      ? operator === '' || operator.includes('=')
      : operator.startsWith(hits < count ? '<' : '>');
}
