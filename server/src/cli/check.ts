import fs from 'node:fs';
import path from 'node:path';
import { baselineIn, baselineText } from '../check/baseline';
import { newFindings } from '../check/changes/new-findings';
import { checkPaths } from '../check/check-pool';
import { byFile, type FileFinding } from '../check/file-checker';
import { readLevels } from '../check/rules';
import { policyOf } from '../check/team';
import type { Checkout } from '../checkout/checkout';
import { Checkouts, notACheckout, pathInCheckout } from '../checkout/find';
import { messageOf, UserError } from '../core/errors';
import { isWithin } from '../core/paths';
import { severities } from '../core/rule';
import { defaultSettings, type Settings } from '../core/settings';
import { writeWhole } from '../core/write-file';
import { oneOf, parseArguments, print, shownPath, type Command } from './command';
import { formatFindings, formats } from './findings';
import { mend, patchOf, save } from './fix';
import { limitOptimizer } from './v8-flags';

/** A fix in one file, such as a package's `@since`, can bring up a finding in another. */
const maxFixRounds = 5;

export const checkCommand: Command = {
  usage: 'check [PATH…] [FLAG…]',
  summary: 'Reports the findings of files, or of all files below folders. Exits with 1 if there is an error.',
  flags: {
    '--format F': 'text, json, github or sarif.',
    '--severity LEVEL': 'Shows only findings of this level or above: error, warning, info or hint.',
    '--rule NAME=LEVEL': 'Sets the level of a rule, or turns it off. It may be repeated.',
    '--changed REV': 'Reports only what is new since the merge base with REV.',
    '--baseline FILE': 'Leaves out the findings that FILE lists.',
    '--write-baseline FILE': 'Lists the findings in FILE, and reports none.',
    '--fix': 'Applies the fixes that are sure, and reports what is left.',
    '--diff': 'Prints those fixes as a patch, and changes nothing.',
    '--api-history PATH': 'Takes the API history from a JDK home, a ct.sym or a symbols folder.',
    '--since-ignore NAME': 'Leaves the @since tags of a module, a package or a type unchecked.',
  },

  async run(args) {
    const { values, positionals } = parseArguments(args, {
      format: { type: 'string', default: 'text' },
      severity: { type: 'string', default: 'hint' },
      rule: { type: 'string', multiple: true },
      changed: { type: 'string' },
      baseline: { type: 'string' },
      'write-baseline': { type: 'string' },
      fix: { type: 'boolean' },
      diff: { type: 'boolean' },
      'api-history': { type: 'string' },
      'since-ignore': { type: 'string', multiple: true },
    });
    limitOptimizer();
    const format = oneOf('--format', values.format, formats);
    const least = severities.indexOf(oneOf('--severity', values.severity, severities));
    const { changed, 'write-baseline': toWrite, 'api-history': history } = values;
    const other = (['changed', 'baseline', 'fix', 'diff'] as const).find(
      (flag) => values[flag] !== undefined,
    );
    if (toWrite !== undefined && other)
      throw new UserError(`--write-baseline lists all findings, so it does not go with --${other}.`);
    if (toWrite !== undefined && !fs.existsSync(path.dirname(toWrite)))
      throw new UserError(
        `The folder ${path.dirname(toWrite)} does not exist. Make it, or name another place for the baseline.`,
      );
    const settings: Settings = {
      ...defaultSettings,
      rules: levelsOf(values.rule ?? []),
      baseline: toWrite === undefined ? values.baseline && path.resolve(values.baseline) : '',
      apiHistory: history === undefined ? undefined : existing(history),
      sinceIgnore: (values['since-ignore'] ?? []).flatMap((names) => names.split(',')),
    };
    const paths = (positionals.length > 0 ? positionals : ['.']).map(existing);
    const checkouts = checkoutsOf(paths, settings);

    const check = async (): Promise<FileFinding[]> => {
      const options = {
        progress: process.stderr.isTTY ? showProgress : undefined,
        keepsRepeats: toWrite !== undefined,
      };
      const { findings } =
        changed === undefined
          ? await checkPaths(paths, settings, options)
          : await newFindings(theOnly(checkouts, '--changed'), changed, paths, settings, options);
      // A script that names a history must not pass without it.
      const unusable = findings.find(({ rule }) => rule === 'since/unusable-history');
      if (unusable && history !== undefined) throw new UserError(unusable.message);
      return findings;
    };
    let findings = await check();
    if (toWrite !== undefined) {
      writeBaseline(theOnly(checkouts, '--write-baseline'), path.resolve(toWrite), paths, findings);
      return 0;
    }
    for (let round = 0; values.fix && !values.diff && round < maxFixRounds; round++) {
      const saved = save(await mend(findings, settings));
      if (saved.length === 0) break;
      process.stderr.write(`Fixed ${saved.length} ${saved.length === 1 ? 'file' : 'files'}.\n`);
      findings = await check();
    }
    const shown = findings.filter(({ severity }) => severities.indexOf(severity) <= least);
    const look = !process.stdout.isTTY ? 'plain' : process.env.NO_COLOR ? 'excerpts' : 'coloured';
    print(values.diff ? patchOf(await mend(findings, settings)) : formatFindings(shown, format, look));
    return findings.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};

/** A damaged jdk-lens.json or baseline ends the command before anything is checked. */
function checkoutsOf(paths: readonly string[], settings: Settings): Checkout[] {
  const known = new Checkouts();
  const outside = paths.find((file) => known.around(file).length === 0);
  if (outside !== undefined) throw new UserError(`${outside} ${notACheckout}`);
  for (const checkout of known.all) {
    const { problem } = policyOf(checkout, settings);
    if (problem) throw problem;
  }
  return [...known.all];
}

function theOnly([checkout, other]: readonly Checkout[], flag: string): Checkout {
  if (!checkout || other)
    throw new UserError(`${flag} works on one checkout at a time. Name a folder in one.`);
  return checkout;
}

/** What an earlier baseline says of other paths than these stays. */
function writeBaseline(
  checkout: Checkout,
  file: string,
  paths: readonly string[],
  findings: readonly FileFinding[],
): void {
  const earlier = fs.existsSync(file) ? baselineIn(checkout, file) : [];
  if (earlier instanceof UserError) throw earlier;
  const kept = [...earlier].filter(([name]) => !paths.some((top) => isWithin(top, checkout.resolve(name))));
  const found = [...byFile(findings)].map(([each, own]) => [checkout.relative(each), own] as const);
  try {
    writeWhole(file, baselineText(new Map([...kept, ...found])));
  } catch (error) {
    throw new UserError(`The baseline cannot be written: ${messageOf(error)}`);
  }
  print(`Findings written to ${shownPath(file)}: ${findings.length}\n`);
}

function showProgress(done: number, total: number): void {
  process.stderr.write(`\r\x1b[K${done < total ? `Checked ${done} of ${total} files` : ''}`);
}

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
