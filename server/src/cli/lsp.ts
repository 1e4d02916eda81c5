import { startServer } from '../lsp/server';
import { parseArguments, type Command } from './command';
import { limitHeapGrowth, limitOptimizer } from './v8-flags';

export const lspCommand: Command = {
  usage: 'lsp',
  summary: 'Runs the language server on standard input and output.',

  run(args) {
    // Editors add these two; the LSP library reads the second from the process's arguments.
    parseArguments(args, { stdio: { type: 'boolean' }, clientProcessId: { type: 'string' } });
    limitOptimizer();
    limitHeapGrowth();
    startServer(process.stdin, process.stdout);
    return 0;
  },
};
