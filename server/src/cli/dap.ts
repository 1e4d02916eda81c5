import { UserError } from '../text/errors';
import type { Command } from './command';

export const dapCommand: Command = {
  usage: 'dap',
  summary: '',
  run() {
    throw new UserError('dap is not built yet.');
  },
};
