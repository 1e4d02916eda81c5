import { isControlVariable, mergeSettings } from '../../../server/src/core/control-variables';
import { UserError } from '../../../server/src/core/errors';
import { didYouMean, nearest } from '../../../server/src/core/suggest';
import { targets, type Target } from '../../../server/src/run/request';

/** How make is called: what a run profile or a task says besides the tests. */
export interface Recipe {
  readonly target?: Target;
  readonly variables?: Readonly<Record<string, string>>;
}

/** Checks what a user wrote in settings or tasks.json. `subject` starts each message. */
export function readRecipe(written: object, subject: string): Recipe {
  const { target, variables = {} } = written as Record<string, unknown>;
  const known = targets.find((each) => each === target);
  if (target !== undefined && !known) {
    const suggestion = typeof target === 'string' ? nearest(target, targets) : undefined;
    throw new UserError(
      `${subject} has the target ${JSON.stringify(target)}. The targets are ${targets.join(', ')}.${didYouMean(suggestion)}`,
    );
  }
  const isPlain = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);
  const isTable = typeof variables === 'object' && variables !== null && !Array.isArray(variables);
  if (!isTable || !Object.values(variables).every(isPlain)) {
    throw new UserError(`${subject} needs its variables as names with text, such as { "JTREG": "JOBS=2" }.`);
  }
  const entries = Object.entries(variables).map(([name, value]) => [name, String(value)] as const);
  return { target: known, variables: Object.fromEntries(entries) };
}

/** What `over` says wins: in a control variable, keyword by keyword. */
export function mergeRecipes(under: Recipe, over: Recipe): Recipe {
  const variables = { ...under.variables };
  for (const [name, value] of Object.entries(over.variables ?? {})) {
    variables[name] = isControlVariable(name) ? mergeSettings(variables[name] ?? '', value) : value;
  }
  return { target: over.target ?? under.target, variables };
}
