#!/usr/bin/env node
import { version } from '../../../package.json';
import { messageOf, UserError } from '../core/errors';
import { didYouMean, nearest } from '../core/suggest';
import { checkCommand } from './check';
import type { Command } from './command';
import { dapCommand } from './dap';
import { explainCommand } from './explain';
import { listCommand } from './list';
import { lspCommand } from './lsp';
import { resolveCommand } from './resolve';
import { resultsCommand } from './results';
import { runCommand } from './run';
import { verifyModulesCommand } from './verify-modules';

const commands = new Map<string, Command>([
  ['check', checkCommand],
  ['explain', explainCommand],
  ['list', listCommand],
  ['resolve', resolveCommand],
  ['run', runCommand],
  ['results', resultsCommand],
  ['verify-modules', verifyModulesCommand],
  ['lsp', lspCommand],
  ['dap', dapCommand],
]);

function help(shown: Iterable<Command>): string {
  return [...shown].map(({ usage, summary }) => `jdk-lens ${usage}\n    ${summary}\n`).join('');
}

function flagsOf({ flags = {} }: Command): string {
  const width = Math.max(...Object.keys(flags).map((flag) => flag.length));
  const lines = Object.entries(flags).map(([flag, meaning]) => `  ${flag.padEnd(width)}  ${meaning}\n`);
  return lines.length > 0 ? `\n${lines.join('')}` : '';
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new UserError(`Name a command.\n\n${help(commands.values())}`);
  if (name === '--version') {
    process.stdout.write(`${version}\n`);
    return 0;
  }
  const command = commands.get(name);
  if (['help', '--help', '-h'].includes(name) || ['--help', '-h'].includes(args[0] ?? '')) {
    process.stdout.write(command ? help([command]) + flagsOf(command) : help(commands.values()));
    return 0;
  }
  if (!command)
    throw new UserError(`There is no command '${name}'.${didYouMean(nearest(name, commands.keys()))}`);
  return command.run(args);
}

main(process.argv.slice(2)).then(
  (exitCode) => (process.exitCode = exitCode),
  (error: unknown) => {
    const unexpected = error instanceof Error && !(error instanceof UserError);
    process.stderr.write(`jdk-lens: ${unexpected ? error.stack : messageOf(error)}\n`);
    process.exitCode = 2;
  },
);
