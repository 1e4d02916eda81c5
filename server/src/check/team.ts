// A checkout's jdk-lens.json holds what a team has agreed on, for the editor and the command alike.
import { derived, type Checkout } from '../checkout/checkout';
import { UserError } from '../core/errors';
import type { Settings } from '../core/settings';
import { didYouMean, nearest } from '../core/suggest';
import { baselineIn, type Baseline } from './baseline';
import { isObject, readJsonFile } from './json-file';
import { areaOf, readLevels } from './rules';

export const teamFileName = 'jdk-lens.json';
export const teamKeys = ['$schema', 'version', 'rules', 'ignore', 'baseline'];

const version = 1;

interface TeamFile {
  readonly rules: Settings['rules'];
  readonly ignore: readonly string[];
  readonly baseline?: string;
}

/** What holds in a checkout, once the user's settings are laid over the team's file. */
export interface Policy {
  readonly settings: Settings;
  /** These are files and folders, from the root. */
  readonly ignore: readonly string[];
  readonly baselineFile?: string;
  readonly baseline?: Baseline;
  /** A damaged file counts as absent, so that no finding is hidden. This tells why. */
  readonly problem?: UserError;
}

export function policyOf(checkout: Checkout, given: Settings): Policy {
  const team = teamFileOf(checkout);
  const { rules, ignore, baseline: named } = team instanceof UserError ? noTeamFile : team;
  const agreed = Object.entries(rules).filter(([name]) => given.rules[areaOf(name)] === undefined);
  const settings =
    agreed.length === 0 ? given : { ...given, rules: { ...Object.fromEntries(agreed), ...given.rules } };
  const file = given.baseline ?? named;
  const baseline = file ? baselineIn(checkout, file) : undefined;
  return {
    settings,
    ignore,
    baselineFile: file,
    baseline: baseline instanceof UserError ? undefined : baseline,
    problem: [team, baseline].find((each) => each instanceof UserError),
  };
}

export function isIgnored({ ignore }: Policy, relative: string): boolean {
  return ignore.some((top) => relative === top || relative.startsWith(`${top}/`));
}

const noTeamFile: TeamFile = { rules: {}, ignore: [] };

const teamFileOf = derived((checkout: Checkout): TeamFile | UserError => {
  const file = checkout.resolve(teamFileName);
  try {
    return checkout.files.isFile(file) ? readTeamFile(checkout, file) : noTeamFile;
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
});

function readTeamFile(checkout: Checkout, file: string): TeamFile {
  const content = readJsonFile(checkout.files, file, version, 'Mend it, or delete it.');
  const wrong = (problem: string): UserError => new UserError(`${file}: ${problem}`);
  const unknown = Object.keys(content).find((key) => !teamKeys.includes(key));
  if (unknown !== undefined)
    throw wrong(`There is no key '${unknown}'.${didYouMean(nearest(unknown, teamKeys))}`);
  const { rules: levels = {}, ignore = [], baseline } = content;
  if ((content.version ?? version) !== version) throw wrong(`"version" must be ${version}.`);
  if (!isObject(levels)) throw wrong('"rules" must map the names of rules to levels.');
  if (!Array.isArray(ignore) || !ignore.every((each) => typeof each === 'string' && !each.includes('*')))
    throw wrong('"ignore" must list files and folders, without patterns.');
  if (baseline !== undefined && typeof baseline !== 'string') throw wrong('"baseline" must be a path.');
  const { rules, problems } = readLevels(Object.entries(levels));
  if (problems.length > 0) throw wrong(problems.join(' '));
  return {
    rules,
    ignore: ignore.map((each: string) => checkout.relative(checkout.resolve(each))),
    baseline: baseline && checkout.resolve(baseline),
  };
}
