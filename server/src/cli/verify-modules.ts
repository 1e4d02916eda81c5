import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import { messageOf, UserError } from '../core/errors';
import { addMissing } from '../modules/running/fix';
import { imageGraphOf } from '../modules/running/image';
import { Jtreg } from '../modules/running/jtreg';
import { jtregOptionsOf } from '../modules/running/options';
import { countOfTests, lineToAdd, textReport, type Result } from '../modules/running/report';
import { expandArgumentFiles, pathIn, selectionsOf } from '../modules/running/selection';
import { toolsOf } from '../modules/running/tools';
import { verifySuite, type Listener } from '../modules/running/verify';
import type { VerifierMessage } from '../protocol/verdicts';
import {
  checkoutOf,
  interruptedExitCode,
  interruptionSignal,
  oneOf,
  parseArguments,
  type Command,
} from './command';

export const verifyModulesCommand: Command = {
  usage:
    'verify-modules SELECTION… [--jdk HOME] [--jtreg HOME] [--format text|json] [--fix] [-- JTREG-OPTIONS]',
  summary: 'Runs jtreg tests with only the modules that they declare, and names those that they lack.',
  flags: {
    '--jdk HOME': 'The JDK to test.',
    '--jtreg HOME': 'The jtreg to run the tests with.',
    '--format F': 'text or json.',
    '--fix': 'Adds the missing modules to the tests.',
  },

  async run(args) {
    const dashes = args.includes('--') ? args.indexOf('--') : args.length;
    const { values, positionals } = parseArguments(args.slice(0, dashes), {
      jdk: { type: 'string' },
      jtreg: { type: 'string' },
      format: { type: 'string', default: 'text' },
      fix: { type: 'boolean', default: false },
    });
    const format = oneOf('--format', values.format, ['text', 'json']);
    const options = jtregOptionsOf(expandArgumentFiles(args.slice(dashes + 1)));
    const words = expandArgumentFiles(positionals);
    if (words.length === 0) throw new UserError('Name the tests to verify: files, folders or groups.');
    const checkout = checkoutOf([
      ...words.map((word) => pathIn(word, options.baseFolder)),
      options.baseFolder,
    ]);
    const selections = selectionsOf(checkout, words, options.baseFolder);
    const tools = toolsOf(checkout, values.jdk ?? options.jdk, values.jtreg);

    const total = selections.reduce((sum, { tests }) => sum + tests.size, 0);
    const results: Result[] = [];
    const interruption = interruptionSignal();
    const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'jdk-lens-modules-'));
    try {
      process.stderr.write(`Verifying ${countOfTests(total)} on ${tools.jdk}\n`);

      const graph = await imageGraphOf(tools.jdk, scratch);
      const jtreg = new Jtreg({
        tools,
        options,
        scratch,
        signal: interruption,
        hasSeveralSuites: selections.length > 1,
      });
      const listener = progressOf(results, total);
      for (const selection of selections) await verifySuite(checkout, graph, jtreg, selection, listener);
    } finally {
      fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
      results.sort((a, b) => (a.verdict.test < b.verdict.test ? -1 : 1));
      const verdicts = results.map(({ verdict }) => verdict);
      if (results.length > 0) {
        process.stdout.write(
          format === 'json' ? `${JSON.stringify(verdicts, undefined, 2)}\n` : textReport(results),
        );
      }
    }

    const lacking = results.filter(({ verdict }) => verdict.verdict === 'missing-modules');
    if (values.fix) for (const result of lacking) fix(checkout, result);
    if (lacking.length > 0) return 1;
    return interruption.aborted ? interruptedExitCode : 0;
  },
};

function progressOf(results: Result[], total: number): Listener {
  return {
    onLaunch(tests, limit) {
      tellParent({ kind: 'running', tests });
      process.stderr.write(`Running ${countOfTests(tests.length)} with ${limit?.join(', ') ?? 'no limit'}\n`);
    },
    onVerdict(verdict, test) {
      results.push({ verdict, test });
      const missing = verdict.missing.length > 0 ? ` (${verdict.missing.join(', ')})` : '';
      process.stderr.write(`[${results.length}/${total}] ${verdict.verdict} ${verdict.test}${missing}\n`);
      tellParent({ kind: 'verdict', verdict, line: lineToAdd({ verdict, test }) });
    },
  };
}

function tellParent(message: VerifierMessage): void {
  if (process.connected) process.send?.(message, () => undefined);
}

function fix(checkout: Checkout, result: Result): void {
  try {
    addMissing(checkout, result.test.document.path, result.verdict);
    process.stderr.write(`Added ${result.verdict.missing.join(', ')} to ${result.verdict.test}\n`);
  } catch (error) {
    process.stderr.write(`Cannot fix ${result.verdict.test}: ${messageOf(error)}\n`);
  }
}
