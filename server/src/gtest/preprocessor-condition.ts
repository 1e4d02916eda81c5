/** Gives the value of a macro, or `false` if it is surely not defined, or undefined if that is not known. */
export type Macros = (name: string) => number | false | undefined;

const maxTokens = 500;

/**
 * Gives the operands of a condition's outermost `&&` that are surely false. A comparison, a sum or an unknown macro makes
 * an operand unknown, and so does a condition of more than 500 tokens.
 */
export function falseOperandsOf(condition: string, macros: Macros): string[] {
  const tokens = [...condition.matchAll(/\w+|&&|\|\||[<>=!]=|\S/g)];
  const texts = tokens.map(([text]) => text);
  if (tokens.length > maxTokens) return [];
  if (splitAt('||', texts).length > 1) return truthOf(texts, macros) === false ? [condition] : [];
  let at = 0;
  return splitAt('&&', texts).flatMap((operand) => {
    const text = condition.slice(tokens[at]?.index, tokens[at + operand.length]?.index).trim();
    at += operand.length + 1;
    return truthOf(operand, macros) === false ? text : [];
  });
}

function truthOf(tokens: readonly string[], macros: Macros): boolean | undefined {
  // One true operand decides an `||`, and one false operand an `&&`.
  for (const [operator, deciding] of [
    ['||', true],
    ['&&', false],
  ] as const) {
    const operands = splitAt(operator, tokens);
    if (operands.length === 1) continue;
    const truths = operands.map((operand) => truthOf(operand, macros));
    return truths.includes(deciding) ? deciding : truths.includes(undefined) ? undefined : !deciding;
  }
  const [first, ...rest] = tokens;
  if (first === '!') {
    const truth = truthOf(rest, macros);
    return truth === undefined ? undefined : !truth;
  }
  if (first === '(' && rest.at(-1) === ')' && isBalanced(rest.slice(0, -1)))
    return truthOf(rest.slice(0, -1), macros);
  const [, asked, used] = /^(?:defined (?:\( )?(\w+)(?: \))?|([A-Za-z_]\w*))$/.exec(tokens.join(' ')) ?? [];
  const value = macros(asked ?? used ?? '');
  if (value === undefined) return undefined;
  return value !== false && (asked !== undefined || value !== 0);
}

function splitAt(operator: string, tokens: readonly string[]): string[][] {
  const operands: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (token === operator && depth === 0) operands.push([]);
    else operands.at(-1)?.push(token);
  }
  return operands;
}

function isBalanced(tokens: readonly string[]): boolean {
  let depth = 0;
  return tokens.every((token) => (depth += token === '(' ? 1 : token === ')' ? -1 : 0) >= 0) && depth === 0;
}
