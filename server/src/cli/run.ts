import fs from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import { UserError } from '../core/errors';
import { realPathOf } from '../core/paths';
import { fileOf, isRound, methodOf } from '../core/test-id';
import { readConfigurations } from '../make/configurations';
import { resolveForRunner } from '../make/selection/resolve';
import { checkValue } from '../make/syntax/values';
import type { RunEvent, TestResult } from '../run/events';
import { executePlan } from '../run/execute/execute';
import { planRun } from '../run/plan/planner';
import { targets, type RunRequest } from '../run/request';
import type { RunPlan } from '../run/run-plan';
import {
  forTerminal,
  interruptedExitCode,
  interruptionSignal,
  oneOf,
  parseArguments,
  print,
  type Command,
} from './command';
import { fromHere, readSelection } from './selection';
import { exitCodeOf, formatResults, resultFormats } from './test-results';

const assignment = /^([A-Za-z_]\w*)=(.*)$/s;

export const runCommand: Command = {
  usage:
    'run SELECTION… [--target T] [--conf NAME] [VARIABLE=VALUE…] [--format text|json|junit] [--jdk HOME] [--clean] [--verbose]',
  summary:
    "Runs tests through the checkout's make. Exits with 0 only if a test passed and none failed or errored.",
  flags: {
    '--target T': 'The make target, such as test-only. The default is test.',
    '--conf NAME': "A part of a configuration's name, or the path of its folder.",
    '--format F': 'text, json or junit.',
    '--jdk HOME': 'Tests this JDK through test-prebuilt.',
    '--clean': 'Uses no classes that were kept from an earlier run.',
    '--verbose': 'Also prints what make prints.',
  },

  async run(args) {
    const { values, positionals } = parseArguments(args, {
      target: { type: 'string' },
      conf: { type: 'string' },
      format: { type: 'string', default: 'text' },
      jdk: { type: 'string' },
      clean: { type: 'boolean', default: false },
      verbose: { type: 'boolean', default: false },
    });
    const format = oneOf('--format', values.format, resultFormats);
    const assigned = positionals.map((each) => assignment.exec(each)).filter((each) => each !== null);
    const { TEST, CONF, CONF_NAME, SPEC, ...variables } = Object.fromEntries(
      assigned.map(([, name = '', value = '']) => [name, value]),
    );
    const { checkout, words } = readSelection([
      ...positionals.filter((each) => !assignment.test(each)),
      ...(TEST ? [TEST] : []),
    ]);
    if (words.length === 0) throw new UserError('Name the tests to run, as in: jdk-lens run tier1');
    for (const [name, value] of Object.entries(variables)) {
      const error = checkValue(checkout, name, value).find(({ severity }) => severity === 'error');
      if (error) throw new UserError(error.message);
    }
    const { configuration, specFiles } = configurationNamed(
      checkout,
      values.conf ?? CONF_NAME ?? CONF ?? SPEC,
    );
    const jdkHome = values.jdk && path.resolve(values.jdk);
    const plan = planRun(checkout, {
      include: words.map((word) => wordForRunner(checkout, word)),
      target:
        values.target === undefined
          ? jdkHome
            ? 'test-prebuilt'
            : undefined
          : oneOf('--target', values.target, targets),
      configuration,
      variables,
      settings: { jdkHome, specFiles, keepsClasses: !values.clean },
    });

    const progress = new Progress(plan, values.verbose);
    const { end } = await executePlan(plan, {
      signal: interruptionSignal(),
      onEvent: (event) => progress.show(event),
    });
    const results = [...progress.results.values()];
    print(formatResults(checkout, results, format));
    if (end === 'cancelled') return interruptedExitCode;
    return end === 'finished' && !progress.hasError ? exitCodeOf(results) : 1;
  },
};

/** As with make's `CONF`, a part of the name will do. So will the path of a spec.gmk, or of its folder. */
function configurationNamed(
  checkout: Checkout,
  wanted: string | undefined,
): Pick<RunRequest, 'configuration'> & { specFiles: string[] } {
  if (wanted === undefined) return { specFiles: [] };
  const specFile = [path.resolve(wanted, 'spec.gmk'), path.resolve(wanted)].find(
    (file) => file.endsWith('spec.gmk') && fs.existsSync(file),
  );
  const specFiles = specFile ? [specFile] : [];
  const fitting = readConfigurations(checkout, specFiles).filter(({ name, folder }) =>
    specFile ? realPathOf(folder) === realPathOf(path.dirname(specFile)) : name.includes(wanted),
  );
  if (specFile && fitting.length === 0)
    throw new UserError(`${specFile} was configured for another checkout than ${checkout.root}.`);
  return { configuration: fitting.length === 1 ? fitting[0]?.name : wanted, specFiles };
}

/** A word means what it means to make, and else it is a path from the working directory. */
function wordForRunner(checkout: Checkout, word: string): string {
  const here = fromHere(word);
  const isKnown =
    !word.startsWith('.') && !path.isAbsolute(word) && resolveForRunner(checkout, fileOf(word)).length > 0;
  if (!here || isKnown) return word;
  const isFolder = checkout.files.isFolder(here.path) && here.suffix === '';
  return (checkout.relative(here.path) || '.') + (isFolder ? '/' : here.suffix);
}

/** Collects the results, and tells on standard error how far the run is. */
class Progress {
  readonly results = new Map<string, TestResult>();
  hasError = false;
  private readonly planned: ReadonlySet<string>;
  private done = 0;
  private isBuilding = false;

  constructor(
    plan: RunPlan,
    private readonly isVerbose: boolean,
  ) {
    this.planned = new Set(plan.tests);
  }

  show(event: RunEvent): void {
    if (event.kind === 'output') this.showOutput(event.text);
    if (event.kind === 'result') this.showResult(event.result);
    if (event.kind !== 'notice') return;
    this.hasError ||= event.severity === 'error';
    this.say(`jdk-lens: ${event.message}`);
  }

  /** A build may take many minutes, so its lines show. Those of the tests show only on request. */
  private showOutput(text: string): void {
    for (const line of text.replace(/\n$/, '').split('\n')) {
      const startsTests = line.startsWith("Running test '");
      if (/^\$ \S*make\b/.test(line)) this.isBuilding = true;
      if (this.isVerbose || startsTests || (this.isBuilding && line !== '')) this.say(line);
      if (startsTests) this.isBuilding = false;
    }
  }

  private showResult(result: TestResult): void {
    const { id, status } = result;
    const isPlanned = this.planned.has(id);
    if (isRound(id) && !isPlanned) return;
    if (isPlanned && !this.results.has(id)) this.done++;
    this.results.set(id, { ...result, output: undefined });
    if (result.cause !== 'not-reached' && (isPlanned || methodOf(id) === undefined))
      this.say(`[${this.done}/${this.planned.size}] ${status} ${id}`);
  }

  private say(text: string): void {
    process.stderr.write(`${text.split('\n').map(forTerminal).join('\n')}\n`);
  }
}
