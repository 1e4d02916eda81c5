import { UserError } from '../text/errors';
import type { Command } from './command';

export const lspCommand: Command = {
  usage: 'lsp',
  summary: '',
  run() {
    throw new UserError('lsp is not built yet.');
  },
};
