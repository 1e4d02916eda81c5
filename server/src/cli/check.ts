import fs from 'node:fs';
import { checkPaths } from '../check/check-pool';
import { readLevels } from '../check/rules';
import { Checkouts, notACheckout, pathInCheckout } from '../checkout/find';
import { UserError } from '../core/errors';
import { severities } from '../core/rule';
import { defaultSettings, type Settings } from '../core/settings';
import { oneOf, parseArguments, print, type Command } from './command';
import { formatFindings, formats } from './findings';

export const checkCommand: Command = {
  usage:
    'check [PATH…] [--format text|json|github] [--severity LEVEL] [--rule NAME=LEVEL]… [--api-history PATH] [--since-ignore NAME]…',
  summary: 'Reports the findings of files, or of all files below folders. Exits with 1 if there is an error.',

  async run(args) {
    const { values, positionals } = parseArguments(args, {
      format: { type: 'string', default: 'text' },
      severity: { type: 'string', default: 'hint' },
      rule: { type: 'string', multiple: true },
      'api-history': { type: 'string' },
      'since-ignore': { type: 'string', multiple: true },
    });
    const format = oneOf('--format', values.format, formats);
    const least = severities.indexOf(oneOf('--severity', values.severity, severities));
    const history = values['api-history'];
    const settings: Settings = {
      ...defaultSettings,
      rules: levelsOf(values.rule ?? []),
      apiHistory: history === undefined ? undefined : existing(history),
      sinceIgnore: (values['since-ignore'] ?? []).flatMap((names) => names.split(',')),
    };
    const paths = (positionals.length > 0 ? positionals : ['.']).map(existing);
    const checkouts = new Checkouts();
    const outside = paths.find((file) => checkouts.around(file).length === 0);
    if (outside !== undefined) throw new UserError(`${outside} ${notACheckout}`);

    const { findings } = await checkPaths(paths, settings);
    // A script that names a history must not pass without it.
    const unusable = findings.find(({ rule }) => rule === 'since/unusable-history');
    if (unusable && history !== undefined) throw new UserError(unusable.message);
    const shown = findings.filter(({ severity }) => severities.indexOf(severity) <= least);
    print(formatFindings(shown, format));
    return findings.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};

function levelsOf(flags: readonly string[]): Settings['rules'] {
  const { rules, problems } = readLevels(
    flags.map((flag) => {
      const [name = '', level] = flag.split('=');
      if (level === undefined) throw new UserError(`--rule takes NAME=LEVEL, such as ${name}=off.`);
      return [name, level];
    }),
  );
  if (problems.length > 0) throw new UserError(problems.join('\n'));
  return rules;
}

function existing(file: string): string {
  if (!fs.existsSync(file)) throw new UserError(`${file} does not exist.`);
  return pathInCheckout(file);
}
