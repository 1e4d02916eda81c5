import os from 'node:os';
import path from 'node:path';
import { UserError } from '../../core/errors';

/** The user's options for jtreg, sorted by what the verifier does with them. */
export interface JtregOptions {
  /** For every launch, with the verifier's defaults. */
  readonly common: readonly string[];
  /** `-status` would drop a test from the runs that follow its first. */
  readonly forListing: readonly string[];
  /** What follows each `-J`. */
  readonly forHarnessJvm: readonly string[];
  readonly othervm: boolean;
  readonly hasNativePath: boolean;
  readonly jdk: string | undefined;
  readonly workFolder: string | undefined;
  /** `-dir`: where relative selections start. */
  readonly baseFolder: string;
}

/** Half of the cores, as make chooses, within what jtreg accepts. */
const defaultJobs = Math.min(50, Math.ceil(os.availableParallelism() / 2));

const refused = /^(?:-(?:l|listtests|c|check|ro|reportOnly|g|gui|showGroups|show:.*)|.*--limit-modules.*)$/is;
const verbosity = /^-(?:v[1apfet]?|v:.*|verbose(?::.*)?)$/i;
const mode = /^-(?:ovm|othervm|avm|agentvm|s|svm|samevm)$/i;

export function jtregOptionsOf(args: readonly string[]): JtregOptions {
  const clash = args.find((arg) => refused.test(arg));
  if (clash)
    throw new UserError(
      `${clash} would keep jtreg from running the tests as the verifier needs. Leave it out.`,
    );
  // The verifier follows the run by jtreg's one-line summaries.
  const rest = args.filter((arg) => !verbosity.test(arg) && !mode.test(arg));
  const takePath = (names: string): string | undefined => {
    const option = new RegExp(`^-(?:${names})(?::(.*))?$`, 'is');
    const at = rest.findIndex((arg) => option.test(arg));
    if (at < 0) return undefined;
    const [word = ''] = rest.splice(at, 1);
    const value = option.exec(word)?.[1] ?? rest.splice(at, 1)[0];
    if (!value) throw new UserError(`${word} needs a folder after it.`);
    return path.resolve(value);
  };
  const [jdk, workFolder, baseFolder] = ['jdk|testjdk', 'w|workDir', 'dir'].map(takePath);
  const unless = (given: RegExp, option: string): string[] =>
    rest.some((arg) => given.test(arg)) ? [] : [option];
  const isStatus = (arg: string): boolean => /^-status:/i.test(arg);
  return {
    common: [
      ...unless(/^-(?:a|automatic|m|manual)$/i, '-automatic'),
      ...unless(/^-(?:ignore:|noignore$)/i, '-ignore:quiet'),
      ...unless(/^-(?:r|reportDir|report|nr|noreport)(?::|$)/i, '-noreport'),
      ...unless(/^-conc(?:urrency)?:/i, `-concurrency:${defaultJobs}`),
      ...rest.filter((arg) => !isStatus(arg) && !arg.startsWith('-J')),
    ],
    forListing: rest.filter(isStatus),
    forHarnessJvm: rest.filter((arg) => arg.startsWith('-J')).map((arg) => arg.slice(2)),
    hasNativePath: rest.some((arg) => /^-nativepath:/i.test(arg)),
    othervm: args.some((arg) => /^-(?:ovm|othervm)$/i.test(arg)),
    jdk,
    workFolder,
    baseFolder: baseFolder ?? process.cwd(),
  };
}
