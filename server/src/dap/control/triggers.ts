import { messageOf, UserError } from '../../core/errors';
import type { Evaluator } from '../expression/evaluator';
import { parseExpression, type Expression } from '../expression/parse';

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

/** A breakpoint of any kind that an event belongs to. */
export interface Hit {
  readonly id: number;
  readonly trigger: Trigger;
  readonly reason: 'breakpoint' | 'function breakpoint' | 'data breakpoint';
  readonly describe?: () => Promise<string>;
}

/** The editor knows the breakpoints of all kinds by one series of numbers. */
let lastId = 0;

export function nextBreakpointId(): number {
  return ++lastId;
}

export interface BreakpointStatus {
  readonly id: number;
  readonly verified: boolean;
  readonly line?: number;
  readonly message?: string;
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

  /** These are the simple names in its expressions. */
  get names(): string[] {
    return [this.condition ?? '', ...(this.message ?? [])].flatMap((each) =>
      typeof each === 'string' ? [] : each.names,
    );
  }

  /** Only passes on which the condition holds count as hits. */
  async fire(evaluator: Evaluator): Promise<Reaction> {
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
        output += typeof piece === 'string' ? piece : await evaluator.text(piece);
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
