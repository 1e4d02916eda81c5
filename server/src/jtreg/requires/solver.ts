import { comparisonOf, partsOf, type Comparison, type Expression } from './expression';
import { machines } from './machines';
import type { Properties } from './properties';

type Assignment = Map<string, string>;

/** Real conditions need a few hundred steps. Past this many, the answer is "it can". */
const maxSteps = 5000;

/**
 * Whether some machine and run make all the conditions true. It tries every kind of machine, and for each other
 * property the values on and around those that it is compared with. In doubt it says yes.
 */
export function canHold(conditions: readonly Expression[], properties: Properties): boolean {
  const parts = conditions.flatMap((condition) => partsOf(condition));
  const comparisons = parts.flatMap((part) => comparisonOf(part) ?? []);
  const names = [...new Set(parts.flatMap((part) => (part.kind === 'name' ? part.name : [])))];
  const ofMachine = names.filter((name) => machines[0]?.has(name));
  const free = names.filter((name) => !ofMachine.includes(name));
  let steps = 0;

  const search = (assignment: Assignment, next: number): boolean => {
    steps += 1 + (parts.length >> 5);
    const verdicts = conditions.map((condition) => truthOf(condition, assignment));
    if (verdicts.includes(false)) return false;
    const name = free[next];
    if (name === undefined || steps > maxSteps || !verdicts.includes(undefined)) return true;
    const found = candidates(name, comparisons, properties).some((value) =>
      search(assignment.set(name, value), next + 1),
    );
    assignment.delete(name);
    return found;
  };

  const tried = new Set<string>();
  return machines.some((machine) => {
    const key = ofMachine.map((name) => machine.get(name)).join();
    return !tried.has(key) && tried.add(key) && search(new Map(machine), 0);
  });
}

function candidates(name: string, comparisons: readonly Comparison[], properties: Properties): string[] {
  const { type, values } = properties.infoOf(name);
  const compared = comparisons
    .filter(({ property }) => property.name === name)
    .map(({ literal }) => literal.value);
  if (values) return [...values, ...compared.filter((value) => !properties.isForeign(name, value))];
  const around = compared.flatMap((value) =>
    isNumber(value) ? [value, String(BigInt(value) - 1n), String(BigInt(value) + 1n)] : value,
  );
  if (type !== 'number') return [...new Set([...around, 'true', 'false', 'anything else'])];
  const least = name === 'os.processors' ? 1n : 0n;
  return [...new Set([...around, String(least)])].filter(
    (value) => isNumber(value) && BigInt(value) >= least,
  );
}

export function isNumber(text: string): boolean {
  return /^[-+]?\d{1,19}$/.test(text);
}

/** Undefined while it depends on a property without a value, or on what is not worked out here: sums and most patterns. */
function truthOf(expression: Expression, assignment: Assignment): boolean | undefined {
  if (expression.kind === 'not') {
    const truth = truthOf(expression.operand, assignment);
    return truth === undefined ? undefined : !truth;
  }
  if (expression.kind !== 'binary') {
    const value = valueOf(expression, assignment);
    // Any other value is an error, so the test does not run; for a solver, false is as good.
    return value === undefined ? undefined : value === 'true';
  }
  const { operator, left, right } = expression;
  if (operator === '&' || operator === '|') {
    const sides = [truthOf(left, assignment), truthOf(right, assignment)];
    const decisive = operator === '|';
    return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
  }
  // The values tried for one property say nothing of how it compares with another.
  if (left.kind !== 'literal' && right.kind !== 'literal') return undefined;
  const [a, b] = [valueOf(left, assignment), valueOf(right, assignment)];
  if (a === undefined || b === undefined) return undefined;
  // Only of a machine are all values tried.
  const isOfMachine = left.kind === 'name' && machines[0]?.has(left.name);
  return operator === '~=' && isOfMachine ? matches(a, b) : compare(a, operator, b);
}

function valueOf(expression: Expression, assignment: Assignment): string | undefined {
  if (expression.kind === 'literal') return expression.value;
  return expression.kind === 'name'
    ? assignment.get(expression.name)
    : truthOf(expression, assignment)?.toString();
}

/** Patterns of words, `|` and `.*` mean the same in Java and JavaScript, and a few of them cannot be slow. */
function matches(value: string, pattern: string): boolean | undefined {
  const isPlain = /^(?:[\w|]|\.\*?)*$/.test(pattern) && pattern.split('*').length < 8;
  return isPlain ? new RegExp(`^(?:${pattern})$`).test(value) : undefined;
}

function compare(a: string, operator: string, b: string): boolean | undefined {
  if (operator === '==' || operator === '!=')
    return (a.toLowerCase() === b.toLowerCase()) === (operator === '==');
  if (!/^[<>]/.test(operator)) return undefined;
  if (!isNumber(a) || !isNumber(b)) return false;
  const difference = BigInt(a) - BigInt(b);
  return difference === 0n ? operator.endsWith('=') : difference < 0n === operator.startsWith('<');
}
