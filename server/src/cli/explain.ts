import { rulePage } from '../check/rule-page';
import { allRules } from '../check/rules';
import { UserError } from '../core/errors';
import { didYouMean, nearest } from '../core/suggest';
import { forTerminal, parseArguments, print, type Command } from './command';

export const explainCommand: Command = {
  usage: 'explain [RULE…]',
  summary: 'Prints why a rule matters, with a bad and a good example. Without a rule, it lists them all.',

  run(args) {
    const names = parseArguments(args, {}).positionals;
    print(names.length === 0 ? listOfRules() : names.map(pageOf).join('\n'));
    return 0;
  },
};

function listOfRules(): string {
  const lines = Object.entries(allRules).map(
    ([name, { severity, summary }]) => `${name} (${severity}): ${summary}\n`,
  );
  return lines.sort().join('');
}

function pageOf(name: string): string {
  const rule = Object.hasOwn(allRules, name) ? allRules[name] : undefined;
  if (rule) return rulePage(name, rule);
  const names = Object.keys(allRules);
  const meant = names.find((each) => each.endsWith(`/${name}`)) ?? nearest(name, names);
  throw new UserError(
    `There is no rule '${forTerminal(name)}'.${didYouMean(meant) || ' jdk-lens explain lists them.'}`,
  );
}
